import { createHash } from 'node:crypto';
import { FIRST_GENERATED_ID } from '../reference/index.ts';
import type { Value, Values } from '../reference/schema.ts';

export interface TableRow {
  table: string;
  values: Values;
}

const isGenerated = (value: Value) => typeof value === 'number' && value >= FIRST_GENERATED_ID;

function print({ table, values }: TableRow, nameOf: (id: Value) => string): string {
  const cell = (value: Value) => (isGenerated(value) ? nameOf(value) : JSON.stringify(value));
  const columns = Object.keys(values).sort();
  return `${table} ${columns.map((column) => `${column}=${cell(values[column])}`).join(' ')}`;
}

/**
 * Rows as sorted lines in which it does not show which numbers the sequences gave. A generated key is named after the
 * rows that hold it, and each round takes in rows one link further away.
 */
export function canonical(rows: TableRow[]): string[] {
  const ids = [...new Set(rows.flatMap(({ values }) => Object.values(values).filter(isGenerated)))];
  let names = new Map(ids.map((id) => [id, '']));
  for (let round = 0; round < 4; round++) {
    const rename = (id: Value) => {
      const holders = rows.filter(({ values }) => Object.values(values).includes(id));
      const lines = holders.map((row) => print(row, (other) => (other === id ? 'this' : `${names.get(other)}`)));
      return createHash('sha1').update(lines.sort().join()).digest('hex').slice(0, 8);
    };
    names = new Map(ids.map((id) => [id, rename(id)]));
  }
  return rows.map((row) => print(row, (id) => `#${names.get(id)}`)).sort();
}

/** The lines of `a` that `b` lacks, counting repeats. */
export function missingFrom(b: string[], a: string[]): string[] {
  const rest = [...b];
  return a.filter((line) => !rest.includes(line) || !rest.splice(rest.indexOf(line), 1));
}
