import { collide, differ, isComplete, pointsAt } from './match.ts';
import type { Reading, Row } from './reading.ts';
import type { ForeignKey } from './schema.ts';
import { changesKey, statedValues, whereTo } from './values.ts';

export function checkLabels(reading: Reading) {
  const labels = reading.all().flatMap((row) => [...row.labels]);
  if (new Set(labels).size < labels.length) reading.fail('CONFLICTING_INPUT');
}

export function checkContradictions(reading: Reading, row: Row) {
  if (row.given.length + row.links.length === 0 && !row.updated) return;
  const twoValues = row.table.columns.some(({ name }) => {
    const ways = new Set(row.given.filter((it) => it.column === name).map((it) => `${it.increment} ${it.value}`));
    return ways.size > 1 || new Set(statedValues(reading, row, name)).size > 1;
  });
  const twoParents = row.links.some((a) =>
    row.links.some((b) => a.foreignKey === b.foreignKey && a.parent !== b.parent),
  );
  const writtenAndDeleted = row.deleted && (row.updated || row.links.length > 0);
  const linkedToDeleted = row.links.some((link) => link.parent.deleted);
  const sharesOneToOne = row.links.some(
    ({ foreignKey, parent }) =>
      foreignKey.oneToOne &&
      reading
        .all()
        .some((it) => it !== row && it.links.some((l) => l.foreignKey === foreignKey && l.parent === parent)),
  );
  if (twoValues || twoParents || writtenAndDeleted || linkedToDeleted || sharesOneToOne)
    reading.fail('CONFLICTING_INPUT');
}

export function checkConstraints(reading: Reading, row: Row, survivors: Row[]) {
  const { table, after } = row;
  if (table.columns.some((column) => column.notNull && after[column.name] === null)) {
    for (const code of row.created && row.ifIncomplete.size > 0 ? row.ifIncomplete : ['INVALID_INPUT'])
      reading.fail(code);
  }
  if (table.check && !table.check(after)) reading.fail('CHECK_VIOLATION');

  const isTwin = (other: Row) => other !== row && other.table === table && collide(table, after, other.after);
  if (survivors.some(isTwin)) reading.fail('UNIQUE_VIOLATION');
  for (const foreignKey of table.foreignKeys) {
    const isParent = (other: Row) => other.table === foreignKey.parent && pointsAt(foreignKey, after, other.after);
    const dangles = isComplete(after, foreignKey.columns) && !survivors.some(isParent);
    if (dangles || blocksParent(reading, row, foreignKey)) reading.fail('FOREIGN_KEY_VIOLATION');
  }
}

/** A child blocks its parent's going even if another row then takes the parent's key. */
function blocksParent(reading: Reading, row: Row, foreignKey: ForeignKey): boolean {
  const parent = reading.formerParent(row, foreignKey);
  if (!parent || !row.before || !(parent.deleted || changesKey(reading, parent, foreignKey))) return false;
  const action = parent.deleted ? foreignKey.onDelete : foreignKey.onUpdate;
  if (action !== 'no action' && action !== 'restrict') return false;
  return whereTo(reading, row, foreignKey) === 'unsaid' && !differ(row.before, row.after, foreignKey.columns);
}
