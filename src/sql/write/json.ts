/** A list's items as the column `e`. */
export function items(list: string, alias: string): string {
  return `jsonb_array_elements(${list}) ${alias}(e)`;
}

/**
 * The same, for entries that find their rows through an index. The planner takes any list for 100 items, and for that
 * many would scan a table of 20,000 rows whole. The filter drops nothing, but is expected to leave one item.
 */
export function seekers(list: string, alias: string): string {
  return `(select e from ${items(list, 'x')} where jsonb_typeof(e) = 'object') ${alias}`;
}

/** A map's `key` and `value`, with the same effect on the planner. */
export function seekingPairs(map: string, alias: string): string {
  return `(select * from jsonb_each(${map}) where jsonb_typeof(value) = any('{object, array}')) ${alias}`;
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
