import type { FilterOf } from '../filter/input.ts';

export type TableKey<Tables> = {
  [Key in keyof Tables & string]: Tables[Key] extends { $inferSelect: unknown } ? Key : never;
}[keyof Tables & string];

export type DrizzleRow<Table> = Table extends { $inferSelect: infer Row } ? Row : never;

/** What has no JSON form is a string in the API. */
type ApiValue<Value> = Value extends Date | bigint | Uint8Array
  ? string
  : Value extends readonly (infer Item)[]
    ? ApiValue<Item>[]
    : Value;

/** A row with the values that a client would see. */
export type ApiRow<Table> = { [Key in keyof DrizzleRow<Table>]: ApiValue<DrizzleRow<Table>[Key]> };

/** Columns take their Drizzle or their API form. */
type Values<Table> = { readonly [Key in keyof DrizzleRow<Table>]?: DrizzleRow<Table>[Key] | ApiRow<Table>[Key] };

type Writable<Tables> = {
  [Key in TableKey<Tables>]: Tables[Key] extends { $inferInsert: unknown } ? Key : never;
}[TableKey<Tables>];

type NumberKey<Table> = {
  [Key in keyof DrizzleRow<Table>]: DrizzleRow<Table>[Key] extends number | bigint | string | null ? Key : never;
}[keyof DrizzleRow<Table>];

/**
 * A row's columns are checked by the compiler. Relations get their names only when the API is built, so any other
 * property passes here if it holds an object, and is checked at run time.
 */
type Checked<Given, Table, Nested> = Given & {
  readonly [Key in keyof Given]: Key extends keyof DrizzleRow<Table>
    ? unknown
    : Key extends '_ref' | '__typename'
      ? string
      : Key extends '_inc'
        ? { readonly [Column in NumberKey<Table>]?: number | bigint | string }
        : Nested | null | undefined;
};

type Verb =
  | 'create'
  | 'connect'
  | 'connectOrCreate'
  | 'update'
  | 'upsert'
  | 'delete'
  | 'disconnect'
  | 'set'
  | 'replace'
  | 'updateMany'
  | 'deleteMany';

type Verbs = { readonly [Name in Verb]?: object | boolean | null | undefined };
type Input<Table> = Values<Table> & { readonly [other: string]: unknown };
type Data<Given, Table> = Checked<Given, Table, Verbs>;
type Saved<Given, Table> = Checked<Given, Table, object>;

export interface BulkResult<Row> {
  readonly count: number;
  /** In input order, without the rows that the caller cannot read. */
  readonly nodes: Row[];
  readonly changes: readonly Readonly<{ entity: string } & Record<Counted, number>>[];
}

type Counted = 'created' | 'updated' | 'deleted' | 'unchanged';

/** Null where the caller cannot read the row. */
type One<Table> = Promise<ApiRow<Table> | null>;
type Many<Table> = Promise<BulkResult<ApiRow<Table>>>;

/** A table's generated mutations, with their arguments. */
export interface TableWriter<Table> {
  create<Given extends Input<Table>>(args: { data: Data<Given, Table> }): One<Table>;
  update<Given extends Input<Table>>(args: { where: Values<Table>; data: Data<Given, Table> }): One<Table>;
  upsert<Create extends Input<Table>, Update extends Input<Table>>(args: {
    where: Values<Table>;
    create: Data<Create, Table>;
    update: Data<Update, Table>;
  }): One<Table>;
  save<Given extends Input<Table>>(args: { data: Saved<Given, Table> }): One<Table>;
  delete(args: { where: Values<Table> }): One<Table>;
  createMany<Given extends Input<Table>>(args: { data: readonly Data<Given, Table>[] }): Many<Table>;
  saveMany<Given extends Input<Table>>(args: { data: readonly Saved<Given, Table>[] }): Many<Table>;
  updateMany<Given extends Input<Table>>(args: {
    where: FilterOf<Table>;
    data: Data<Given, Table>;
    all?: boolean;
  }): Many<Table>;
  deleteMany(args: { where: FilterOf<Table>; all?: boolean }): Many<Table>;
}

export interface WriteOptions {
  /** A Drizzle transaction to write in, or another database. */
  readonly db?: object;
}

/** `context` is a resolver's, or in a script the one that rules and hooks are to see. */
export type Write<Tables, Context> = (
  context: Context,
  options?: WriteOptions,
) => { readonly [Key in Writable<Tables>]: TableWriter<Tables[Key]> };
