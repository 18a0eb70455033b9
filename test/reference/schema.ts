import { getTableColumns, is, SQL } from 'drizzle-orm';
import { getTableConfig, type PgTable } from 'drizzle-orm/pg-core';

export type Value = string | number | boolean | null;
export type Values = Record<string, Value>;
export type Database = Record<string, Values[]>;
export type Schema = Record<string, Table>;

export interface Table {
  name: string;
  sqlName: string;
  type: string;
  pluralType: string;
  columns: Column[];
  /** The primary key first. */
  keys: string[][];
  /** Unique only among the rows that it covers, so it names no row. */
  partialKey?: { columns: string[]; covers: (row: Values) => boolean };
  foreignKeys: ForeignKey[];
  referencedBy: ForeignKey[];
  relations: Relation[];
  version?: string;
  check?: (row: Values) => boolean;
}

export interface Column {
  name: string;
  type: 'int' | 'text' | 'boolean';
  notNull: boolean;
  generated: boolean;
  default: Value;
}

export interface ForeignKey {
  child: Table;
  parent: Table;
  columns: string[];
  parentColumns: string[];
  oneToOne: boolean;
  onDelete: string;
  onUpdate: string;
  toParent: Relation;
  toChildren: Relation;
}

export interface RelationOptions {
  orphans?: 'delete' | 'refuse';
  onDelete?: 'cascade';
  where?: object;
}

export interface Relation extends RelationOptions {
  name: string;
  /** What the target is to the source. */
  kind: 'parent' | 'children' | 'manyToMany';
  target: Table;
  many: boolean;
  /** For many-to-many, the join table's key to the source. */
  foreignKey: ForeignKey;
  /** The join table's key to the target. */
  far?: ForeignKey;
}

export interface Description {
  tables: Record<string, PgTable>;
  types: Record<string, [one: string, many: string]>;
  /** By `table.lastColumnOfTheKey`: the relation's name on each side, and the many-to-many that starts with it. */
  relations: Record<string, [toParent: string, toChildren: string, across?: string]>;
  entities: Record<string, { version?: string; relations?: Record<string, RelationOptions> }>;
  /** The condition of a table's partial unique index. */
  partialIndexes: Record<string, (row: Values) => boolean>;
  checks: Record<string, (row: Values) => boolean>;
}

/** Needs columns whose SQL names are their property keys. */
export function describeSchema(description: Description): Schema {
  const names = Object.keys(description.types);
  const schema = Object.fromEntries(names.map((name) => [name, describeTable(name, description)]));
  for (const table of Object.values(schema)) addForeignKeys(table, schema, description);
  return schema;
}

const namesOf = (columns) => columns.map((column) => column.name);
const typeOf = (sqlType) => (sqlType === 'text' || sqlType === 'boolean' ? sqlType : 'int');

function describeTable(name: string, { tables, types, entities, partialIndexes, checks }: Description): Table {
  const config = getTableConfig(tables[name]);
  const columns = Object.values(getTableColumns(tables[name]));
  const indexes = config.indexes.map((index) => index.config).filter((index) => index.unique);
  const partial = indexes.find((index) => index.where);
  return {
    name,
    sqlName: config.name,
    type: types[name][0],
    pluralType: types[name][1],
    columns: columns.map((column) => ({
      name: column.name,
      type: typeOf(column.getSQLType()),
      notNull: column.notNull,
      generated: column.getSQLType() === 'serial' || column.generatedIdentity !== undefined || is(column.default, SQL),
      default: is(column.default, SQL) ? null : ((column.default ?? null) as Value),
    })),
    keys: [
      namesOf(config.primaryKeys[0]?.columns ?? columns.filter((column) => column.primary)),
      ...columns.filter((column) => column.isUnique).map((column) => [column.name]),
      ...config.uniqueConstraints.map((unique) => namesOf(unique.columns)),
      ...indexes.filter((index) => !index.where).map((index) => namesOf(index.columns)),
    ],
    partialKey: partial && { columns: namesOf(partial.columns), covers: partialIndexes[name] },
    foreignKeys: [],
    referencedBy: [],
    relations: [],
    version: entities[name]?.version,
    check: checks[name],
  };
}

function addForeignKeys(child: Table, schema: Schema, { tables, relations, entities }: Description) {
  const relate = (source: Table, relation: Relation) => {
    source.relations.push(Object.assign(relation, entities[source.name]?.relations?.[relation.name]));
    return relation;
  };
  const namesFor = (foreignKey: ForeignKey) => relations[`${child.name}.${foreignKey.columns.at(-1)}`];

  for (const declared of getTableConfig(tables[child.name]).foreignKeys) {
    const reference = declared.reference();
    const parent = Object.values(schema).find((table) => tables[table.name] === reference.foreignTable) as Table;
    const columns = namesOf(reference.columns);
    const foreignKey = {
      child,
      parent,
      columns,
      parentColumns: namesOf(reference.foreignColumns),
      oneToOne: child.keys.some((key) => key.every((column) => columns.includes(column))),
      onDelete: declared.onDelete ?? 'no action',
      onUpdate: declared.onUpdate ?? 'no action',
    } as ForeignKey;
    const [toParent, toChildren] = namesFor(foreignKey);
    const many = !foreignKey.oneToOne;
    foreignKey.toParent = relate(child, { name: toParent, kind: 'parent', target: parent, many: false, foreignKey });
    foreignKey.toChildren = relate(parent, { name: toChildren, kind: 'children', target: child, many, foreignKey });
    child.foreignKeys.push(foreignKey);
    parent.referencedBy.push(foreignKey);
  }

  for (const near of child.foreignKeys) {
    const name = namesFor(near)[2];
    const far = child.foreignKeys.find((other) => other !== near);
    if (!name || !far) continue;
    relate(near.parent, { name, kind: 'manyToMany', target: far.parent, many: true, foreignKey: near, far });
  }
}

export const columnOf = (table: Table, name: string) => table.columns.find((column) => column.name === name) as Column;

/** The columns of a foreign key that no other foreign key uses. */
export const ownColumns = (foreignKey: ForeignKey) =>
  foreignKey.columns.filter((column) =>
    foreignKey.child.foreignKeys.every((other) => other === foreignKey || !other.columns.includes(column)),
  );

/** What becomes NULL when a child is detached. Empty if it cannot be. */
export const detachableColumns = (foreignKey: ForeignKey) =>
  ownColumns(foreignKey).filter((column) => !columnOf(foreignKey.child, column).notNull);
