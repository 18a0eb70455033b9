import type { FilterOf } from '../../filter/input.ts';
import type { ApiRow, DrizzleRow, TableKey } from '../typed.ts';

/** Columns take their Drizzle or their API form. */
type Values<Table> = {
  readonly [Key in keyof DrizzleRow<Table>]?: DrizzleRow<Table>[Key] | ApiRow<Table>[Key] | undefined;
};

type Writable<Tables> = {
  [Key in TableKey<Tables>]: Tables[Key] extends { $inferInsert: unknown } ? Key : never;
}[TableKey<Tables>];

type Increments<Table> = {
  readonly [Key in keyof DrizzleRow<Table> as DrizzleRow<Table>[Key] extends number | bigint | string | null
    ? Key
    : never]?: number | bigint | string | undefined;
};

/**
 * Drizzle's types do not show foreign keys, so the compiler knows a relation's table only by its default name:
 * `orderLines` and `customer` lead to the tables `orderLines` and `customers`. Others are checked at run time.
 */
type Target<Tables, Name> = Name extends string
  ? Extract<TableKey<Tables>, Name | `${Name}s` | `${Name}es` | (Name extends `${infer Stem}y` ? `${Stem}ies` : never)>
  : never;

type Mode = 'key' | 'create' | 'update' | 'save';
type Nothing = null | undefined;

/** The type that a given row must have. A property that is no column passes for a relation if it holds an object. */
type Row<Given, Tables, Key extends keyof Tables, In extends Mode> = {
  readonly [Name in keyof Given]: Name extends keyof DrizzleRow<Tables[Key]>
    ? Values<Tables[Key]>[Name] | (In extends 'save' ? null : never)
    : Name extends '_ref' | '__typename'
      ? string | Nothing
      : In extends 'key'
        ? never
        : Name extends '_inc'
          ? In extends 'update'
            ? Exactly<Given[Name], Increments<Tables[Key]>>
            : never
          : Related<Given[Name], Tables, Target<Tables, Name>, In>;
};

type Exactly<Given, Allowed> = { readonly [Name in keyof Given]: Name extends keyof Allowed ? Allowed[Name] : never };

type Rows<Given, Tables, Key extends keyof Tables, In extends Mode> = Given extends Nothing
  ? Given
  : Given extends readonly (infer Item)[]
    ? readonly Rows<Item, Tables, Key, In>[]
    : Given extends object
      ? Row<Given, Tables, Key, In>
      : Values<Tables[Key]>;

type Related<Given, Tables, Key extends keyof Tables, In extends Mode> = Given extends Nothing
  ? Given
  : Given extends object
    ? In extends 'save'
      ? [Key] extends [never]
        ? Given
        : Rows<Given, Tables, Key, In>
      : {
          readonly [Verb in keyof Given]: Verb extends Verbs<In>
            ? [Key] extends [never]
              ? object | boolean | Nothing
              : Operand<Given[Verb], Tables, Key, Verb>
            : never;
        }
    : never;

type Verbs<In> =
  | 'create'
  | 'connect'
  | 'connectOrCreate'
  | (In extends 'create'
      ? never
      : 'update' | 'upsert' | 'delete' | 'disconnect' | 'set' | 'replace' | 'updateMany' | 'deleteMany');

type Operand<Given, Tables, Key extends keyof Tables, Verb> = Given extends Nothing
  ? Given
  : Verb extends 'create' | 'replace'
    ? Rows<Given, Tables, Key, Verb extends 'create' ? 'create' : 'save'>
    : Verb extends 'connect' | 'set' | 'delete' | 'disconnect'
      ? Given extends boolean
        ? Given
        : Rows<Given, Tables, Key, 'key'>
      : Verb extends 'deleteMany'
        ? FilterOf<Tables[Key]>
        : Given extends readonly (infer Item)[]
          ? readonly Parts<Item, Tables, Key, Verb>[]
          : Verb extends 'update'
            ? Rows<Given, Tables, Key, 'update'>
            : Parts<Given, Tables, Key, Verb>;

/** `{ where, data }` and `{ where, create, update }` */
type Parts<Given, Tables, Key extends keyof Tables, Verb> = {
  readonly [Name in keyof Given]: Name extends 'where'
    ? Verb extends 'updateMany'
      ? FilterOf<Tables[Key]>
      : Rows<Given[Name], Tables, Key, 'key'>
    : Name extends 'create' | 'update' | 'data'
      ? Rows<Given[Name], Tables, Key, Name extends 'create' ? 'create' : 'update'>
      : never;
};

/** `Given` is inferred from the input, which is then checked against what follows from it. */
type Data<Given, Tables, Key extends keyof Tables, In extends Mode> = Given & NoInfer<Rows<Given, Tables, Key, In>>;

/** Lets an editor offer the columns. */
type Input<Table> = { readonly [Key in keyof DrizzleRow<Table>]?: unknown } | object;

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
export interface TableWriter<Tables, Key extends keyof Tables, Table = Tables[Key]> {
  create<const Given extends Input<Table>>(args: { data: Data<Given, Tables, Key, 'create'> }): One<Table>;
  update<const Given extends Input<Table>>(args: {
    where: Values<Table>;
    data: Data<Given, Tables, Key, 'update'>;
  }): One<Table>;
  upsert<const Create extends Input<Table>, const Update extends Input<Table>>(args: {
    where: Values<Table>;
    create: Data<Create, Tables, Key, 'create'>;
    update: Data<Update, Tables, Key, 'update'>;
  }): One<Table>;
  save<const Given extends Input<Table>>(args: { data: Data<Given, Tables, Key, 'save'> }): One<Table>;
  delete(args: { where: Values<Table> }): One<Table>;
  createMany<const Given extends readonly Input<Table>[]>(args: {
    data: Data<Given, Tables, Key, 'create'>;
  }): Many<Table>;
  saveMany<const Given extends readonly Input<Table>[]>(args: { data: Data<Given, Tables, Key, 'save'> }): Many<Table>;
  updateMany<const Given extends Input<Table>>(args: {
    where: FilterOf<Table>;
    data: Data<Given, Tables, Key, 'update'>;
    all?: boolean;
  }): Many<Table>;
  deleteMany(args: { where: FilterOf<Table>; all?: boolean }): Many<Table>;
}

export interface WriteOptions {
  /** A Drizzle transaction to write in, or another database. */
  readonly db?: object;
}

export interface Write<Tables, Context> {
  /** `context` is a resolver's, or in a script the one that rules and hooks are to see. */
  (context: Context, options?: WriteOptions): { readonly [Key in Writable<Tables>]: TableWriter<Tables, Key> };
  /** As `db.transaction(work, config)`. Once it has committed, the `afterCommit` hooks of the writes in it run. */
  transaction<Db extends Transactional, Result>(
    db: Db,
    work: (tx: Parameters<Parameters<Db['transaction']>[0]>[0]) => Promise<Result>,
    config?: Parameters<Db['transaction']>[1],
  ): Promise<Result>;
}

export interface Transactional {
  // biome-ignore lint/suspicious/noExplicitAny: each driver and Drizzle version has a transaction type of its own
  transaction(work: (tx: any) => Promise<any>, config?: any): Promise<unknown>;
}
