import { sql } from 'drizzle-orm';
import * as pg from 'drizzle-orm/pg-core';
import type { LiveColumn, LiveIndex, LiveTable } from './types.ts';

// Drizzle's builders are typed for schemas that are known while compiling.
// biome-ignore lint/suspicious/noExplicitAny: the Drizzle seam
type Dynamic = any;

const INTEGERS: Record<string, (name: string) => Dynamic> = {
  smallint: (name) => pg.smallint(name),
  integer: (name) => pg.integer(name),
  bigint: (name) => pg.bigint(name, { mode: 'bigint' }),
};
const SERIALS: Record<string, (name: string) => Dynamic> = {
  smallint: (name) => pg.smallserial(name),
  integer: (name) => pg.serial(name),
  bigint: (name) => pg.bigserial(name, { mode: 'bigint' }),
};

/** The schema module that describes these live tables, keyed in camelCase. Keys to other tables are left out. */
export function toDrizzleTables(live: readonly LiveTable[]): Record<string, unknown> {
  const enums = new Map<string, Dynamic>();
  const built = new Map<string, { table: Dynamic; keyOf: Map<string, string> }>();
  const columnsOf = (table: string, names: readonly string[]): Dynamic =>
    names.map((name) => built.get(table)?.table[built.get(table)?.keyOf.get(name) ?? name]);

  for (const table of live) {
    const keys = distinctKeys(table.columns.map(({ name }) => [camelCase(name), name]));
    const keyOf = new Map(table.columns.map(({ name }, index) => [name, keys[index] ?? name]));
    const columns = Object.fromEntries(table.columns.map((each) => [keyOf.get(each.name), toColumn(each, enums)]));

    // Drizzle calls this later, when all the tables are built.
    const constraints = (own: Dynamic) => [
      ...table.indexes
        .filter((index) => index.unique)
        .flatMap((index) => toUnique(index, (names) => names.map((name) => own[keyOf.get(name) ?? name]))),
      ...table.foreignKeys
        .filter(({ target }) => built.has(target))
        .map(({ name, columns, target, targetColumns, onDelete, onUpdate }) =>
          pg
            .foreignKey({
              name,
              columns: columnsOf(table.sql, columns),
              foreignColumns: columnsOf(target, targetColumns),
            })
            .onDelete(onDelete)
            .onUpdate(onUpdate),
        ),
    ];
    const home = schemaNamed(table.schema);
    built.set(table.sql, {
      table: table.isView ? home.view(table.name, columns).existing() : home.table(table.name, columns, constraints),
      keyOf,
    });
  }

  const keys = distinctKeys(live.map(({ schema, name }) => [camelCase(name), camelCase(`${schema}_${name}`)]));
  return Object.fromEntries(live.map((table, index) => [keys[index], built.get(table.sql)?.table]));
}

function schemaNamed(name: string): Dynamic {
  return name === 'public' ? { table: pg.pgTable, view: pg.pgView, enum: pg.pgEnum } : pg.pgSchema(name);
}

function toColumn(column: LiveColumn, enums: Map<string, Dynamic>): Dynamic {
  const { name, expression, identity } = column;
  const element = column.type.replace(/\[\]$/, '');
  const serial = column.sequence && expression?.startsWith('nextval(') && SERIALS[element];
  if (serial) return serial(name);

  if (column.enum && !enums.has(element)) {
    enums.set(element, schemaNamed(column.enum.schema).enum(column.enum.name, column.enum.labels));
  }
  let builder = (enums.get(element) ?? INTEGERS[element] ?? pg.customType({ dataType: () => element }))(name);
  if (column.dimensions > 0) builder = asArray(builder, column.dimensions);
  if (column.notNull) builder = builder.notNull();
  if (identity === 'always') return builder.generatedAlwaysAsIdentity();
  if (identity === 'byDefault') return builder.generatedByDefaultAsIdentity();
  if (expression === null) return builder;
  return column.generated ? builder.generatedAlwaysAs(sql.raw(expression)) : builder.default(sql.raw(expression));
}

/** Drizzle 0.45 wraps a new builder around each dimension. 1.0 takes them all at once and keeps the builder. */
function asArray(builder: Dynamic, dimensions: number): Dynamic {
  const array = builder.array();
  if (array === builder) return builder.array('[]'.repeat(dimensions));
  return dimensions > 1 ? asArray(array, dimensions - 1) : array;
}

function toUnique(index: LiveIndex, columnsOf: (names: readonly string[]) => Dynamic): Dynamic[] {
  const { name, predicate, mentions } = index;
  const plain = index.columns.filter((column) => column !== null);
  if (index.primary) return [pg.primaryKey({ name, columns: columnsOf(plain) })];
  if (predicate === null && plain.length === index.columns.length) {
    const unique = (pg.unique(name) as Dynamic).on(...columnsOf(plain));
    return [index.nullsNotDistinct ? unique.nullsNotDistinct() : unique];
  }
  // Such an index names no row. All that matters is which columns can make it collide.
  if (mentions.length === 0) return [];
  return [(pg.uniqueIndex(name) as Dynamic).on(...columnsOf(mentions)).where(sql.raw(predicate ?? 'true'))];
}

function camelCase(name: string): string {
  const words = name.match(/[\p{L}\p{N}]+/gu) ?? ['unnamed'];
  return words
    .map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word))
    .map((word, index) => (index === 0 ? word.charAt(0).toLowerCase() : word.charAt(0).toUpperCase()) + word.slice(1))
    .join('');
}

/** For each list of candidates the first that is still free, or else the last with a number. */
function distinctKeys(candidates: readonly (readonly [string, string])[]): string[] {
  const taken = new Set<string>();
  return candidates.map(([preferred, fallback]) => {
    let key = taken.has(preferred) ? fallback : preferred;
    for (let number = 2; taken.has(key); number++) key = `${fallback}${number}`;
    taken.add(key);
    return key;
  });
}
