import type { RootField } from '../../reference/index.ts';
import type { Operation } from '../../reference/roots.ts';
import type { Database, Table } from '../../reference/schema.ts';
import { schema } from '../schema.ts';
import { createData, withRepeats } from './create.ts';
import type { Dice } from './dice.ts';
import { Draft, type Input, type Spot } from './draft.ts';
import { savedNewRow, savedRow, savedRows } from './save.ts';
import { bulkData, updateData, upsertInput, versionedKey } from './update.ts';

const OPERATIONS = {
  create: 4,
  update: 16,
  delete: 2,
  upsert: 2,
  save: 6,
  createMany: 2,
  saveMany: 3,
  updateMany: 2,
  deleteMany: 1,
};

const bulkWhere = (draft: Draft, table: Table) =>
  draft.dice.chance(0.15) ? { where: {}, all: draft.dice.chance(0.8) } : { where: draft.filter(table) };

const argumentsOf: Record<Operation, (draft: Draft, table: Table, spot: Spot) => Input> = {
  create: (draft, table, spot) => ({ data: createData(draft, table, spot) }),
  update(draft, table, spot) {
    const row = draft.anyRow(table);
    const where = draft.dice.chance(0.04) ? draft.missingKey(table) : versionedKey(draft, table, row);
    return { where, data: updateData(draft, table, row, spot) };
  },
  delete: (draft, table) => ({ where: versionedKey(draft, table, draft.anyRow(table)) }),
  upsert: (draft, table, spot) => upsertInput(draft, table, draft.anyRow(table), spot),
  save: (draft, table, spot) => ({
    data: draft.dice.chance(0.25) ? savedNewRow(draft, table, spot) : savedRow(draft, table, draft.anyRow(table), spot),
  }),
  createMany: (draft, table, spot) => ({ data: draft.dice.times(1, 3, () => createData(draft, table, spot)) }),
  saveMany(draft, table, { depth }) {
    const stored = savedRows(draft, table, draft.dice.some(draft.database[table.name], 0, 3), { depth: depth - 1 });
    const added = draft.dice.times(0, 2, () => savedNewRow(draft, table, { depth: depth - 1 }));
    return { data: withRepeats(draft, [...added, ...stored]) };
  },
  updateMany: (draft, table, spot) => ({ ...bulkWhere(draft, table), data: bulkData(draft, table, spot) }),
  deleteMany: bulkWhere,
};

/** Tables with more relations come up more often. */
export const randomTable = (dice: Dice): Table =>
  dice.pick(Object.values(schema).flatMap((table) => Array(1 + table.relations.length).fill(table)));

export const randomTarget = (dice: Dice) => ({
  operation: dice.weighted(OPERATIONS) as Operation,
  table: randomTable(dice).name,
});

export function randomField(dice: Dice, database: Database, { operation, table } = randomTarget(dice)): RootField {
  const draft = new Draft(dice, database);
  const args = argumentsOf[operation](draft, schema[table], { depth: dice.pick([1, 2, 2, 3]) });
  draft.finish();
  return { operation, table, args: JSON.parse(JSON.stringify(args)) };
}
