export type ValueKind =
  | 'int'
  | 'float'
  | 'boolean'
  | 'text'
  | 'bigint'
  | 'decimal'
  | 'datetime'
  | 'date'
  | 'time'
  | 'interval'
  | 'uuid'
  | 'json'
  | 'bytes'
  | 'enum'
  /** Any other type. It travels as a `String`, in PostgreSQL's own text form. */
  | 'other';

/** A column's type. For an array, everything but `dimensions` describes one element. */
export interface ValueType {
  readonly kind: ValueKind;
  /**
   * PostgreSQL's name for the type, without modifiers: `smallint`, `integer`, `bigint`, `real`, `double precision`,
   * `numeric`, `text`, `varchar`, `bpchar`, `citext`, `timestamp`, `timestamptz`, `time`, `timetz`, `json`, `jsonb`…
   */
  readonly base: string;
  /** 0 for a plain value. */
  readonly dimensions: number;
  /** False where PostgreSQL has no `=` or no order for the type: `json`, `xml` and the geometric types. */
  readonly ordered: boolean;
  /** In characters, or in bits. */
  readonly maxLength?: number | undefined;
  /** A numeric's digits in all, or the digits of a second that a time, timestamp or interval keeps. */
  readonly precision?: number | undefined;
  /** A numeric's digits after the point. */
  readonly scale?: number | undefined;
  /** The last field of a type such as `interval day to minute`. */
  readonly smallestUnit?: string | undefined;
  /** The values that a text column lists in Drizzle's `enum` option. */
  readonly choices?: readonly string[] | undefined;
  /** Set for a `customType` with `toDriver` or `fromDriver`. The kind is `other` if they change it. */
  readonly custom?: CustomType | undefined;
  /** Set for the kind `enum`. Columns of one enum share the object. */
  readonly enum?: EnumType | undefined;
}

export interface EnumType {
  /** The GraphQL type's name. */
  readonly name: string;
  /** `name` is the GraphQL spelling. Resolvers, rules and hooks see the `label`, as PostgreSQL has it. */
  readonly values: readonly { readonly name: string; readonly label: string }[];
}

/** Describes one element, where the custom type is used in an array. */
export interface CustomType {
  readonly stored: ValueType;
  /** The type of what `fromDriver` gives and `toDriver` takes, which is what clients see. */
  readonly shown: ValueType;
  readonly toDriver: (value: unknown) => unknown;
  readonly fromDriver: (value: unknown) => unknown;
}

/** The part of a column that decides how its values travel. */
export interface Typed {
  readonly field: string;
  readonly type: ValueType;
}
