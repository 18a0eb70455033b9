import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { InputPath } from '../errors.ts';
import type { Entity } from '../model/types.ts';

/** Column values by Drizzle property key, in the form that they have in GraphQL variables. */
export type Values = Record<string, unknown>;

export interface BeforeWriteEvent<Row = Values, Context = object> {
  readonly action: 'create' | 'update' | 'delete';
  /** What the input gives for this row. Empty for a delete. */
  readonly values: Partial<Row>;
  /** The key by which the input names the row, if it does. */
  readonly key: Partial<Row> | undefined;
  readonly inputPath: InputPath;
  readonly context: Context;
}

export interface Change<Row = Values> {
  /** The GraphQL type's name. */
  readonly entity: string;
  readonly action: 'create' | 'update' | 'delete';
  readonly key: Partial<Row>;
  readonly before: Row | undefined;
  readonly after: Row | undefined;
  /** The row of the root field through which this one was written. */
  readonly root: { readonly entity: string; readonly key: Values };
}

export interface EntityHooks<Row = Values, Context = object> {
  /** A Standard Schema for the values of each created or updated row, or one for each of the two. */
  readonly validate?: StandardSchemaV1 | { readonly create?: StandardSchemaV1; readonly update?: StandardSchemaV1 };
  /** Throws to refuse the row. The values that it returns are laid over the given ones. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a hook that only checks returns nothing
  beforeWrite?(event: BeforeWriteEvent<Row, Context>): MaybePromise<Partial<Row> | void>;
  /** Gets this entity's changed rows once they are committed. A failure is logged and the write stands. */
  afterCommit?(changes: readonly Change<Row>[], context: Context): unknown;
}

type MaybePromise<T> = T | Promise<T>;

export type Hooks = ReadonlyMap<Entity, EntityHooks>;
