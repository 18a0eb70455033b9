import type { AggregateRead, Read, RowsRead, Selection } from './types.ts';

/** What a statement starts from: a root field, or rows that are at hand in a subquery. */
export type Root<Source = unknown> =
  Read | { readonly kind: 'source'; readonly selection: Selection; readonly source: Source };

/**
 * Where a read's answer stands in the statement's JSON array. An answer is a list of columns, each an array with one
 * cell a row, or null without rows: the parent's position if there are several, then the values.
 */
export interface Place {
  readonly answer: number;
  readonly byParent: boolean;
  /** Set where parents with equal keys were read once. That answer lists the parents of each such group. */
  readonly groups: number | undefined;
}

export type Layout = ReadonlyMap<RowsRead | AggregateRead | Root, Place>;
