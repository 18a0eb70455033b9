import { collide, differ, inherited, pointsAt } from './match.ts';
import type { Reading, Row } from './reading.ts';
import type { Values } from './schema.ts';
import { changesKey } from './values.ts';

/** A refusal that is allowed although the reference would answer otherwise. Nothing may be written with it. */
export interface Leeway {
  code: string;
  reason: string;
}

type Objects = [under: string, object: any][];

/** Every object of an input, with the name of the field that it stands in. */
export function objectsIn(input, under = 'arguments'): Objects {
  if (Array.isArray(input)) return input.flatMap((item) => objectsIn(item, under));
  if (typeof input !== 'object' || input === null) return [];
  return [[under, input], ...Object.keys(input).flatMap((field) => objectsIn(input[field], field))];
}

/** Where more than one answer is right, and the planner's known limits. */
export function leewayFor(reading: Reading, args): Leeway[] {
  const objects = objectsIn(args);
  const labels = objects.flatMap(([under, { _ref }]) => (_ref && under !== 'connect' ? [_ref] : []));
  const hasBranches = objects.some(([under, object]) => under === 'replace' || (object.where && object.create));
  const rows = reading.all();
  const fails = (code: string) => reading.errors.some((error) => error.code === code);
  const leeway: Leeway[] = [];
  const allow = (reason: string, applies: boolean, ...codes: string[]) => {
    if (applies) leeway.push(...codes.map((code) => ({ code, reason })));
  };

  // What is wrong on its face may be refused even in a branch that is not taken.
  const hasUnknownLabel = objects.some(([, { _ref }]) => _ref && !labels.includes(_ref));
  const setsAndRaises = objects.some(([, data]) => Object.keys(data._inc ?? {}).some((column) => column in data));
  allow('unknown _ref', hasUnknownLabel, 'NOT_FOUND');
  allow('repeated _ref', new Set(labels).size < labels.length, 'CONFLICTING_INPUT');
  allow('column set and raised', setsAndRaises, 'CONFLICTING_INPUT');

  // Two names for one fault, where the key is also that of a row which may be created.
  const lacksRow = fails('NOT_FOUND') && rows.some((row) => row.created && row.ifIncomplete.has('NOT_FOUND'));
  allow('link to a deleted row', hasBranches && rows.some(linksDeletedRow), 'NOT_FOUND');
  allow('one key for two rows', hasBranches && fails('UNIQUE_VIOLATION'), 'CONFLICTING_INPUT');
  allow('missing row given by key alone', hasBranches && lacksRow, 'INVALID_INPUT');
  allow('saved key from two parents', fails('CONFLICTING_INPUT') && rows.some(isTornByParents), 'REQUIRED_RELATION');

  // Limits: the outcome may be valid, and is refused.
  const twins = rows.some((row) => isHiddenTwin(rows, row, objects));
  const namesake = rows.some((row) => hasNamesake(rows, row) || isDecoyed(row, objects));
  const rekeyed = rows.some((row) => outrunsChildren(reading, row));
  const replaced = rows.some((row) => isReplaced(reading, row));
  allow('twins whose parent is named by two keys', twins, 'UNIQUE_VIOLATION', 'NOT_FOUND', 'CONFLICTING_INPUT');
  allow('key of both a stored row and a new one', namesake, 'CONFLICTING_INPUT');
  allow('key change that does not cascade', rekeyed, 'FOREIGN_KEY_VIOLATION', 'UNIQUE_VIOLATION', 'CONFLICTING_INPUT');
  allow('parent replaced under its children', replaced, 'FOREIGN_KEY_VIOLATION', 'UNIQUE_VIOLATION');
  allow('child taken along by a new key', rows.some(isTakenAlong), 'CONFLICTING_INPUT', 'REQUIRED_RELATION');
  allow(
    'no temporary value',
    rows.some((row) => tradesWithoutRoom(reading, row) || undoesTradedCascade(reading, row)),
    'UNIQUE_VIOLATION',
  );
  return leeway;
}

const linksDeletedRow = ({ deleted, links }: Row) =>
  links.some(({ parent }) => deleted === 'byVerb' || parent.deleted === 'byVerb');

/** Two parents disagree on a part of a saved row's key, so it is open which row is meant. */
const isTornByParents = ({ table, links, ifIncomplete }: Row) =>
  ifIncomplete.size > 0 &&
  table.keys.flat().some((column) => {
    const values = links.map(({ foreignKey, parent }) => inherited(foreignKey, parent.after)[column]);
    return new Set(values.filter((value) => value !== undefined)).size > 1;
  });

/** A row leaves one parent only because a second parent's key changes in a column that they share. */
function isTakenAlong({ table, before, after, links }: Row): boolean {
  const isRekeyed = ({ foreignKey, parent }: Row['links'][number]) =>
    !!parent.before && differ(parent.before, parent.after, foreignKey.parentColumns);
  return table.foreignKeys.some((left) => {
    if (!before || !differ(before, after, left.columns) || links.some((link) => link.foreignKey === left)) return false;
    return links.some((link) => isRekeyed(link) && link.foreignKey.columns.some((it) => left.columns.includes(it)));
  });
}

