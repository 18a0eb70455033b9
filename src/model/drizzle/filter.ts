import type { Column } from '../types.ts';

type Filter = Record<string, unknown>;

const OPERATORS: Record<string, string> = {
  ...Object.fromEntries('eq ne lt lte gt gte in notIn like ilike'.split(' ').map((name) => [name, name])),
  arrayContains: 'hasEvery',
  arrayOverlaps: 'hasSome',
};

const isPlain = (value: unknown): value is Filter =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** The `where` of a `defineRelations` relation as one of our filters; undefined if it uses SQL or other relations. */
export function translateFilter(where: unknown, columns: readonly Column[]): Filter | undefined {
  return conjunction(where, (key, value) => {
    const column = columns.find((candidate) => candidate.key === key);
    if (!column) return undefined;
    return conjunction(isPlain(value) ? value : { eq: value }, (operator, operand) => {
      const test = columnTest(column, operator, operand);
      return test && (/^not(?:Like|Ilike)$/.test(operator) ? { NOT: { [key]: test } } : { [key]: test });
    });
  });
}

function conjunction(input: unknown, member: (key: string, value: unknown) => Filter | undefined): Filter | undefined {
  if (!isPlain(input)) return undefined;
  const parts = Object.entries(input).map(([key, value]) => {
    if (key !== 'AND' && key !== 'OR' && key !== 'NOT') return member(key, value);
    const inner = [value].flat().map((item) => conjunction(item, member));
    return inner.includes(undefined) ? undefined : { [key]: key === 'NOT' ? inner[0] : inner };
  });
  if (parts.length === 0 || parts.includes(undefined)) return undefined;
  return parts.length === 1 ? parts[0] : { AND: parts };
}

function columnTest(column: Column, operator: string, operand: unknown): Filter | undefined {
  if (operator === 'isNull' || operator === 'isNotNull') return operand ? { isNull: operator === 'isNull' } : undefined;
  const name = OPERATORS[operator] ?? /^not(Like|Ilike)$/.exec(operator)?.[1]?.toLowerCase();
  if (!name || operand === null || operand === undefined) return undefined;
  if (name.endsWith('like')) return { [name]: operand };
  const isList = name === 'in' || name === 'notIn';
  return { [name]: isList ? [operand].flat().map(column.fromDrizzle) : column.fromDrizzle(operand) };
}
