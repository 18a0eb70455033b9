import { collide, inherited, isComplete, pointsAt } from '../../reference/match.ts';
import { type Column, type Database, detachableColumns, type Table, type Values } from '../../reference/schema.ts';
import { schema } from '../schema.ts';
import type { Dice } from './dice.ts';

const CROWDED = ['chapters', 'paragraphs', 'follows', 'bookTags', 'copies', 'folders'];

/** A few rows a table, densely linked. `offset` keeps the keys of two such databases apart. */
export function randomDatabase(dice: Dice, offset = 0): Database {
  const database: Database = {};
  for (const table of Object.values(schema)) {
    const count = CROWDED.includes(table.name) ? dice.int(4, 8) : dice.int(2, 4);
    database[table.name] = Array.from({ length: count }, (_, i) =>
      Object.fromEntries(table.columns.map((column) => [column.name, ownValue(dice, table, column, offset + i + 1)])),
    );
  }
  for (const table of Object.values(schema)) {
    for (const row of database[table.name]) chooseParents(dice, database, table, row);
    database[table.name] = database[table.name].filter((row, i, rows) => !collides(table, row, rows.slice(0, i)));
  }
  return withoutDanglingKeys(database);
}

function ownValue(dice: Dice, table: Table, { name, type, notNull, generated }: Column, serial: number) {
  if (name === 'tenant') return 'ours';
  if (table.foreignKeys.some(({ columns }) => columns.includes(name))) return null;
  if (!notNull && dice.chance(0.2)) return null;
  if (type === 'boolean') return dice.chance(name === 'featured' ? 0.4 : 0.7);
  const isUniqueAlone = table.keys.some((key) => key.length === 1 && key[0] === name);
  const number = generated || isUniqueAlone ? serial : dice.int(1, 4);
  return type === 'int' ? number : `${name}${number}`;
}

function chooseParents(dice: Dice, database: Database, table: Table, row: Values) {
  for (const foreignKey of table.foreignKeys) {
    if (detachableColumns(foreignKey).length > 0 && dice.chance(0.3)) continue;
    // The first rows get most of the children, so that lists are long enough to rearrange.
    const parents = database[foreignKey.parent.name].slice(0, foreignKey.oneToOne ? undefined : dice.int(1, 4));
    Object.assign(row, inherited(foreignKey, dice.pick(parents)));
  }
}

const collides = (table: Table, row: Values, others: Values[]) => others.some((other) => collide(table, row, other));

/** Detaches or removes the rows whose parent is not there, until none is left. */
export function withoutDanglingKeys(database: Database): Database {
  for (const table of Object.values(schema)) {
    for (const foreignKey of table.foreignKeys) {
      const rows = database[table.name];
      const hasParent = (row: Values) => database[foreignKey.parent.name].some((it) => pointsAt(foreignKey, row, it));
      const dangling = rows.find((row) => isComplete(row, foreignKey.columns) && !hasParent(row));
      if (!dangling) continue;
      const nulls = Object.fromEntries(detachableColumns(foreignKey).map((column) => [column, null]));
      const instead = Object.keys(nulls).length > 0 ? [{ ...dangling, ...nulls }] : [];
      return withoutDanglingKeys({ ...database, [table.name]: rows.flatMap((it) => (it === dangling ? instead : it)) });
    }
  }
  return database;
}
