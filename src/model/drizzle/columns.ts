import { arrayLiteral, mapElements } from '../../values/arrays.ts';
import { driverText, fromDrizzleElement } from '../../values/driver.ts';
import type { Column, Draft, SuppliedValue } from '../types.ts';
import type { Casing } from './casing.ts';
import { type ColumnType, type Reader, readColumnType } from './column-type.ts';
import { type DrizzleColumn, isSql, quoteName } from './internals.ts';
import { quoteText, renderSql, withAlias } from './sql.ts';

/** A column that takes no part in writing. */
export function bareColumn(key: string, name: string, { type, cast, toDriver }: ColumnType): Draft<Column> {
  return {
    key,
    field: key,
    index: 0,
    name,
    sql: quoteName(name),
    castType: cast,
    type,
    notNull: false,
    hidden: false,
    readOnly: false,
    computed: false,
    sequence: undefined,
    defaultSql: undefined,
    defaultIsExpression: false,
    defaultFn: undefined,
    onUpdate: undefined,
    fromDrizzle: (value) => mapElements(value, type.dimensions, (item) => fromDrizzleElement(item, type, toDriver)),
  };
}

export function followCasing(column: Draft<Column>, source: DrizzleColumn, casing: Casing): void {
  casing.track(() => {
    column.name = casing.nameOf(source);
    column.sql = quoteName(column.name);
  });
}

export function readColumn(key: string, source: DrizzleColumn, table: string, reader: Reader): Draft<Column> {
  const { casing } = reader;
  const type = readColumnType(source, reader);
  const column = bareColumn(key, source.name, type);
  followCasing(column, source, casing);
  column.notNull = source.notNull;
  column.computed = source.generated !== undefined;
  column.sequence = source.generatedIdentity?.type ?? (type.serial ? 'serial' : undefined);

  const supplier = (produce: (() => unknown) | undefined) =>
    produce && (() => supplied(produce(), type, table, casing));
  column.onUpdate = supplier(source.onUpdateFn);
  column.defaultFn = supplier(source.defaultFn) ?? (source.default === undefined ? column.onUpdate : undefined);

  if (source.default !== undefined && source.default !== null) {
    const value = supplied(source.default, type, table, casing);
    const inline = (text: string | null) => (text === null ? 'null' : quoteText(text));
    column.defaultSql = value.kind === 'sql' ? value.render(inline) : `${inline(value.text)}::${type.cast}`;
    column.defaultIsExpression = isSql(source.default);
  }
  return column;
}

function supplied(value: unknown, { type, toDriver }: ColumnType, table: string, casing: Casing): SuppliedValue {
  const stored = type.custom?.stored ?? { ...type, dimensions: 0 };
  // `drizzle-kit pull` writes some array defaults as PostgreSQL's own text.
  const isList = type.dimensions > 0 && Array.isArray(value);
  const unmapped = value === null || value === undefined || type.dimensions > 0 || isSql(value);
  const mapped = unmapped ? value : toDriver(value);
  if (isSql(mapped)) {
    return { kind: 'sql', render: (bind, alias) => withAlias(renderSql(mapped, casing, bind), table, alias) };
  }
  if (isList) return { kind: 'text', text: arrayLiteral(value, type, (item) => driverText(toDriver(item), stored)) };
  return { kind: 'text', text: mapped === null || mapped === undefined ? null : driverText(mapped, stored) };
}
