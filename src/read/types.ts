import type { Condition, Related } from '../filter/types.ts';
import type { Column, Entity, Relation } from '../model/types.ts';

/** What to read of some rows. */
export interface Selection {
  readonly entity: Entity;
  readonly columns: readonly Column[];
  /** The reads through relations, by the node of the field that asks for each. */
  readonly reads: ReadonlyMap<object, Read>;
  /** How often each row counts in the response: a connection can show it under `nodes` and under `edges`. */
  readonly uses: number;
}

export type Read = RowsRead | AggregateRead | ConnectionRead;

/** The rows in question: a table's, or each parent's through a relation. Read rules are part of `where`. */
export interface Scope {
  readonly entity: Entity;
  readonly relation: Relation | undefined;
  readonly where: Condition | boolean;
  readonly link: Condition | boolean;
}

export interface RowsRead extends Scope {
  readonly kind: 'rows';
  readonly many: boolean;
  readonly order: readonly OrderTerm[];
  readonly limit?: number | undefined;
  readonly offset?: number | undefined;
  readonly page?: Page | undefined;
  readonly selection: Selection;
}

export type OrderTerm = ValueTerm | { readonly kind: 'wholeRow' };

export interface ValueTerm {
  readonly kind: 'value';
  /** The to-one relations that lead to the column. */
  readonly path: readonly Related[];
  readonly column: Column;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
  /** The client must not learn the value. */
  readonly secret: boolean;
}

/** A stretch of an order. One row more than `size` is read, to tell whether the list goes on. */
export interface Page {
  readonly cursors: CursorFormat;
  readonly size: number | undefined;
  /** Read from the end. `start` and `end` are in the direction of reading. */
  readonly backward: boolean;
  readonly start: Cursor | undefined;
  readonly includesStart: boolean;
  readonly end: Cursor | undefined;
}

export type CursorFormat = { readonly signature: string } & (
  | {
      readonly kind: 'keyset';
      readonly terms: readonly ValueTerm[];
      /** The values in a cursor: those of the terms that are no secret, then those of `anchor`. */
      readonly carries: readonly ValueTerm[];
      /** A visible key, by which the database looks up the secret values. Empty if there are none. */
      readonly anchor: readonly Column[];
      readonly readable: Condition | boolean;
    }
  /** Where no values that the client may see name a place in the order, a cursor counts rows. */
  | { readonly kind: 'position' }
);

/** In PostgreSQL's input text: one value for each of `carries`, or the position. */
export type Cursor = readonly (string | null)[];

export interface AggregateRead extends Scope {
  readonly kind: 'aggregate';
  /** The count is always read. */
  readonly measures: readonly Measure[];
}

export type AggregateFunction = 'sum' | 'avg' | 'min' | 'max';

export interface Measure {
  readonly function: AggregateFunction;
  readonly column: Column;
}

/** Each part is there only if the selection needs it. */
export interface ConnectionRead {
  readonly kind: 'connection';
  readonly relation: Relation | undefined;
  readonly rows: RowsRead | undefined;
  readonly hasEdges: boolean;
  /** An empty page that looks the other way from the cursor, to tell whether rows lie behind it. */
  readonly behind: RowsRead | undefined;
  readonly total: AggregateRead | undefined;
}
