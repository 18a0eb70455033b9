import type { FieldMap, FieldRef, SchemaTypes } from '@pothos/core';
import { ConfigError } from '../errors.ts';
import type { FilterOf } from '../filter/input.ts';
import type { Entity } from '../model/types.ts';
import { didYouMean } from '../suggest.ts';
import type { InputRef, Kit } from './kit.ts';
import { means } from './meaning.ts';
import type { WriteInputs } from './mutations/inputs.ts';
import type { Write } from './own/write-types.ts';
import type { Parts } from './parts.ts';
import type { ApiRow, DrizzleRow, TableKey } from './typed.ts';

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
  /** The generated input types, for arguments that go on to `write`. Only their columns are typed. */
  readonly inputs: {
    readonly [Key in TableKey<Tables>]: {
      readonly [Name in 'key' | 'create' | 'update' | 'save']: PothosSchemaTypes.InputObjectRef<
        Types,
        Partial<ApiRow<Tables[Key]>>
      >;
    } & { readonly filter: PothosSchemaTypes.InputObjectRef<Types, FilterOf<Tables[Key]>> };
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

export function extensionFor(
  kit: Kit,
  { values, settleInputs }: Parts,
  forWrites: WriteInputs,
  write: unknown,
): Extension {
  const exposed = new Map(kit.model.entities.filter(kit.policy.exposes).map((entity) => [entity.key, entity]));
  const entityOf = (key: string): Entity => {
    const entity = exposed.get(key);
    if (entity) return entity;
    throw new ConfigError(
      `extend: "${key}" is no table with an entry in access.${didYouMean(key, [...exposed.keys()])}`,
    );
  };

  const byTable = (make: (entity: Entity) => unknown) =>
    onDemand(
      kit.model.entities.map(({ key }) => key),
      (key) => make(entityOf(key)),
    );
  const makeInput = { key: kit.keyInput, filter: kit.filterInput, ...forWrites };
  const inputOf = (entity: Entity, name: keyof typeof makeInput): InputRef => {
    const ref = makeInput[name](entity);
    if (!ref) throw new ConfigError(`extend: "${entity.key}" has no key that a client can see.`);
    settleInputs();
    return ref;
  };

  return {
    builder: kit.builder,
    types: byTable(kit.objectType),
    inputs: byTable((entity) => onDemand(keysOf(makeInput), (name) => inputOf(entity, name))),
    scalars: onDemand(keysOf(SCALAR_KINDS), (name) =>
      values.leaf({ kind: SCALAR_KINDS[name], base: '', dimensions: 0, ordered: true }),
    ),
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

/** A type joins the schema when it is first asked for, so each is behind a getter. */
function onDemand<Key extends string>(keys: readonly Key[], make: (key: Key) => unknown): never {
  return Object.defineProperties({}, Object.fromEntries(keys.map((key) => [key, { get: () => make(key) }]))) as never;
}

function keysOf<Key extends string>(object: Readonly<Record<Key, unknown>>): Key[] {
  return Object.keys(object) as Key[];
}
