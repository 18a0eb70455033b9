/**
 * A list's items as the column `e`. `most` must be a true upper bound. It tells the planner of a short list, for
 * which it would otherwise scan a small table whole, and has few values so that statements keep the same text.
 */
export function items(list: string, alias: string, most = Number.POSITIVE_INFINITY): string {
  if (most > 16) return `jsonb_array_elements(${list}) ${alias}(e)`;
  return `(select e from jsonb_array_elements(${list}) x(e) limit ${most > 1 ? 16 : 1}) ${alias}`;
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
