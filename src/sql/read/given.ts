import type { Column, Entity } from '../../model/types.ts';
import { arrayText } from '../filter.ts';
import type { Bind } from '../statement.ts';
import { operandType } from '../values.ts';
import { ORDINAL } from './statement.ts';

/** Rows that the user's code has at hand, each a list of texts for `columns`. */
export type GivenRows = readonly (readonly (string | null)[])[];

/** A source that has only these columns, and does not touch the table. */
export function givenSql(columns: readonly Column[], rows: GivenRows, bind: Bind): string {
  const arrays = columns.map((_, at) => `${bind(arrayText(rows.map((row) => row[at] ?? null)))}::text[]`);
  const names = columns.map((column) => `c${column.index}`);
  const outputs = columns.map((column) => `g.c${column.index}::${operandType(column)} ${quoted(column.name)}`);
  // As in `parentTable`, the subqueries keep the number of rows from the planner.
  const table = `unnest(${arrays.map((array) => `(select ${array})`).join(', ')}) with ordinality g(${names.join(', ')}, i)`;
  return `select ${outputs.join(', ')}, g.i ${ORDINAL} from ${table}`;
}

/** A source of the stored rows that have these keys. */
export function storedSql(entity: Entity, key: readonly Column[], rows: GivenRows, bind: Bind): string {
  const match = key.map((column) => `s.${column.sql} = g.${column.sql}`).join(' and ');
  return `select s.*, g.${ORDINAL} from (${givenSql(key, rows, bind)}) g join ${entity.sql} s on ${match}`;
}

function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
