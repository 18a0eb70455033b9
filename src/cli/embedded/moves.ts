import type { Query } from '../../node/database.ts';
import type { LiveColumn, LiveTable } from '../catalog/types.ts';

/** Where the rows of an old table go. They wait as text in the table `aside`. */
export interface Move {
  readonly from: LiveTable;
  readonly aside: string;
  readonly to: LiveTable | undefined;
  /** The columns of `to` that get their old values. */
  readonly kept: readonly LiveColumn[];
}

export function planMove(from: LiveTable, aside: string, tables: readonly LiveTable[]): Move {
  const to = tables.find(({ sql }) => sql === from.sql);
  const kept = to?.columns.filter(({ name, generated }) => !generated && from.columns.some((old) => old.name === name));
  return { from, aside, to, kept: kept ?? [] };
}

/** The table, or the columns, whose stored values the move would drop or round. */
export async function lossesOf(query: Query, { from, aside, kept }: Move): Promise<string[]> {
  const holds = (condition: string) => someRow(query, `${aside} where ${condition}`);
  if (kept.length === 0) return (await holds('true')) ? [from.name] : [];

  const lost: string[] = [];
  for (const old of from.columns.filter(({ generated }) => !generated)) {
    const column = kept.find(({ name }) => name === old.name);
    const loses = column ? await altersValues(holds, old, column) : await holds(`${old.sql} is not null`);
    if (loses) lost.push(`${from.name}.${old.name}`);
  }
  return lost;
}

type Holds = (condition: string) => Promise<boolean | undefined>;

/** A value is kept if it reads the same in the new type, or is equal again in the old one, as 1.5 and 1.50 are. */
async function altersValues(holds: Holds, old: LiveColumn, column: LiveColumn): Promise<boolean> {
  if (old.type === column.type) return false;
  const converted = `${old.sql}::${column.type}`;
  const readsOtherwise = `${converted}::text <> ${old.sql}`;
  // A value that the new type does not take at all is reported when the rows are put back.
  if (!(await holds(readsOtherwise))) return false;
  const comparable = old.type.replace(/^json\b/, 'jsonb');
  return (await holds(`${readsOtherwise} and ${converted}::${comparable} <> ${old.sql}::${comparable}`)) ?? true;
}

/** Undefined where PostgreSQL refuses the question, as for a cast that does not exist. */
async function someRow(query: Query, source: string): Promise<boolean | undefined> {
  await query('savepoint question');
  try {
    return (await query(`select from ${source} limit 1`)).length > 0;
  } catch {
    await query('rollback to question');
    return undefined;
  }
}
