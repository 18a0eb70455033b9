import type { Column } from '../model/types.ts';
import type { Typed, ValueKind, ValueType } from '../values/types.ts';
import type { AggregateFunction } from './types.ts';

export const AGGREGATE_FUNCTIONS: readonly AggregateFunction[] = ['sum', 'avg', 'min', 'max'];

const plain = (kind: ValueKind, base: string): ValueType => ({ kind, base, dimensions: 0, ordered: true });
const BIGINT = plain('bigint', 'bigint');
const DECIMAL = plain('decimal', 'numeric');
const FLOAT = plain('float', 'double precision');
const INTERVAL = plain('interval', 'interval');

/** A total can outgrow its column, so it has the next wider type. */
const TOTALS: Partial<Record<ValueKind, Record<'sum' | 'avg', ValueType>>> = {
  int: { sum: BIGINT, avg: FLOAT },
  bigint: { sum: DECIMAL, avg: DECIMAL },
  decimal: { sum: DECIMAL, avg: DECIMAL },
  float: { sum: FLOAT, avg: FLOAT },
  interval: { sum: INTERVAL, avg: INTERVAL },
};

const HAS_EXTREMES: readonly ValueKind[] = ['text', 'datetime', 'date', 'time', 'enum'];

/** The type of an aggregate over a column, if PostgreSQL has that aggregate. */
export function measured(name: AggregateFunction, { field, type }: Column): Typed | undefined {
  if (type.dimensions > 0) return undefined;
  const totals = TOTALS[type.kind];
  if (name === 'sum' || name === 'avg') return totals && { field, type: totals[name] };
  return totals || HAS_EXTREMES.includes(type.kind) ? { field, type } : undefined;
}
