import type { AggregateRead, Read, RowsRead, Selection } from './types.ts';

/** What a statement starts from: a root field, or rows that are at hand in a subquery. */
export type Root<Source = unknown> =
  Read | { readonly kind: 'source'; readonly selection: Selection; readonly source: Source };

/** Some of the columns that a statement gives. Each is an array with one cell a row. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Where a read's answer stands: a column with the parent's position if there are several, then the values. */
export interface Place {
  readonly answer: Span;
  readonly byParent: boolean;
  /** Set where parents with equal keys were read once. That column lists the parents of each such group. */
  readonly groups: number | undefined;
}

export type Layout = ReadonlyMap<RowsRead | AggregateRead | Root, Place>;
