import type { Column, Relation } from '../model/types.ts';

/**
 * A filter as plain data, its operands in PostgreSQL's input text. It is true or false for every row, never
 * unknown: a comparison with NULL is false, and `not` matches exactly the rows that its condition does not.
 */
export type Condition =
  | { readonly kind: 'constant'; readonly value: boolean }
  | { readonly kind: 'and' | 'or'; readonly conditions: readonly Condition[] }
  | { readonly kind: 'not'; readonly condition: Condition }
  | { readonly kind: 'isNull'; readonly column: Column }
  | { readonly kind: 'compare'; readonly column: Column; readonly operator: Comparison; readonly operand: string }
  | { readonly kind: 'in' | 'notIn'; readonly column: Column; readonly operands: readonly string[] }
  | { readonly kind: 'exists'; readonly related: Related };

/** `includes` and `overlaps` are PostgreSQL's `@>` and `&&`. */
export type Comparison = 'eq' | 'ne' | 'lt' | 'lte' | 'gt' | 'gte' | 'like' | 'ilike' | 'includes' | 'overlaps';

/** Some of the rows that a relation leads to. */
export interface Related {
  readonly relation: Relation;
  readonly where: Condition | boolean;
  /** What the join table's row must meet, in a many-to-many. */
  readonly link: Condition | boolean;
}

export function allOf(conditions: readonly (Condition | boolean)[]): Condition | boolean {
  return combine('and', conditions);
}

export function anyOf(conditions: readonly (Condition | boolean)[]): Condition | boolean {
  return combine('or', conditions);
}

export function not(condition: Condition | boolean): Condition | boolean {
  return typeof condition === 'boolean' ? !condition : { kind: 'not', condition };
}

function combine(kind: 'and' | 'or', conditions: readonly (Condition | boolean)[]): Condition | boolean {
  const neutral = kind === 'and';
  const open: Condition[] = [];
  for (const each of conditions) {
    const condition = typeof each !== 'boolean' && each.kind === 'constant' ? each.value : each;
    if (typeof condition !== 'boolean') open.push(condition);
    else if (condition !== neutral) return condition;
  }
  return open.length > 1 ? { kind, conditions: open } : (open[0] ?? neutral);
}
