import { inherited } from '../reference/match.ts';
import type { Database, Values } from '../reference/schema.ts';
import { randomDatabase } from './random/database.ts';
import type { Dice } from './random/dice.ts';
import { schema } from './schema.ts';

/** Both tenants read these and link to them, so their relations lead to the rows of both. */
const SHARED = ['publishers', 'tags'];

const own = ({ tenant }) => ({ tenant: { eq: tenant } });

/** Some tables go by their parent, so that rules through relations are tried too. */
const RULES = {
  profiles: (caller) => ({ author: own(caller) }),
  follows: (caller) => ({ follower: own(caller) }),
  chapters: (caller) => ({ book: own(caller) }),
  paragraphs: (caller) => ({ chapter: { book: own(caller) } }),
  bookTags: (caller) => ({ book: own(caller) }),
  shelves: (caller) => ({ shop: own(caller) }),
};

export const access = Object.fromEntries(
  Object.keys(schema).map((table) => {
    // A function, since `false` would take the verbs out of the schema and leave nothing to try.
    const write = SHARED.includes(table) ? () => false : (RULES[table] ?? own);
    return [table, { read: SHARED.includes(table) || write, create: write, update: write, delete: write }];
  }),
);

export const isTheirs = (row: Values) => row.tenant === 'theirs';

/** Two tenants' rows. Every text of theirs starts with "secret". */
export function twoTenants(dice: Dice): Database {
  const ours = randomDatabase(dice);
  const theirs = randomDatabase(dice, 100);
  const database: Database = {};
  for (const table of Object.values(schema)) {
    if (SHARED.includes(table.name)) {
      database[table.name] = ours[table.name].map((row) => ({ ...row, tenant: 'shared' }));
      continue;
    }
    const rows = theirs[table.name].map((row, index) => {
      const marked: Values = { ...row, tenant: 'theirs', note: `secret note ${index}` };
      for (const { name, type } of table.columns) {
        if (type === 'text' && row[name] !== null && name !== 'tenant') marked[name] = `secret ${name} ${row[name]}.`;
      }
      for (const foreignKey of table.foreignKeys.filter(({ parent }) => SHARED.includes(parent.name))) {
        Object.assign(marked, inherited(foreignKey, dice.pick(ours[foreignKey.parent.name])));
      }
      return marked;
    });
    const keys = rows.map((row) => JSON.stringify(table.keys[0].map((column) => row[column])));
    database[table.name] = [...ours[table.name], ...rows.filter((_, index) => keys.indexOf(keys[index]) === index)];
  }
  return database;
}

export const withoutTheirs = (database: Database): Database =>
  Object.fromEntries(Object.entries(database).map(([table, rows]) => [table, rows.filter((row) => !isTheirs(row))]));

/** What the generators see: mostly our rows, so that many writes succeed, and enough of theirs to aim at. */
export const withSomeOfTheirs = (dice: Dice, database: Database): Database => {
  const share = dice.pick([0, 0.2, 0.5, 1]);
  const isKnown = (row: Values) => !isTheirs(row) || dice.chance(share);
  return Object.fromEntries(Object.entries(database).map(([table, rows]) => [table, rows.filter(isKnown)]));
};
