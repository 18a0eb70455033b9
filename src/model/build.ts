import { readConfigs } from './config.ts';
import { Casing, isView, placeOf, type Reader, readRelations, readTable, readView, tablesOf } from './drizzle/index.ts';
import { buildEntity } from './entities.ts';
import { nameEntities } from './entity-names.ts';
import { Enums } from './enums.ts';
import { addForeignKey, type FindEnd } from './foreign-keys.ts';
import { findLinks } from './links.ts';
import { byText } from './naming.ts';
import { buildRelations, declaredRoles } from './relations.ts';
import type { EntityNames, Model } from './types.ts';

export interface ModelOptions {
  /** A Drizzle schema module. */
  readonly tables: object;
  /** The option `entities`, which is checked here. */
  readonly entities?: unknown;
}

export function buildModel(options: ModelOptions): Model {
  const tables = tablesOf(options.tables);
  const keys = tables.map(([key]) => key);
  const configs = readConfigs(options.entities, keys);
  const { names, typeNames } = nameEntities(keys, configs);

  const casing = new Casing();
  const enums = new Enums();
  const reader: Reader = { casing, enumType: (...definition) => enums.get(...definition) };
  const sources = tables.map(([key, table], index) => {
    const facts = isView(table) ? readView(table, reader) : readTable(table, reader);
    const entity = buildEntity({ key, index, table, facts, names: names.get(key) as EntityNames }, configs.get(key));
    return { table, facts, entity };
  });
  enums.claimNames(typeNames);

  const bySql = new Map(sources.map((source) => [source.entity.sql, source]));
  const findEnd: FindEnd = (table, columnNames) => {
    const source = bySql.get(placeOf(table).sql);
    const columns = columnNames.flatMap((name) => source?.facts.byName.get(name) ?? []);
    if (!source || columns.length < columnNames.length) return undefined;
    return { entity: source.entity, facts: source.facts, columns };
  };
  const endOf = (table: object, columns: readonly { name: string }[]) =>
    findEnd(
      table,
      columns.map(({ name }) => name),
    );

  // In the order of the keys, so that names do not depend on the order of the exports.
  for (const { table, facts } of sources.toSorted((a, b) => byText(a.entity.key, b.entity.key))) {
    for (const reference of facts.references) {
      const child = endOf(table, reference.columns);
      const parent = endOf(reference.foreignTable, reference.foreignColumns);
      if (child && parent) addForeignKey(child, parent, casing, reference);
    }
  }

  const entities = sources.map((source) => source.entity);
  const exports = Object.entries(options.tables).sort(([a], [b]) => byText(a, b));
  const links = findLinks(entities, readRelations(exports.map(([, value]) => value)), findEnd, casing);
  const roles = declaredRoles(links.values());
  for (const entity of entities) {
    entity.relations.push(...buildRelations(entity, links.get(entity) ?? [], roles, configs.get(entity.key)));
  }
  return { entities, typeNames, adoptCasing: (db) => casing.adopt(db) };
}
