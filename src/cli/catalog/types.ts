import type { ReferentialAction } from '../../model/types.ts';

/** A table or view as a live database has it. Columns are referred to by name. */
export interface LiveTable {
  readonly schema: string;
  readonly name: string;
  /** Quoted and qualified. */
  readonly sql: string;
  readonly isView: boolean;
  /** Its bare name finds it on the search path. */
  readonly visible: boolean;
  readonly readable: boolean;
  /** A partition, or a table that belongs to an extension. */
  readonly auxiliary: boolean;
  readonly columns: readonly LiveColumn[];
  readonly indexes: readonly LiveIndex[];
  readonly foreignKeys: readonly LiveForeignKey[];
}

export interface LiveColumn {
  readonly name: string;
  readonly sql: string;
  /** With its modifiers, as `character varying(20)[]`. For a domain, the type beneath it. */
  readonly type: string;
  /** `type` without modifiers, in a spelling that implies none. */
  readonly bareType: string;
  /** The column's own type without modifiers: the domain's name, if it has one. */
  readonly declaredType: string;
  readonly dimensions: number;
  readonly notNull: boolean;
  /** The default, or the expression of a generated column. */
  readonly expression: string | null;
  readonly generated: boolean;
  readonly identity: 'always' | 'byDefault' | null;
  /** The sequence that the column owns. */
  readonly sequence: string | null;
  readonly enum: { readonly schema: string; readonly name: string; readonly labels: readonly string[] } | null;
}

export interface LiveIndex {
  readonly name: string;
  readonly primary: boolean;
  readonly unique: boolean;
  readonly nullsNotDistinct: boolean;
  /** The key, in order. An expression is null. */
  readonly columns: readonly (string | null)[];
  readonly predicate: string | null;
  /** The columns that its expressions and its predicate use. */
  readonly mentions: readonly string[];
}

export interface LiveForeignKey {
  readonly name: string;
  readonly columns: readonly string[];
  /** The `sql` of the table that it points at. */
  readonly target: string;
  readonly targetColumns: readonly string[];
  readonly onDelete: ReferentialAction;
  readonly onUpdate: ReferentialAction;
}
