import type { SchemaTypes } from '@pothos/core';
import type { AccessOption } from './access/options.ts';
import { ConfigError } from './errors.ts';
import type { ColumnKeyOf } from './filter/input.ts';
import type { DefaultTypes, ExtendOptions } from './graphql/extend.ts';
import type { ApiRow, TableKey } from './graphql/typed.ts';
import { checkKeys, expectOption, isRecord, type RelationConfig } from './model/config.ts';
import { tablesOf } from './model/drizzle/index.ts';
import type { Model } from './model/types.ts';
import { type ServerOptions, serverOptionNames } from './server/options.ts';
import type { EntityHooks, Hooks } from './write/hooks.ts';

export type RelationOptions = RelationConfig;

export interface EntityOptions<Table, Context = object> extends EntityHooks<ApiRow<Table>, Context> {
  /** The GraphQL type's name, from which those of its queries, mutations and inputs follow. */
  readonly name?: string;
  readonly plural?: string;
  /** Columns that clients can neither see nor write, filter or order by. */
  readonly hidden?: readonly ColumnKeyOf<Table>[];
  /** Columns that clients can see but not write. */
  readonly readOnly?: readonly ColumnKeyOf<Table>[];
  /** An integer column that rises by one with each change of the row, or of anything written through it. */
  readonly version?: ColumnKeyOf<Table>;
  /** By each relation's default name. */
  readonly relations?: Readonly<Record<string, RelationOptions>>;
}

export type EntitiesOption<Tables, Context = object> = {
  readonly [Key in TableKey<Tables>]?: EntityOptions<Tables[Key], Context>;
};

export interface ApiOptions<
  Tables extends object = object,
  Context extends object = object,
  Types extends SchemaTypes = DefaultTypes<Context>,
> extends ServerOptions<Context>,
    ExtendOptions<NoInfer<Tables>, NoInfer<Context>, Types> {
  /** Your Drizzle schema module: tables, views and relations. Its other exports are ignored. */
  readonly tables: Tables;
  /** `'public'` lets anybody read and write everything. Otherwise, the rules for each table in the API. */
  readonly access: AccessOption<NoInfer<Tables>, NoInfer<Context>>;
  /** By each table's export key. */
  readonly entities?: EntitiesOption<NoInfer<Tables>, NoInfer<Context>>;
}

const OPTION_NAMES = ['tables', 'access', 'entities', 'builder', 'extend', ...serverOptionNames];

/** Checks the top level. What lies below it is checked by the stage that uses it, also while the API is built. */
export function checkOptions(options: unknown): void {
  if (!isRecord(options)) throw new ConfigError('createApi takes an object with "db", "tables" and "access".');
  if ('schema' in options) throw new ConfigError('Unknown option "schema". Did you mean "tables"?');
  if ('casing' in options) throw new ConfigError('Unknown option "casing". Give it to Drizzle, where it is read from.');
  checkKeys('', options, OPTION_NAMES);
  const { tables, access, builder, extend } = options;
  const module = `your Drizzle schema module, as from "import * as tables from './schema'", with a PostgreSQL table`;
  expectOption('tables', isRecord(tables) && tablesOf(tables).length > 0, module);
  expectOption('access', access !== undefined, `given: rules for each table, or 'public' to let anybody do anything`);
  expectOption('builder', builder === undefined || 'toSchema' in Object(builder), 'a Pothos SchemaBuilder');
  expectOption('extend', extend === undefined || typeof extend === 'function', 'a function');
}

/** `entities` is the option of that name, which `buildModel` has checked. */
export function collectHooks(model: Model, entities: unknown): Hooks {
  const byKey = new Map(Object.entries((entities ?? {}) as Record<string, EntityHooks | undefined>));
  return new Map(
    model.entities.flatMap((entity) => {
      const { validate, beforeWrite, afterCommit } = byKey.get(entity.key) ?? {};
      return validate || beforeWrite || afterCommit ? [[entity, { validate, beforeWrite, afterCommit }] as const] : [];
    }),
  );
}
