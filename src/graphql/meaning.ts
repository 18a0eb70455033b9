import type { Column, Entity, Relation } from '../model/types.ts';
import type { Operation } from '../write/types.ts';

/** What a field reads. It stands in the field's extensions, which plugins keep when they wrap or rename a field. */
export type Meaning =
  | { readonly kind: 'column'; readonly column: Column }
  /** The user's own field. */
  | { readonly kind: 'computed'; readonly columns: readonly Column[] }
  /** A property of a connection or an aggregate, which is complete once it is read. */
  | { readonly kind: 'property' }
  /** A generated mutation. */
  | { readonly kind: 'write'; readonly entity: Entity; readonly operation: Operation }
  | ReadMeaning;

export interface ReadMeaning {
  readonly kind: 'one' | 'list' | 'connection' | 'aggregate';
  readonly entity: Entity;
  readonly relation: Relation | undefined;
}

export function means(meaning: Meaning): { writeset: Meaning } {
  return { writeset: meaning };
}

export function meaningOf(field: { readonly extensions: Readonly<Record<string, unknown>> }): Meaning | undefined {
  return field.extensions.writeset as Meaning | undefined;
}
