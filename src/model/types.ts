import type { ValueType } from '../values/types.ts';

/** Everything that writeset knows about a schema. Built once, never changed, free of Drizzle's own types. */
export interface Model {
  /** Every table and view, those that access rules keep out of the API included. */
  readonly entities: readonly Entity[];
  /** The names of entities and enums, and those that GraphQL and the scalars take. */
  readonly typeNames: ReadonlySet<string>;
  /**
   * Drizzle 0.45 keeps `casing` on the database, which may be known only per request. The first call settles the
   * SQL names of columns and constraints, so read those while serving a request, not while building.
   */
  adoptCasing(db: unknown): void;
}

export interface Entity {
  /** The export key in the user's schema module. */
  readonly key: string;
  /** Position in `Model.entities`. */
  readonly index: number;
  readonly names: EntityNames;
  readonly schemaName: string | undefined;
  readonly tableName: string;
  /** Quoted and qualified, ready for SQL. */
  readonly sql: string;
  readonly isView: boolean;
  readonly columns: readonly Column[];
  readonly primaryKey: Key | undefined;
  /** The primary key first, then unique constraints and plain unique indexes. */
  readonly keys: readonly Key[];
  /** Partial and expression unique indexes, with every column they mention. They collide, but name no row. */
  readonly otherUniques: readonly Key[];
  readonly checks: readonly Check[];
  /** What tells rows apart: the primary key, or else the first key without a nullable column. */
  readonly identity: Key | undefined;
  /** The foreign keys that this table holds. */
  readonly foreignKeys: readonly ForeignKey[];
  /** The foreign keys that point at this table. */
  readonly referencedBy: readonly ForeignKey[];
  /** Hidden ones included. Every foreign key has a `parent` relation and a `children` relation. */
  readonly relations: readonly Relation[];
  readonly version: Column | undefined;
}

/** Valid GraphQL names, each unique among the model's types or root fields. */
export interface EntityNames {
  /** `OrderLine` */
  readonly type: string;
  /** `OrderLines`, as in `createOrderLines`. */
  readonly pluralType: string;
  /** `orderLine` */
  readonly one: string;
  /** `orderLines`; with `Connection` or `Aggregate` appended it is free too. */
  readonly many: string;
}

export interface Column {
  /** The Drizzle property key. */
  readonly key: string;
  /** The GraphQL field name: `key`, unless that is no valid name. */
  readonly field: string;
  /** Position in `Entity.columns`. */
  readonly index: number;
  /** The name in the database. */
  readonly name: string;
  /** `name`, quoted. What a view computes has a cast after it, because Drizzle does not know its type. */
  readonly sql: string;
  /**
   * What a text parameter is cast to: `integer` for a serial, `numeric(10, 2)`, `"app"."mood"[]`. Character and
   * bit types carry no length, because a cast would cut a long value where an assignment refuses it.
   */
  readonly castType: string;
  readonly type: ValueType;
  readonly notNull: boolean;
  readonly hidden: boolean;
  readonly readOnly: boolean;
  /** `GENERATED ALWAYS AS (…)`: never written. */
  readonly computed: boolean;
  /** Set where a sequence fills the column. `always` refuses a given value. */
  readonly sequence: 'serial' | 'byDefault' | 'always' | undefined;
  /** The database's default as the schema declares it, as an SQL expression without parameters. */
  readonly defaultSql: string | undefined;
  /** True where that default is an expression such as `gen_random_uuid()` rather than a plain value. */
  readonly defaultIsExpression: boolean;
  /** Drizzle's `$defaultFn`; or, as in Drizzle, its `$onUpdate` where the column has no default of any kind. */
  readonly defaultFn: (() => SuppliedValue) | undefined;
  /** Drizzle's `$onUpdate`. */
  readonly onUpdate: (() => SuppliedValue) | undefined;
  /** The API value for one that `db.select()` gave. An API value passes unchanged. */
  readonly fromDrizzle: (value: unknown) => unknown;
}

/** What a `$defaultFn` or `$onUpdate` gave: a value in PostgreSQL's text form, or a piece of SQL. */
export type SuppliedValue =
  | { readonly kind: 'text'; readonly text: string | null }
  | {
      readonly kind: 'sql';
      /** `alias` is the name under which the statement knows the column's table, for SQL that reads the row. */
      readonly render: (bind: (text: string | null) => string, alias?: string) => string;
    };

export interface Key {
  /** The constraint's or index's name, as declared or as Drizzle would name it. The database may differ. */
  readonly name: string;
  readonly columns: readonly Column[];
  readonly nullsNotDistinct: boolean;
}

/** A declared check constraint, with the columns that it mentions. */
export interface Check {
  readonly name: string;
  readonly columns: readonly Column[];
}

export type ReferentialAction = 'no action' | 'restrict' | 'cascade' | 'set null' | 'set default';

export interface ForeignKey {
  /** The constraint's name, as declared or as Drizzle would name it. The database may differ. */
  readonly name: string;
  /** Position in `child.foreignKeys`. */
  readonly index: number;
  readonly child: Entity;
  readonly parent: Entity;
  readonly pairs: readonly { readonly child: Column; readonly parent: Column }[];
  /** A parent has one child at most. */
  readonly unique: boolean;
  /** False for a declared relation that has no constraint behind it. */
  readonly enforced: boolean;
  /** A key or a declared index of the child starts with these columns. */
  readonly indexed: boolean;
  readonly onDelete: ReferentialAction;
  readonly onUpdate: ReferentialAction;
}

interface RelationBase {
  /** The GraphQL field name. For a list, the name with `Connection` or `Aggregate` appended is free too. */
  readonly name: string;
  readonly source: Entity;
  readonly target: Entity;
  readonly many: boolean;
  readonly hidden: boolean;
  readonly orphans: 'delete' | 'refuse' | undefined;
  /** `onDelete: 'cascade'`, or `orphans: 'delete'`, which implies it. */
  readonly cascades: boolean;
  /** The fixed filter and the default order, as the user wrote them. */
  readonly where: Readonly<Record<string, unknown>> | undefined;
  readonly orderBy: readonly Readonly<Record<string, unknown>>[] | undefined;
}

/** The source holds the foreign key. */
export interface ParentRelation extends RelationBase {
  readonly kind: 'parent';
  readonly foreignKey: ForeignKey;
}

/** The target holds the foreign key. One row if that key is unique. */
export interface ChildrenRelation extends RelationBase {
  readonly kind: 'children';
  readonly foreignKey: ForeignKey;
}

/** Many-to-many. The join table holds `near`, to the source, and `far`, to the target. */
export interface ThroughRelation extends RelationBase {
  readonly kind: 'through';
  readonly near: ForeignKey;
  readonly far: ForeignKey;
}

export type Relation = ParentRelation | ChildrenRelation | ThroughRelation;

/** One of these types while it is being built. */
export type Draft<T> = { -readonly [Name in keyof T]: T[Name] };
