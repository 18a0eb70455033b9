import type { Reading, Row } from './reading.ts';
import { columnOf, detachableColumns, type ForeignKey, ownColumns, type Value } from './schema.ts';

const parentColumn = (foreignKey: ForeignKey, column: string) =>
  foreignKey.parentColumns[foreignKey.columns.indexOf(column)];

/** Every value that the input gives a column, directly or by a link. */
export function statedValues(reading: Reading, row: Row, column: string): Value[] {
  if (row.given.length + row.links.length + row.detachedFrom.size === 0) return [];
  const old = row.before?.[column] ?? null;
  const given = row.given
    .filter((it) => it.column === column)
    .map(({ value, increment }) => (increment ? (old === null ? null : Number(old) + Number(value)) : value));
  const linked = row.links
    .filter(({ foreignKey }) => foreignKey.columns.includes(column))
    .map(({ foreignKey, parent }) => finalValue(reading, parent, parentColumn(foreignKey, column)));
  const detached = [...row.detachedFrom].filter((foreignKey) => detachableColumns(foreignKey).includes(column));
  return [...given, ...linked, ...detached.map(() => null)];
}

export function finalValue(reading: Reading, row: Row, column: string): Value {
  const stated = statedValues(reading, row, column);
  if (stated.length > 0) return stated[0];
  if (row.before) return unstatedValue(reading, row, column, row.before[column]);
  const { generated, default: value } = columnOf(row.table, column);
  return generated ? reading.generateId(row) : value;
}

/** What the foreign keys' own actions make of a column. */
export function unstatedValue(reading: Reading, row: Row, column: string, old: Value): Value {
  for (const foreignKey of row.table.foreignKeys) {
    const parent = foreignKey.columns.includes(column) && reading.formerParent(row, foreignKey);
    if (!parent || !(parent.deleted || changesKey(reading, parent, foreignKey))) continue;
    if (whereTo(reading, row, foreignKey) === 'leaves') continue;
    const action = parent.deleted ? foreignKey.onDelete : foreignKey.onUpdate;
    if (action === 'set null') return null;
    if (action === 'set default') return defaultedValue(reading, row, foreignKey, column);
    if (action === 'cascade' && !parent.deleted) return finalValue(reading, parent, parentColumn(foreignKey, column));
  }
  return old;
}

/** A default names a parent as it was before, like any key, and so is subject to a change of that parent's key. */
function defaultedValue(reading: Reading, row: Row, foreignKey: ForeignKey, column: string): Value {
  const value = columnOf(row.table, column).default;
  const heir = reading.formerParent({ ...row, before: { ...row.before, [column]: value } }, foreignKey);
  if (!heir || heir.deleted || !changesKey(reading, heir, foreignKey)) return value;
  if (foreignKey.onUpdate === 'cascade') return finalValue(reading, heir, parentColumn(foreignKey, column));
  return foreignKey.onUpdate === 'set null' ? null : value;
}

export const changesKey = (reading: Reading, parent: Row, foreignKey: ForeignKey) =>
  foreignKey.parentColumns.some((column) => finalValue(reading, parent, column) !== parent.before?.[column]);

/** What the input says about a stored row and the parent that it had. */
export function whereTo(reading: Reading, row: Row, foreignKey: ForeignKey): 'stays' | 'leaves' | 'unsaid' {
  const links = row.links.filter((link) => link.foreignKey === foreignKey);
  const former = reading.formerParent(row, foreignKey);
  if (links.length > 0) return links.some((link) => link.parent === former) ? 'stays' : 'leaves';

  const own = ownColumns(foreignKey);
  const columns = own.length > 0 ? own : foreignKey.columns;
  const stated = columns.map((column) => statedValues(reading, row, column));
  if (stated.some((values, i) => values.some((value) => value !== row.before?.[columns[i]]))) return 'leaves';
  return columns.every((column) => row.given.some((it) => it.column === column)) ? 'stays' : 'unsaid';
}
