import { differ, hasValues, inherited, isComplete, pick } from './match.ts';
import type { Place, Reading, Row } from './reading.ts';
import type { ForeignKey, Relation, Table, Values } from './schema.ts';

/** The row and relation under which a part of the input stands. */
export interface Under {
  row: Row;
  relation: Relation;
}

/** A key as it reads before the write and after it. They differ where a parent supplies a value that changes. */
export interface Key {
  before: Values;
  after: Values;
}

export function suppliedBy(reading: Reading, foreignKey: ForeignKey, parent: Row): Key {
  const after = reading.hindsight(parent)?.after ?? parent.before ?? {};
  return { before: inherited(foreignKey, parent.before ?? after), after: inherited(foreignKey, after) };
}

export function withoutVersion(table: Table, values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([column]) => column !== table.version));
}

function completeKey(reading: Reading, table: Table, where: Values, under: Under | undefined, place: Place): Key {
  const given = withoutVersion(table, where);
  if (table.keys.some((key) => isComplete(given, key))) return { before: given, after: given };
  const foreignKey = under?.relation.kind === 'children' ? under.relation.foreignKey : undefined;
  const key = table.keys.find((it) => it.every((column) => column in given || foreignKey?.columns.includes(column)));
  if (!key || !under || !foreignKey) {
    reading.fail('INVALID_INPUT', place);
    return { before: given, after: given };
  }
  const { before, after } = suppliedBy(reading, foreignKey, under.row);
  // A new parent has no stored children, even if it takes the key of a deleted one.
  const isUnderNew = !under.row.before && foreignKey.columns.every((it) => key.includes(it) && !(it in given));
  const former = isUnderNew ? Object.fromEntries(key.map((column) => [column, Number.NaN])) : pick(before, key);
  return { before: { ...former, ...given }, after: { ...pick(after, key), ...given } };
}

/** The rows whose primary key stands anywhere in the input, in a branch that is taken or not. */
export function noteNamedRows(reading: Reading, table: Table, input) {
  if (typeof input !== 'object' || input === null) return;
  const [primaryKey] = table.keys;
  const named = reading.storedRows(table).find(({ before }) => !differ(before as Values, input, primaryKey));
  if (named) named.namedByPrimaryKey = true;
  for (const field of Object.keys(input)) {
    const relation = table.relations.find(({ name }) => name === field);
    if (field !== '_inc') noteNamedRows(reading, relation?.target ?? table, input[field]);
  }
}

export function findStored(among: Row[], key: Values): Row | undefined {
  const row = among.find(({ before }) => before && hasValues(before, key));
  row?.namedBy.add(Object.keys(key).sort().join());
  return row;
}

function findCreated(reading: Reading, table: Table, test: (row: Row) => boolean): Row | undefined {
  const rows = reading.previous?.all().filter((row) => row.table === table && row.created && test(row)) ?? [];
  const first = rows.find((row) => row.created === 'plain') ?? rows.sort((a, b) => (a.id < b.id ? -1 : 1))[0];
  return first && reading.newRow(table, first.id);
}

/** The one new row that stands for a key which no stored row has, however often the input asks for it. */
export function rowForMissingKey(reading: Reading, table: Table, key: Values, place: Place): Row {
  const isKnown = Object.values(key).every((value) => value !== undefined);
  const isTwin = (row: Row) => isKnown && [row.after, ...row.soughtAs].some((values) => hasValues(values, key));
  const own = reading.previous?.rows.get(place.path.join('.'))?.after;
  const seeksThis = (row: Row) => !!own && row.soughtAs.some((sought) => hasValues(own, sought));
  const row =
    findCreated(reading, table, (it) => isTwin(it) || seeksThis(it)) ?? reading.newRow(table, place.path.join('.'));
  row.isTwin ||= row.id !== place.path.join('.');
  row.soughtAs.push(key);
  row.created ??= 'unlessFound';
  return row;
}

export function checkVersion(reading: Reading, { table, before }: Row, values: Values, place: Place) {
  const { version } = table;
  if (before && version && values[version] != null && values[version] !== before[version]) {
    reading.fail('STALE_VERSION', place);
  }
}

const scopeOf = (reading: Reading, table: Table, under?: Under) =>
  under ? reading.related(under.row, under.relation) : reading.storedRows(table);

/** For `update`, `delete` and `disconnect`, which stay within their parent. */
export function findOwn(reading: Reading, table: Table, where: Values, under: Under | undefined, place: Place): Row {
  const key = completeKey(reading, table, where, under, place);
  const row = findStored(scopeOf(reading, table, under), key.before) ?? reading.missingRow(table, place);
  checkVersion(reading, row, where, place);
  return row;
}

export function findForUpsert(reading: Reading, table: Table, where: Values, under: Under | undefined, place: Place) {
  const key = completeKey(reading, table, where, under, place);
  const row = findStored(scopeOf(reading, table, under), key.before);
  if (row) checkVersion(reading, row, where, place);
  return row ?? rowForMissingKey(reading, table, key.after, place);
}

export function findOrCreate(reading: Reading, where: Values, under: Under, place: Place): Row {
  const table = under.relation.target;
  const key = completeKey(reading, table, where, under, place);
  return findStored(reading.storedRows(table), key.before) ?? rowForMissingKey(reading, table, key.after, place);
}

export function findToConnect(reading: Reading, where: Values, under: Under, place: Place): Row {
  const table = under.relation.target;
  if (where._ref !== undefined) {
    reading.events.add('link by _ref');
    const labelled = reading.previous?.all().find((row) => row.table === table && row.labels.has(where._ref));
    return labelled ? reading.newRow(table, labelled.id) : reading.missingRow(table, place);
  }
  const key = completeKey(reading, table, where, under, place);
  const stored = findStored(reading.storedRows(table), key.before);
  if (stored && reading.hindsight(stored)?.deleted !== 'byVerb') return stored;
  const created = findCreated(reading, table, (row) => hasValues(row.after, key.after));
  if (created) created.isTwin = true;
  if (created) reading.events.add('link to a new row by key');
  return created ?? stored ?? reading.missingRow(table, place);
}
