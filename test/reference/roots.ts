import { findOwn } from './find.ts';
import { at, type Place, type Reading, type Row } from './reading.ts';
import { save } from './save.ts';
import type { Table } from './schema.ts';
import { create, filtered, remove, update, upsert } from './verbs.ts';

const top: Place = { path: [], owners: [] };

function chosen(reading: Reading, table: Table, { where, all }): Row[] {
  if (Object.keys(where).length === 0 && !all) reading.fail('INVALID_INPUT', at(top, 'where'));
  return filtered(reading, reading.storedRows(table), where);
}

const named = (reading: Reading, table: Table, { where }) =>
  findOwn(reading, table, where, undefined, at(top, 'where'));

/** Each root field notes what its arguments say, and gives the rows that it returns. */
export const rootFields = {
  create: (reading, table, { data }) => [create(reading, table, data, at(top, 'data'))],
  update: (reading, table, args) => [update(reading, named(reading, table, args), args.data, at(top, 'data'))],
  delete: (reading, table, args) => [remove(named(reading, table, args), top)],
  upsert: (reading, table, args) => [upsert(reading, table, args, undefined, top)],
  save: (reading, table, { data }) => [save(reading, table, data, undefined, at(top, 'data'))],
  createMany: (reading, table, { data }) => data.map((row, i) => create(reading, table, row, at(top, 'data', i))),
  saveMany: (reading, table, { data }) =>
    data.map((row, i) => save(reading, table, row, undefined, at(top, 'data', i))),
  updateMany: (reading, table, args) =>
    chosen(reading, table, args).map((row) => update(reading, row, args.data, at(top, 'data'))),
  deleteMany: (reading, table, args) => chosen(reading, table, args).map((row) => remove(row, top)),
} satisfies Record<string, (reading: Reading, table: Table, args) => Row[]>;

export type Operation = keyof typeof rootFields;
