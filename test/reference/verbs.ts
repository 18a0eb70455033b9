import { findForUpsert, findOrCreate, findOwn, findToConnect, type Under, withoutVersion } from './find.ts';
import { link, unlink, unlinkOthers } from './links.ts';
import { passes } from './match.ts';
import { at, inside, mention, type Place, type Reading, type Row } from './reading.ts';
import { save } from './save.ts';
import type { Table, Values } from './schema.ts';

export function create(reading: Reading, table: Table, data, place: Place): Row {
  const row = reading.newRow(table, place.path.join('.'));
  row.created = 'plain';
  return write(reading, row, data, place);
}

export function update(reading: Reading, row: Row, data, place: Place): Row {
  row.updated = true;
  return write(reading, row, data, place);
}

export function upsert(reading: Reading, table: Table, input, under: Under | undefined, place: Place): Row {
  const row = findForUpsert(reading, table, input.where, under, place);
  label(row, input.create);
  if (row.before) return update(reading, row, input.update, at(place, 'update'));
  return write(reading, row, { ...withoutVersion(table, input.where), ...input.create }, at(place, 'create'));
}

export function remove(row: Row, place: Place): Row {
  mention(row, place).deleted = 'byVerb';
  return row;
}

export const filtered = (reading: Reading, rows: Row[], filter) =>
  rows.filter((row) => passes(reading.database, row.table, row.before as Values, filter));

/** A label on a `create` that is not needed stands for the row that was found instead. */
function label(row: Row, { _ref }) {
  if (_ref) row.labels.add(_ref);
}

function write(reading: Reading, row: Row, data, place: Place): Row {
  label(mention(row, place), data);
  for (const { name: column } of row.table.columns) {
    if (column in data) row.given.push({ column, value: data[column] });
    if (data._inc && column in data._inc) row.given.push({ column, value: data._inc[column], increment: true });
  }
  for (const relation of row.table.relations) {
    for (const [verb, input] of Object.entries(data[relation.name] ?? {})) {
      if (input === null || input === false) continue;
      reading.events.add(`${verb} on ${relation.kind === 'children' && !relation.many ? 'child' : relation.kind}`);
      const here = at(inside(place, row), relation.name, verb);
      if (!relation.many) toOne[verb](reading, { row, relation }, input, here);
      else applyToMany(reading, { row, relation }, verb, input, here);
    }
  }
  return row;
}

function applyToMany(reading: Reading, under: Under, verb: string, input, place: Place) {
  if (verb === 'set' || verb === 'replace') unlinkOthers(reading, under, verb, place);
  if (verb === 'deleteMany') toMany.deleteMany(reading, under, input, place);
  else for (const [index, item] of input.entries()) toMany[verb](reading, under, item, at(place, index));
}

type Verb = (reading: Reading, under: Under, input, place: Place) => void;

function removeRelated(reading: Reading, under: Under, target: Row, place: Place) {
  if (under.relation.kind !== 'children') unlink(reading, under, target, 'disconnect', place);
  remove(target, place);
}

const linking: Record<string, Verb> = {
  create(reading, under, data, place) {
    link(reading, under, create(reading, under.relation.target, data, place), place);
  },
  connect(reading, under, where, place) {
    link(reading, under, findToConnect(reading, where, under, place), place);
  },
  connectOrCreate(reading, under, input, place) {
    const target = findOrCreate(reading, input.where, under, place);
    label(target, input.create);
    if (!target.before) write(reading, target, { ...input.where, ...input.create }, at(place, 'create'));
    link(reading, under, target, place);
  },
};

const toMany: Record<string, Verb> = {
  ...linking,
  set: linking.connect,
  replace(reading, under, data, place) {
    save(reading, under.relation.target, data, under, place);
  },
  update(reading, under, { where, data }, place) {
    update(reading, findOwn(reading, under.relation.target, where, under, place), data, at(place, 'data'));
  },
  upsert(reading, under, input, place) {
    link(reading, under, upsert(reading, under.relation.target, input, under, place), place);
  },
  delete(reading, under, where, place) {
    removeRelated(reading, under, findOwn(reading, under.relation.target, where, under, place), place);
  },
  disconnect(reading, under, where, place) {
    unlink(reading, under, findOwn(reading, under.relation.target, where, under, place), 'disconnect', place);
  },
  updateMany(reading, under, { where, data }, place) {
    for (const target of filtered(reading, reading.related(under.row, under.relation), where)) {
      update(reading, target, data, at(place, 'data'));
    }
  },
  deleteMany(reading, under, where, place) {
    for (const target of filtered(reading, reading.related(under.row, under.relation), where)) {
      removeRelated(reading, under, target, place);
    }
  },
};

function current(reading: Reading, { row, relation }: Under): Row | undefined {
  const [target] = reading.related(row, relation);
  target?.namedBy.add(`${row.id}.${relation.name}`);
  return target;
}

const currentOrMissing = (reading: Reading, under: Under, place: Place) =>
  current(reading, under) ?? reading.missingRow(under.relation.target, place);

const toOne: Record<string, Verb> = {
  ...linking,
  update(reading, under, data, place) {
    update(reading, currentOrMissing(reading, under, place), data, place);
  },
  upsert(reading, under, input, place) {
    const existing = current(reading, under);
    const target = existing
      ? update(reading, existing, input.update, at(place, 'update'))
      : create(reading, under.relation.target, input.create, at(place, 'create'));
    label(target, input.create);
    link(reading, under, target, place);
  },
  delete(reading, under, _true, place) {
    removeRelated(reading, under, currentOrMissing(reading, under, place), place);
  },
  disconnect(reading, under, _true, place) {
    const target = current(reading, under);
    if (target) unlink(reading, under, target, 'disconnect', place);
  },
};
