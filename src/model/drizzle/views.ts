import { readSqlType } from '../../values/sql-type.ts';
import type { Column, Draft } from '../types.ts';
import { type ColumnType, type Reader, readColumnType } from './column-type.ts';
import { bareColumn, followCasing } from './columns.ts';
import { type DrizzleSql, internal, isColumn, isKind, isSql, type ViewConfig } from './internals.ts';
import { renderSql } from './sql.ts';
import type { TableFacts } from './tables.ts';

export function readView(view: object, reader: Reader): TableFacts {
  const { name, selectedFields } = internal<ViewConfig>(view, 'ViewBaseConfig');
  const byName = new Map<string, Draft<Column>>();
  const primary: Column[] = [];
  const unique: Column[] = [];

  for (const [key, field] of leaves(selectedFields)) {
    if (isColumn(field)) {
      const column = bareColumn(key, field.name, readColumnType(field, reader));
      followCasing(column, field, reader.casing);
      byName.set(field.name, column);
      // A column selected from a table keeps none of its guarantees, since a join can repeat or null it.
      if (internal(field.table, 'BaseName') !== name) continue;
      column.notNull = field.notNull;
      if (field.primary) primary.push(column);
      else if (field.isUnique) unique.push(column);
    } else {
      const { sql, fieldAlias } = field as { sql: DrizzleSql; fieldAlias: string };
      const column = bareColumn(key, fieldAlias, expressionType(sql, reader));
      column.sql += `::${column.castType}`;
      byName.set(fieldAlias, column);
    }
  }

  const key = (columns: Column[]) => ({ name, columns, nullsNotDistinct: false });
  return {
    columns: [...byName.values()],
    byName,
    primaryKey: primary.length > 0 ? key(primary) : undefined,
    uniques: unique.map((column) => key([column])),
    otherUniques: [],
    checks: [],
    indexes: [],
    references: [],
  };
}

/** The columns and named expressions of a selection. One that is grouped in an object is `group_key`. */
function leaves(selection: Record<string, unknown>, prefix = ''): [string, unknown][] {
  return Object.keys(selection).flatMap((key): [string, unknown][] => {
    let field: unknown;
    try {
      field = selection[key];
    } catch {
      // Drizzle refuses to hand out an expression that has no name, and nothing could select it.
      return [];
    }
    if (isColumn(field) || isKind(field, 'SQL.Aliased')) return [[prefix + key, field]];
    const isGroup = typeof field === 'object' && field !== null && !isSql(field);
    return isGroup ? leaves(field as Record<string, unknown>, `${prefix}${key}_`) : [];
  });
}

/** Drizzle keeps no type for an expression, but `mapWith`, a closing cast or the aggregate often tells it. */
function expressionType(sql: DrizzleSql, reader: Reader): ColumnType {
  if (isColumn(sql.decoder)) return readColumnType(sql.decoder, reader);
  const text = renderSql(sql, reader.casing, () => '?').trim();
  const mapper = sql.decoder?.mapFromDriverValue;
  const cast = /^cast\(.*\sas\s+([\w ]+(?:\([\d, ]+\))?)\)$|::(\w[\w ]*(?:\([\d, ]+\))?(?:\[\])*)$/is.exec(text);
  const declared = readSqlType(cast?.[1] ?? cast?.[2] ?? 'unknown');
  const isCall = (pattern: RegExp) => pattern.test(text) && !/\)\s*[^\s)]/.test(text);

  let type = 'text';
  if (declared.type.kind !== 'other') type = cast?.[1] ?? cast?.[2] ?? type;
  else if (isCall(/^count\(/i)) type = mapper === Number ? 'integer' : 'bigint';
  else if (mapper === Number) type = 'double precision';
  else if (mapper === Boolean) type = 'boolean';
  else if (isCall(/^(?:sum|avg)\(/i) && !/interval/i.test(text)) type = 'numeric';
  return { ...readSqlType(type), toDriver: (value) => value };
}
