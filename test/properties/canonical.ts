import { createHash } from 'node:crypto';
import { FIRST_GENERATED_ID } from '../reference/index.ts';
import type { Value, Values } from '../reference/schema.ts';

export interface TableRow {
  table: string;
  values: Values;
}

const isGenerated = (value: Value) => typeof value === 'number' && value >= FIRST_GENERATED_ID;

function print({ table, values }: TableRow, nameOf: (id: Value) => string): string {
  let line = table;
  for (const column of Object.keys(values).sort()) {
    line += ` ${column}=${isGenerated(values[column]) ? nameOf(values[column]) : values[column]}`;
  }
  return line;
}

/**
 * Rows as sorted lines in which it does not show which numbers the sequences gave. A generated key is named after the
 * rows that hold it, and each round takes in rows one link further away.
 */
export function canonical(rows: TableRow[]): string[] {
  const holding = rows.filter(({ values }) => Object.values(values).some(isGenerated));
  const ids = [...new Set(holding.flatMap(({ values }) => Object.values(values).filter(isGenerated)))];
  let names = new Map(ids.map((id) => [id, '']));
  for (let round = 0; round < 4; round++) {
    const rename = (id: Value) => {
      const holders = holding.filter(({ values }) => Object.values(values).includes(id));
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
  return a.filter((line) => {
    const index = rest.indexOf(line);
    return index < 0 || !rest.splice(index, 1);
  });
}
