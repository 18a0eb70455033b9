import { mention, type Reading, type Row } from './reading.ts';
import { detachableColumns, type ForeignKey, type Relation } from './schema.ts';
import { whereTo } from './values.ts';

const cascades = (relation: Relation) => relation.onDelete === 'cascade' || relation.orphans === 'delete';

/** Works out which rows are detached and which are deleted, beyond those that the input deletes by name. */
export function settleRemovals(reading: Reading) {
  for (const row of reading.all()) releaseOtherHolders(reading, row);
  const stuck = reading.all().filter((row) => !applyDrops(reading, row));

  const countDeleted = () => reading.all().filter((row) => row.deleted).length;
  for (let count = -1; count !== countDeleted(); ) {
    count = countDeleted();
    for (const row of reading.all()) {
      if (row.deleted) deleteChildren(reading, row);
      deleteOwnedParents(reading, row);
    }
  }
  if (stuck.some((row) => !row.deleted)) reading.fail('REQUIRED_RELATION');
}

function releaseOtherHolders(reading: Reading, row: Row) {
  for (const { foreignKey, parent } of row.links) {
    if (!foreignKey.oneToOne) continue;
    for (const holder of reading.formerChildren(parent, foreignKey)) {
      if (holder === row || holder.drops.some((drop) => drop.foreignKey === foreignKey)) continue;
      reading.events.add('one-to-one taken over');
      holder.drops.push({ foreignKey, by: 'set', owners: reading.all().filter((owner) => owner.beneath.has(row)) });
    }
  }
}

/** False if the row has to go from a parent and may not. */
function applyDrops(reading: Reading, row: Row): boolean {
  const drops = row.drops.map((drop) => ({ ...drop, destination: whereTo(reading, row, drop.foreignKey) }));
  let allowed = true;
  for (const { foreignKey, by, owners, destination } of drops) {
    if (destination === 'stays') {
      if (by === 'self' || by === 'disconnect') reading.fail('CONFLICTING_INPUT');
      continue;
    }
    mention(row, { owners });
    if (destination === 'leaves') {
      reading.events.add('dropped here, linked there');
      continue;
    }
    const { orphans } = by === 'self' ? foreignKey.toParent : foreignKey.toChildren;
    const detachable = detachableColumns(foreignKey).length > 0;
    if (orphans === 'refuse') {
      allowed = false;
    } else if ((orphans === 'delete' && by !== 'self') || (by === 'replace' && !detachable)) {
      reading.events.add('orphan deleted');
      row.deleted ??= 'byRule';
    } else if (detachable) {
      reading.events.add('orphan detached');
      row.detachedFrom.add(foreignKey);
    } else {
      allowed = false;
    }
  }
  return allowed;
}

function deleteChildren(reading: Reading, parent: Row) {
  for (const foreignKey of parent.table.referencedBy) {
    const byDatabase = foreignKey.onDelete === 'cascade';
    if (!byDatabase && !cascades(foreignKey.toChildren)) continue;
    for (const child of reading.formerChildren(parent, foreignKey)) {
      if (child.deleted || whereTo(reading, child, foreignKey) === 'leaves') continue;
      reading.events.add(byDatabase ? 'cascade by the database' : 'cascade by option');
      child.deleted = byDatabase ? 'byDatabase' : 'byRule';
    }
  }
}

function deleteOwnedParents(reading: Reading, row: Row) {
  for (const foreignKey of row.table.foreignKeys) {
    const parent = cascades(foreignKey.toParent) && reading.formerParent(row, foreignKey);
    if (!parent || parent.deleted || isHeld(reading, parent, foreignKey)) continue;
    const parentLetGo = row.drops.some((drop) => drop.foreignKey === foreignKey && drop.by !== 'self');
    if (parentLetGo || (!row.deleted && foreignKey.toParent.orphans !== 'delete')) continue;
    reading.events.add('owned parent deleted');
    parent.deleted = 'byRule';
    for (const owner of reading.all()) if (owner === row || owner.beneath.has(row)) owner.beneath.add(parent);
  }
}

function isHeld(reading: Reading, parent: Row, foreignKey: ForeignKey): boolean {
  const stays = (child: Row) => !child.deleted && whereTo(reading, child, foreignKey) !== 'leaves';
  const arrives = (row: Row) =>
    row.links.some((link) => link.foreignKey === foreignKey && link.parent === parent) ||
    foreignKey.columns.every((column, i) =>
      row.given.some((it) => it.column === column && it.value === parent.before?.[foreignKey.parentColumns[i]]),
    );
  const holders = reading.all().filter((row) => row.table === foreignKey.child);
  return reading.formerChildren(parent, foreignKey).some(stays) || holders.some(arrives);
}
