import { driverText } from '../../values/driver.ts';
import { readSqlType } from '../../values/sql-type.ts';
import type { Casing } from './casing.ts';
import { type DrizzleColumn, type DrizzleSql, quoteName } from './internals.ts';

/** Reads alike whatever `standard_conforming_strings` is. */
export function quoteText(text: string): string {
  return `${text.includes('\\') ? 'E' : ''}'${text.replace(/['\\]/g, '$&$&')}'`;
}

const ANY = readSqlType('text').type;

/** A driver leaves a parameter's type open. Ours are all text, so the JavaScript type has to say what is meant. */
function castFor(value: unknown): string {
  if (typeof value === 'number') return value === (value | 0) ? '::integer' : '::numeric';
  if (typeof value === 'bigint') return '::bigint';
  if (typeof value === 'boolean') return '::boolean';
  if (value instanceof Date) return '::timestamptz';
  if (value instanceof Uint8Array) return '::bytea';
  return typeof value === 'object' ? '::jsonb' : '';
}

/** The text of one of Drizzle's `sql` templates. `place` gives the expression for each parameter's text. */
export function renderSql(sql: DrizzleSql, casing: Casing, place: (text: string) => string): string {
  return sql.toQuery({
    casing: { getColumnCasing: (column: DrizzleColumn) => casing.nameOf(column) },
    escapeName: quoteName,
    escapeString: quoteText,
    escapeParam(_: number, value: unknown) {
      if (value === null || value === undefined) return 'null';
      return `${place(driverText(value, ANY))}${castFor(value)}`;
    },
  }).sql;
}

/** Makes SQL that names its own table's columns fit a statement in which that table is called `alias`. */
export function withAlias(sql: string, table: string, alias: string | undefined): string {
  const pieces = sql.split(`${table}.`);
  const hasOwnSubquery = pieces.some((piece) => piece.toLowerCase().includes(`from ${table.toLowerCase()}`));
  return hasOwnSubquery ? sql : pieces.join(alias === undefined ? '' : `${alias}.`);
}

/** The parameter of a template such as sql`${text}::jsonb`, which is all that some `toDriver` functions add. */
export function soleParameter(sql: DrizzleSql, casing: Casing): string | undefined {
  let parameter: string | undefined;
  const text = renderSql(sql, casing, (value) => {
    parameter = value;
    return '?';
  });
  return /^\s*\?(?:\s*::[\w ."()[\],]+)*\s*$/.test(text) ? parameter : undefined;
}