/** Only the database knows that `{ id: 1 }` and `{ email: "a" }` are one parent, and twins are paired before that. */
function isHiddenTwin(rows: Row[], row: Row, objects: Objects): boolean {
  if (!row.isTwin) return false;
  return row.table.foreignKeys.some((foreignKey) => {
    if (!foreignKey.columns.some((column) => row.table.keys.flat().includes(column))) return false;
    const parent = rows.find((it) => it.table === foreignKey.parent && pointsAt(foreignKey, row.after, it.after));
    if (!parent?.before) return false;
    const byColumns = objects.some(([, object]) => foreignKey.columns.some((it) => object[it] === row.after[it]));
    return new Set([...parent.namedBy, ...(byColumns ? [foreignKey.parentColumns.toSorted().join()] : [])]).size > 1;
  });
}

/** Twins are paired before it is known that the key finds a stored row, so the two parents' new children pair too. */
function hasNamesake(rows: Row[], { table, before, namedBy }: Row): boolean {
  const keys = [...namedBy]
    .map((columns) => columns.split(','))
    .filter((key) => key.every((it) => before?.[it] != null));
  const isNamesake = ({ after }: Row) => keys.some((key) => !differ(before as Values, after, key));
  const created = rows.filter((row) => row.created);
  return (
    created.some((row) => row.table === table && isNamesake(row)) && created.some((row) => row.soughtAs.length > 0)
  );
}

/** The same, where the `create` beside a `where` that finds its row has the key of another row, which is new. */
function isDecoyed({ created, table, after }: Row, objects: Objects): boolean {
  const isDecoy = ({ where, create }, column: string) =>
    where && after[column] !== null && create?.[column] === after[column] && where[column] !== after[column];
  return !!created && table.keys.flat().some((column) => objects.some(([, object]) => isDecoy(object, column)));
}

/** A row is deleted, and its stored child is given to another row that takes the same key. */
function isReplaced(reading: Reading, parent: Row): boolean {
  if (!parent.deleted) return false;
  return parent.table.referencedBy.some(
    (foreignKey) =>
      foreignKey.onUpdate !== 'cascade' &&
      reading
        .formerChildren(parent, foreignKey)
        .some((child) => !child.deleted && pointsAt(foreignKey, child.after, parent.before as Values)),
  );
}

/**
 * A table's rows are updated in one step, before a parent's key changes or after it. Under ON UPDATE NO ACTION, the
 * children that the parent had need the one, and those that it may get the other. The order is chosen before any row is
 * seen, so a child that is given any column of the foreign key may count as one that it gets.
 */
function outrunsChildren(reading: Reading, parent: Row): boolean {
  return parent.table.referencedBy.some((foreignKey) => {
    if (foreignKey.onUpdate !== 'no action' && foreignKey.onUpdate !== 'restrict') return false;
    if (!parent.before || parent.deleted || !changesKey(reading, parent, foreignKey)) return false;
    const had = reading
      .formerChildren(parent, foreignKey)
      .some((row) => !row.deleted && !row.detachedFrom.has(foreignKey));
    const mayBeStored = (row: Row) => row.table === foreignKey.child && (row.before || row.soughtAs.length > 0);
    const givenColumns = ({ given, links }: Row) => [
      ...given.filter(({ value }) => value !== null).map(({ column }) => column),
      ...links.flatMap((link) => link.foreignKey.columns),
    ];
    const mayArrive = (row: Row) => givenColumns(row).some((column) => foreignKey.columns.includes(column));
    return had && reading.all().filter(mayBeStored).some(mayArrive);
  });
}

/** Two rows swap a key in which any value but a parent's, or the one that their children hold, is refused. */
function tradesWithoutRoom(reading: Reading, row: Row): boolean {
  const { table, before, after } = row;
  return table.keys.some((key) => {
    if (!before || !differ(before, after, key)) return false;
    const isPartner = (other: Row) =>
      other.table === table && other.before && !differ(other.before, after, key) && !differ(other.after, before, key);
    const namesParents = key.every((column) => table.foreignKeys.some(({ columns }) => columns.includes(column)));
    const isHeld = table.referencedBy.some(
      (foreignKey) =>
        foreignKey.onUpdate === 'no action' &&
        changesKey(reading, row, foreignKey) &&
        reading.formerChildren(row, foreignKey).length > 0,
    );
    return (namesParents || isHeld) && reading.all().some(isPartner);
  });
}

/** A cascade swaps the keys of two children, which the input repeats, so that they have to swap back. */
function undoesTradedCascade(reading: Reading, row: Row): boolean {
  return row.table.foreignKeys.some((foreignKey) => {
    const parent = row.before && foreignKey.onUpdate === 'cascade' && reading.formerParent(row, foreignKey);
    if (!parent || parent.deleted || !changesKey(reading, parent, foreignKey)) return false;
    const carried = { ...row.before, ...inherited(foreignKey, parent.after) };
    const isInTheWay = (other: Row) =>
      other !== row && other.table === row.table && other.before && collide(row.table, carried, other.after);
    return !differ(row.before as Values, row.after, foreignKey.columns) && reading.all().some(isInTheWay);
  });
}
