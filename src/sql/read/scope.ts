import type { Column } from '../../model/types.ts';
import { sourceColumns } from '../../read/plan.ts';
import type { Scope } from '../../read/types.ts';
import { conditionSql, type Reach, reach } from '../filter.ts';
import type { Bind } from '../statement.ts';
import { operandType } from '../values.ts';

/** An earlier step, whose rows are the parents. It holds an array `k<index>` for each column that children need. */
export interface Parents {
  readonly step: string;
  /** There is one parent at most. */
  readonly single: boolean;
  /** No row is there twice. */
  readonly distinct: boolean;
  /** The array `w` says how often each row stands in the response. Without it, once. */
  readonly weighted: boolean;
}

/** Arrays do not nest, so a key that is itself an array is handed on as text. */
export function keyArray(column: Column, value: string): string {
  return `array_agg(${value}${column.type.dimensions > 0 ? '::text' : ''})`;
}

/**
 * The parents as a table `p` of their keys, position `i` and weight `w`.
 *
 * PostgreSQL takes an array that it cannot see for ten rows, whatever its statistics say of the steps before. For
 * ten rows it probes an index if there is one and hashes if not, and both stay linear when they turn out to be
 * 80,000. Had it believed in a single row, it would scan the children once for each parent.
 */
export function parentTable(parents: Parents, columns: readonly Column[]): string {
  const names = [...columns.map((column) => `k${column.index}`), ...(parents.weighted ? ['w'] : [])];
  const arrays = names.map((name) => `${parents.step}.${name}`);
  return `unnest(${arrays.join(', ')}) with ordinality p(${names.join(', ')}, i)`;
}

/** The rows of a scope, as `t`. With several parents, `match` refers to `p`. */
export function scopeSql(scope: Scope, parents: Parents | undefined, bind: Bind): Reach {
  const { entity, relation, where, link } = scope;
  if (!relation || !parents) return { from: `${entity.sql} t`, match: conditionSql(where, 't', bind), filters: [] };
  const key = (column: Column) => {
    const value = parents.single ? `${parents.step}.k${column.index}[1]` : `p.k${column.index}`;
    return column.type.dimensions > 0 ? `${value}::${operandType(column)}` : value;
  };
  return reach({ relation, where, link }, key, 't', bind);
}

/** `from … where …` for the rows of one parent, or of none. */
export function directSql({ from, match, filters }: Reach): string {
  return `from ${from} where ${[match, ...filters].join(' and ')}`;
}

/** `from … where …` for the rows of all parents at once. */
export function joinedSql(scope: Scope, parents: Parents, { from, match, filters }: Reach): string {
  // coalesce hides a filter from the estimates. If stale statistics said that no row passes, the join would loop.
  const conditions = [match, ...filters.map((filter) => `coalesce(${filter}, false)`)];
  return `from ${parentTable(parents, parentColumns(scope))}, ${from} where ${conditions.join(' and ')}`;
}

export function parentColumns({ relation }: Pick<Scope, 'relation'>): Column[] {
  return relation ? sourceColumns(relation) : [];
}
