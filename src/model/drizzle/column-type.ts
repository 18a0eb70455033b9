import { asDriverValue } from '../../values/driver.ts';
import { refuse } from '../../values/refusal.ts';
import { readSqlType, type SqlType } from '../../values/sql-type.ts';
import type { EnumType, ValueKind, ValueType } from '../../values/types.ts';
import type { Casing } from './casing.ts';
import { type CustomTypeParams, type DrizzleColumn, isSql, qualified } from './internals.ts';
import { soleParameter } from './sql.ts';

/** What all columns of a schema are read with. */
export interface Reader {
  readonly casing: Casing;
  enumType(sql: string, name: string, labels: readonly string[]): EnumType;
}

export interface ColumnType extends SqlType {
  /** Drizzle's mapping of one element, in the column's mode, to what it hands a driver. */
  readonly toDriver: (element: unknown) => unknown;
}

export function readColumnType(column: DrizzleColumn, reader: Reader): ColumnType {
  let element = column;
  let dimensions = column.postBuild ? (column.dimensions ?? 0) : 0;
  for (; element.baseColumn; element = element.baseColumn) dimensions++;

  const declared = readSqlType(element.getSQLType());
  const brackets = '[]'.repeat(dimensions + declared.type.dimensions);
  const toDriver = elementMapper(element, declared.type);
  if (element.enum) {
    const { schema, enumName, enumValues } = element.enum;
    const sql = qualified(schema, enumName);
    const labels = enumValues.length > 0 ? reader.enumType(sql, enumName, enumValues) : undefined;
    const type = { kind: labels ? 'enum' : 'other', base: sql, dimensions, ordered: true, enum: labels } as const;
    return { type, cast: sql + brackets, serial: false, toDriver };
  }

  const params = element.config.customTypeParams;
  const choices = element.enumValues?.length ? element.enumValues : undefined;
  const type =
    params?.toDriver || params?.fromDriver
      ? { ...customType(declared.type, params, toDriver, reader.casing), dimensions }
      : { ...declared.type, dimensions: dimensions + declared.type.dimensions, choices };
  return { type, cast: declared.cast + brackets, serial: declared.serial, toDriver };
}

function elementMapper(element: DrizzleColumn, stored: ValueType): (value: unknown) => unknown {
  const params = element.config.customTypeParams;
  const isJson = stored.kind === 'json' && stored.dimensions === 0;
  if (params?.toDriver) {
    const { toDriver } = params;
    // In 1.0 a codec writes the JSON text; otherwise a string is taken to be that text already.
    return isJson && params.codec ? (value) => JSON.stringify(toDriver(value)) : toDriver;
  }
  if (isJson) return (value) => JSON.stringify(value);
  // In 1.0 an array column's mapper takes whole arrays only.
  const wrapped = (value: unknown, depth: number): unknown => (depth > 0 ? [wrapped(value, depth - 1)] : value);
  const depth = element.postBuild ? (element.dimensions ?? 0) : 0;
  return (value) => {
    let mapped = element.mapToDriverValue(wrapped(value, depth));
    for (let level = 0; level < depth; level++) mapped = (mapped as unknown[])[0];
    return mapped;
  };
}

function customType(stored: ValueType, params: CustomTypeParams, map: ColumnType['toDriver'], casing: Casing) {
  const shown = shownType(stored, params.fromDriver);
  const toDriver = (value: unknown) => {
    const mapped = map(value);
    if (!isSql(mapped)) return mapped;
    return (
      soleParameter(mapped, casing) ?? refuse('has a custom type that writes through SQL, which is not supported.')
    );
  };
  const kind = shown.kind === stored.kind && stored.dimensions === 0 ? stored.kind : 'other';
  const custom = { stored, shown, toDriver, fromDriver: params.fromDriver ?? ((value: unknown) => value) };
  return { kind, base: stored.base, ordered: stored.ordered, custom } satisfies Partial<ValueType>;
}

const SAMPLES: Partial<Record<ValueKind, unknown>> = {
  int: 1,
  float: 1.5,
  boolean: true,
  bigint: '1',
  decimal: '1.5',
  datetime: '2000-01-01T00:00:00.000Z',
  date: '2000-01-01',
  time: '00:00:00',
  interval: 'PT1S',
  uuid: '00000000-0000-0000-0000-000000000000',
  bytes: 'YQ==',
};

/**
 * A custom type's JavaScript type is written down only for the compiler, so `fromDriver` is asked with one sample.
 * Where that tells nothing, `JSON` takes any value.
 */
function shownType(stored: ValueType, fromDriver: CustomTypeParams['fromDriver']): ValueType {
  const plain = (kind: ValueKind, base: string): ValueType => ({ kind, base, dimensions: 0, ordered: true });
  if (stored.dimensions > 0 || stored.kind === 'json') return plain('json', 'jsonb');
  const sample = asDriverValue(SAMPLES[stored.kind] ?? 'a', stored);
  let value: unknown;
  try {
    value = fromDriver ? fromDriver(sample) : sample;
  } catch {
    return plain('json', 'jsonb');
  }
  if (value instanceof Date) return plain('datetime', 'Date');
  if (value instanceof Uint8Array) return plain('bytes', 'bytea');
  if (typeof value === 'bigint') return plain('bigint', 'BigInt');
  if (typeof value === 'boolean') return plain('boolean', 'boolean');
  if (value === sample) return plain(stored.kind, stored.base);
  if (typeof value === 'number') return plain('float', 'double precision');
  return typeof value === 'string' ? plain('text', 'text') : plain('json', 'jsonb');
}
