import type { Check, Column, Draft, Key, ReferentialAction } from '../types.ts';
import type { Reader } from './column-type.ts';
import { readColumn } from './columns.ts';
import { type DrizzleColumn, type DrizzleSql, internal, isKind, isSql, placeOf } from './internals.ts';
import { renderSql } from './sql.ts';

/** What Drizzle says about one table or view, before anything is named or linked. */
export interface TableFacts {
  readonly columns: readonly Draft<Column>[];
  /** By Drizzle's name for the column, which is how constraints and relations refer to it. */
  readonly byName: ReadonlyMap<string, Draft<Column>>;
  readonly primaryKey: Key | undefined;
  readonly uniques: readonly Key[];
  readonly otherUniques: readonly Key[];
  readonly checks: readonly Check[];
  /** The leading columns of each whole b-tree index. */
  readonly indexes: readonly (readonly Column[])[];
  readonly references: readonly Reference[];
}

export interface Reference {
  readonly name: string | undefined;
  readonly columns: readonly DrizzleColumn[];
  readonly foreignTable: object;
  readonly foreignColumns: readonly DrizzleColumn[];
  readonly onDelete: ReferentialAction;
  readonly onUpdate: ReferentialAction;
}

interface DrizzleForeignKey {
  readonly onDelete?: ReferentialAction;
  readonly onUpdate?: ReferentialAction;
  reference(): Omit<Reference, 'onDelete' | 'onUpdate'>;
}

interface DrizzleConstraint {
  readonly name?: string;
  readonly columns: readonly { readonly name: string }[];
  readonly nullsNotDistinct?: boolean;
}

interface DrizzleIndex {
  readonly name?: string;
  readonly columns: readonly (DrizzleSql | { readonly name: string })[];
  readonly unique: boolean;
  readonly method?: string;
  readonly where?: DrizzleSql;
  readonly nullsNotDistinct?: boolean;
}

export function readTable(table: object, reader: Reader): TableFacts {
  const { tableName, sql } = placeOf(table);
  const sources = Object.entries(internal<Record<string, DrizzleColumn>>(table, 'Columns'));
  const read = sources.map(([key, source]) => ({ source, column: readColumn(key, source, sql, reader) }));
  const columns = read.map(({ column }) => column);
  const byName = new Map(read.map(({ source, column }) => [source.name, column]));
  const own = (named: readonly object[]) => named.flatMap((item) => byName.get((item as DrizzleColumn).name) ?? []);
  const key = (name: string | undefined, suffix: string, keyColumns: Column[], nullsNotDistinct = false): Key => {
    const made = { name: '', columns: keyColumns, nullsNotDistinct };
    reader.casing.track(() => {
      made.name = constraintName(name ?? [tableName, ...keyColumns.map((column) => column.name), suffix].join('_'));
    });
    return made;
  };

  const extras = extraConfig(table);
  const built = <T>(kind: string) => extras.filter((extra) => isKind(extra, kind)).map((it) => it.build(table) as T);

  const [composite] = built<DrizzleConstraint>('PgPrimaryKeyBuilder');
  const primary = own(composite?.columns ?? read.map(({ source }) => source).filter((source) => source.primary));
  for (const column of primary) column.notNull = true;
  const primaryName = composite ? composite.name : `${tableName}_pkey`;

  const uniques = [
    ...read
      .filter(({ source }) => source.isUnique)
      .map(({ source, column }) => key(source.uniqueName, 'unique', [column], source.uniqueType === 'not distinct')),
    ...built<DrizzleConstraint>('PgUniqueConstraintBuilder').map((unique) =>
      key(unique.name, 'unique', own(unique.columns), unique.nullsNotDistinct),
    ),
  ];
  const otherUniques: Key[] = [];
  const indexes: Column[][] = [];
  for (const { config } of built<{ config: DrizzleIndex }>('PgIndexBuilder')) {
    const expressions = config.columns.filter(isSql);
    const plain = own(config.columns.filter((part) => !isSql(part)));
    if (!config.where && (config.method ?? 'btree') === 'btree') {
      const firstExpression = config.columns.findIndex(isSql);
      indexes.push(firstExpression < 0 ? plain : plain.slice(0, firstExpression));
    }
    if (!config.unique) continue;
    if (config.where) expressions.push(config.where);
    const texts = expressions.map((expression) => renderSql(expression, reader.casing, () => '?'));
    const all = [...new Set([...plain, ...mentioned(texts.join(' '), columns)])];
    (expressions.length > 0 ? otherUniques : uniques).push(key(config.name, 'index', all, config.nullsNotDistinct));
  }

  const checks = built<{ name: string; value: DrizzleSql }>('PgCheckBuilder').map(({ name, value }) => {
    const text = renderSql(value, reader.casing, () => '?');
    return { name: constraintName(name), columns: mentioned(text, columns) };
  });

  const foreignKeys = [
    ...internal<DrizzleForeignKey[]>(table, 'PgInlineForeignKeys'),
    ...built<DrizzleForeignKey>('PgForeignKeyBuilder'),
  ];
  const references = foreignKeys.map((foreignKey) => ({
    ...foreignKey.reference(),
    onDelete: foreignKey.onDelete ?? 'no action',
    onUpdate: foreignKey.onUpdate ?? 'no action',
  }));
  const primaryKey = primary.length > 0 ? key(primaryName, 'pk', primary) : undefined;
  return { columns, byName, primaryKey, uniques, otherUniques, checks, indexes, references };
}

/** PostgreSQL cuts longer names. */
export const constraintName = (name: string) => name.slice(0, 63);

function extraConfig(table: object): { build(table: object): unknown }[] {
  const configure = internal<((columns: unknown) => object) | undefined>(table, 'ExtraConfigBuilder');
  return Object.values(configure?.(internal(table, 'ExtraConfigColumns')) ?? {}).flat();
}

/** The columns that a piece of SQL names, in whichever casing. */
function mentioned(sql: string, columns: readonly Column[]): Column[] {
  const loosely = (name: string) => name.toLowerCase().replaceAll('_', '');
  const words = new Set<string>();
  for (const [token, quoted, follower] of sql.matchAll(/'[^']*'|(?:"((?:[^"]|"")+)"|[\p{L}\p{N}_$]+)([.(]?)/gu)) {
    if (follower === '') words.add(loosely(quoted?.replaceAll('""', '"') ?? token));
  }
  return columns.filter((column) => words.has(loosely(column.name)));
}
