import type { Entity } from '../../model/types.ts';
import { isNullable } from '../../read/order.ts';
import type { Cursor, CursorFormat, OrderTerm, Page, ValueTerm } from '../../read/types.ts';
import { abort } from '../abort.ts';
import { conditionSql, relatedAlias, relatedSql } from '../filter.ts';
import type { Bind } from '../statement.ts';
import { operandType } from '../values.ts';

export const LOST_CURSOR = 'cursor';

/** An order term, once its value has a name in the query. */
export interface SortKey {
  readonly sql: string;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
  readonly nullable: boolean;
}

export const POSITION: SortKey = { sql: 'pos', descending: false, nullsFirst: false, nullable: false };

export function termSql(term: OrderTerm, alias: string, bind: Bind): string {
  if (term.kind === 'wholeRow') return `row(${alias}.*)::text`;
  const [step, ...path] = term.path;
  if (!step) return `${alias}.${term.column.sql}`;
  return `(select ${termSql({ ...term, path }, relatedAlias(alias), bind)} ${relatedSql(step, alias, bind)} limit 1)`;
}

export function sortKey(term: OrderTerm, index: number): SortKey {
  if (term.kind === 'wholeRow') return { ...POSITION, sql: `o${index}` };
  const nullable = isNullable(term);
  // Where no NULL can be, their place is left at the default, which is the one that a plain index has.
  const nullsFirst = nullable ? term.nullsFirst : term.descending;
  return { sql: `o${index}`, descending: term.descending, nullsFirst, nullable };
}

export function reversed(keys: readonly SortKey[]): SortKey[] {
  return keys.map((key) => ({ ...key, descending: !key.descending, nullsFirst: !key.nullsFirst }));
}

export function orderBy(keys: readonly SortKey[], leading: readonly string[] = []): string {
  const terms = keys.map(({ sql, descending, nullsFirst }) => {
    const nulls = nullsFirst === descending ? '' : ` nulls ${nullsFirst ? 'first' : 'last'}`;
    return `${sql}${descending ? ' desc' : ''}${nulls}`;
  });
  return terms.length + leading.length > 0 ? ` order by ${[...leading, ...terms].join(', ')}` : '';
}

export interface PageBounds {
  /** The rows from the page's start on, as disjoint ranges, each of which an index can find. */
  readonly ranges: readonly string[];
  /** What holds in every range. */
  readonly conditions: readonly string[];
}

/** `keys` are in the direction of reading. */
export function pageBounds(entity: Entity, page: Page, keys: readonly SortKey[], bind: Bind): PageBounds {
  const conditions: string[] = [];
  const valuesOf = (cursor: Cursor) => cursorValues(entity, page.cursors, cursor, conditions, bind);
  const ranges = page.start ? beyond(keys, valuesOf(page.start), page.includesStart) : [];
  if (page.end) conditions.push(anyRange(beyond(reversed(keys), valuesOf(page.end), false)));
  return { ranges, conditions };
}

export function anyRange(ranges: readonly string[]): string {
  return `(${ranges.join(' or ')})`;
}

/** One expression for each sort key, or null for NULL. */
function cursorValues(entity: Entity, format: CursorFormat, cursor: Cursor, guards: string[], bind: Bind) {
  if (format.kind === 'position') return [`${bind(cursor[0] ?? null)}::bigint`];
  const carried = format.carries.map(({ column }, index) => {
    const text = cursor[index] ?? null;
    return text === null ? null : `${bind(text)}::${operandType(column)}`;
  });
  if (format.anchor.length === 0) return carried;

  const keyValues = carried.slice(-format.anchor.length);
  const match = format.anchor.map((column, index) => `a.${column.sql} = ${keyValues[index]}`);
  const anchor = `from ${entity.sql} a where ${match.join(' and ')} and ${conditionSql(format.readable, 'a', bind)}`;
  guards.push(`(select case when count(*) = 0 then ${abort(LOST_CURSOR, 'count(*)')} else 1 end ${anchor}) = 1`);
  const lookUp = (term: ValueTerm) => `(select a.${term.column.sql} ${anchor})`;
  return format.terms.map((term) => (term.secret ? lookUp(term) : (carried[format.carries.indexOf(term)] ?? null)));
}

/**
 * The rows that sort after `values`: those that tie on some leading keys and come later on the next. Keys of one
 * direction share a row comparison, as long as none but the first of them can be NULL.
 */
function beyond(keys: readonly SortKey[], values: readonly (string | null)[], inclusive: boolean): string[] {
  const ranges: string[] = [];
  const ties: string[] = [];
  const add = (condition: string) => ranges.push([...ties, condition].join(' and '));
  for (let from = 0, to = 1; from < keys.length; from = to++) {
    const key = keys[from] as SortKey;
    if (values[from] === null) {
      if (key.nullsFirst) add(`${key.sql} is not null`);
      ties.push(`${key.sql} is null`);
      continue;
    }
    while (keys[to]?.nullable === false && keys[to]?.descending === key.descending) to++;
    const left = `(${keys
      .slice(from, to)
      .map((each) => each.sql)
      .join(', ')})`;
    const right = `(${values.slice(from, to).join(', ')})`;
    add(`${left} ${key.descending ? '<' : '>'} ${right}`);
    if (key.nullable && !key.nullsFirst) add(`${key.sql} is null`);
    ties.push(`${left} = ${right}`);
  }
  if (inclusive) ranges.push(ties.join(' and '));
  return ranges;
}
