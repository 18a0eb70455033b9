import type { FieldMap, FieldRef, SchemaTypes } from '@pothos/core';
import { ConfigError } from '../errors.ts';
import type { Entity } from '../model/types.ts';
import { didYouMean } from '../suggest.ts';
import type { Kit } from './kit.ts';
import { means } from './meaning.ts';
import type { Parts } from './parts.ts';
import type { ApiRow, DrizzleRow, TableKey, Write } from './typed.ts';

type AnyTables = Record<string, { $inferSelect: Record<string, unknown> }>;

const SCALAR_KINDS = {
  BigInt: 'bigint',
  Decimal: 'decimal',
  DateTime: 'datetime',
  Date: 'date',
  Time: 'time',
  Interval: 'interval',
  UUID: 'uuid',
  JSON: 'json',
  Bytes: 'bytes',
} as const;

/** What a resolver may return for a scalar, besides a string. */
interface ScalarSource {
  BigInt: bigint | number;
  Decimal: number;
  DateTime: Date;
}

/** The Pothos types of the builder that is made when the user brings none. */
export type DefaultTypes<Context extends object> = PothosSchemaTypes.ExtendDefaultTypes<{ Context: Context }>;

/** What `extend` is given. */
export interface Extension<
  Tables = AnyTables,
  Context extends object = object,
  Types extends SchemaTypes = SchemaTypes,
> {
  readonly builder: PothosSchemaTypes.SchemaBuilder<Types>;
  /** The generated object types. A resolver may return a Drizzle row for one, or as little as its key. */
  readonly types: {
    readonly [Key in TableKey<Tables>]: PothosSchemaTypes.ObjectRef<
      Types,
      Partial<DrizzleRow<Tables[Key]>> | Partial<ApiRow<Tables[Key]>>,
      ApiRow<Tables[Key]>
    >;
  };
  /** The scalars of the generated fields. Their values are strings, except for `JSON`. */
  readonly scalars: {
    readonly [Name in keyof typeof SCALAR_KINDS]: Name extends 'JSON'
      ? PothosSchemaTypes.ScalarRef<Types, unknown, unknown>
      : PothosSchemaTypes.ScalarRef<Types, string | ScalarSource[Name & keyof ScalarSource], string>;
  };
  /** Adds fields to a table's type. `columns` are read with the row whenever one of the fields is selected. */
  addFields<Key extends TableKey<Tables>, const Needed extends keyof ApiRow<Tables[Key]>>(
    table: Key,
    columns: readonly Needed[],
    fields: (t: PothosSchemaTypes.ObjectFieldBuilder<Types, Pick<ApiRow<Tables[Key]>, Needed>>) => FieldMap,
  ): void;
  readonly write: Write<Tables, Context>;
}

export interface ExtendOptions<Tables, Context extends object, Types extends SchemaTypes = DefaultTypes<Context>> {
  /** Your own Pothos builder, with its plugins and types. The generated types are added to it. */
  readonly builder?: PothosSchemaTypes.SchemaBuilder<Types>;
  /** Adds your own fields, queries and mutations. It runs once, before the schema is built. */
  readonly extend?: (extension: Extension<Tables, Context, Types>) => void;
}

export function extensionFor(kit: Kit, { values }: Parts, write: unknown): Extension {
  const exposed = new Map(kit.model.entities.filter(kit.policy.exposes).map((entity) => [entity.key, entity]));
  const entityOf = (key: string): Entity => {
    const entity = exposed.get(key);
    if (entity) return entity;
    throw new ConfigError(
      `extend: "${key}" is no table with an entry in access.${didYouMean(key, [...exposed.keys()])}`,
    );
  };

  const types = {};
  for (const { key } of kit.model.entities) {
    Object.defineProperty(types, key, { enumerable: exposed.has(key), get: () => kit.objectType(entityOf(key)) });
  }

  const scalars = {};
  for (const [name, kind] of Object.entries(SCALAR_KINDS)) {
    const get = () => values.leaf({ kind, base: kind, dimensions: 0, ordered: true });
    Object.defineProperty(scalars, name, { enumerable: true, get });
  }

  return {
    builder: kit.builder,
    types,
    scalars: scalars as Extension['scalars'],
    write: write as Extension['write'],
    addFields(table, keys, fields) {
      const entity = entityOf(table);
      const columns = keys.map((key) => {
        const column = entity.columns.find((each) => each.key === key);
        if (column) return column;
        const known = entity.columns.map((each) => each.key);
        throw new ConfigError(`extend: "${table}" has no column "${String(key)}".${didYouMean(String(key), known)}`);
      });
      kit.builder.objectFields(kit.objectType(entity) as never, (t) => {
        const refs = fields(t as never);
        for (const ref of Object.values(refs) as FieldRef<SchemaTypes>[]) {
          ref.updateConfig((config) => ({
            ...config,
            extensions: { ...config.extensions, ...means({ kind: 'computed', columns }) },
          }));
        }
        return refs;
      });
    },
  };
}
