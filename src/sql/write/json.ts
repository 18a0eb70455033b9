/** No limit at all, but the planner cannot know that. */
export const UNKNOWN_LIMIT = '(select null::bigint)';

/** A list's items as the column `e`. */
export function items(list: string, alias: string): string {
  return `jsonb_array_elements(${list}) ${alias}(e)`;
}

/**
 * The same, for entries that are joined with a table. The planner takes any list for 100 items, and for that many
 * would scan a table of 20,000 rows whole. An unknown limit makes it expect 10, which is few enough to use an index,
 * and too many to scan a small table again for each. `most` is an upper bound, if there is one.
 */
export function seekers(list: string, alias: string, most?: number): string {
  return `(select e from ${items(list, 'x')} limit ${most === 1 ? 1 : UNKNOWN_LIMIT}) ${alias}`;
}

/** A map's `key` and `value`, with the same effect on the planner. */
export function seekingPairs(map: string, alias: string): string {
  return `(select * from jsonb_each(${map}) limit ${UNKNOWN_LIMIT}) ${alias}`;
}

export function mapOf(key: string, value: string, from: string, order = ''): string {
  return `(select coalesce(jsonb_object_agg(${key}, ${value}${order && ` order by ${order}`}), '{}') from ${from})`;
}

export function listOf(value: string, from: string, order = ''): string {
  return `(select coalesce(jsonb_agg(${value}${order && ` order by ${order}`}), '[]') from ${from})`;
}

export function countOf(from: string): string {
  return `to_jsonb((select count(*) from ${from}))`;
}

export function firstOf(values: readonly string[]): string {
  return values.length > 1 ? `coalesce(${values.join(', ')})` : (values[0] ?? 'null::jsonb');
}

export function all(conditions: readonly (string | false | undefined)[]): string {
  return joined(conditions, 'and') ?? 'true';
}

export function any(conditions: readonly (string | false | undefined)[]): string {
  return joined(conditions, 'or') ?? 'false';
}

function joined(conditions: readonly (string | false | undefined)[], operator: string): string | undefined {
  const open = conditions.filter((each): each is string => Boolean(each));
  return open.length > 1 ? `(${open.join(` ${operator} `)})` : open[0];
}

export function unionOf(queries: readonly string[]): string {
  return queries.map((query) => `(${query})`).join(' union all ');
}
