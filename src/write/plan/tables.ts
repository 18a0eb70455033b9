import { pinnedColumns } from '../../filter/parse.ts';
import type { Column, Entity, ForeignKey } from '../../model/types.ts';
import { groupBy } from '../collections.ts';
import { childColumns, detachableColumns, fateOf, keyOf, ownColumns } from '../foreign-keys.ts';
import { mayBeNew, soughtText } from '../planned.ts';
import type { Edit, Link, Target, WriteSet } from '../types.ts';
import type { Rules, TableEdits, Usage } from './types.ts';
import { states, usageOf } from './usage.ts';

/** Sorts the edits by table, in the model's order, which is also the order of locks. */
export function planTables({ edits, drops, consequences }: WriteSet, rules: Rules): Map<Entity, TableEdits> {
  const byEntity = groupBy(edits, (edit) => edit.target.entity);
  const kinds = groupBy(drops, (drop) => drop.relation);
  const detaching = [...kinds.values()]
    .flatMap((group) => [...groupBy(group, (drop) => drop.by).values()])
    .filter(([drop]) => fateOf(drop) === 'detach')
    .map(([drop]) => keyOf(drop.relation));
  const entities = new Set([...byEntity.keys(), ...detaching.map((foreignKey) => foreignKey.child)]);
  return new Map(
    [...entities]
      .sort((a, b) => a.index - b.index)
      .map((entity) => {
        const own = detaching.filter((foreignKey) => foreignKey.child === entity);
        const table = planTable(entity, byEntity.get(entity) ?? [], new Set(own), rules);
        const hooked = consequences.flatMap((each) => (each.entity === entity ? [...each.filled.keys()] : []));
        return [
          entity,
          { ...table, stored: { ...table.stored, filled: new Set([...table.stored.filled, ...hooked]) } },
        ];
      }),
  );
}

function planTable(entity: Entity, edits: readonly Edit[], detaching: Set<ForeignKey>, rules: Rules): TableEdits {
  const stored = usageOf(
    entity,
    edits.filter((edit) => edit.applies !== 'new' && edit.target.finds.length > 0),
    'stored',
  );
  const fresh = usageOf(
    entity,
    edits.filter((edit) => edit.applies !== 'stored' && mayBeNew(edit.target)),
    'fresh',
  );

  const changing = new Set([...stored.increments, ...[...detaching].flatMap(detachableColumns)]);
  for (const column of stored.values) {
    const changes = ({ values, target }: Edit) =>
      values[column.index] !== undefined && values[column.index] !== soughtText(target, column);
    if (stored.edits.some(changes)) changing.add(column);
  }
  const isGivenAnew = new Set(changing);
  const moving = new Set(detaching);
  for (const edit of stored.edits) {
    for (const link of edit.links) {
      for (const pair of link.foreignKey.pairs) {
        const isKnown = changing.has(pair.child) && moving.has(link.foreignKey);
        if (isKnown || keeps(edit.target, link, pair)) continue;
        changing.add(pair.child);
        moving.add(link.foreignKey);
      }
    }
  }
  for (const foreignKey of entity.foreignKeys) {
    // A key without columns of its own moves with another's link.
    const changed = ownColumns(foreignKey).length > 0 ? isGivenAnew : changing;
    if (foreignKey.pairs.some((pair) => changed.has(pair.child))) moving.add(foreignKey);
  }

  return {
    entity,
    stored,
    fresh,
    changing,
    moving,
    detaching,
    following: new Set(),
    contested: entity.foreignKeys.filter((foreignKey) => foreignKey.unique && isContested(foreignKey, edits)),
    guarded: {
      stored: guardedKeys(entity, stored, 'update', rules).filter((each) =>
        childColumns(each).some((column) => changing.has(column)),
      ),
      fresh: guardedKeys(entity, fresh, 'create', rules),
    },
  };
}

/** Whether the row is found by the very value that the link gives the column. */
function keeps({ finds }: Target, { foreignKey, parent }: Link, pair: ForeignKey['pairs'][number]): boolean {
  return finds.every(({ key, within }) => {
    if (within?.parent === parent && within.relation.kind === 'children' && within.relation.foreignKey === foreignKey) {
      return true;
    }
    const part = key.find((each) => each.column === pair.child);
    if (part?.from) return part.from === parent && part.source === pair.parent;
    // A parent that may be new can be given another key than the one by which it was sought.
    return (
      part !== undefined &&
      part.text === soughtText(parent, pair.parent) &&
      !parent.edits.some(rekeysOnCreate(pair.parent, part.text))
    );
  });
}

function rekeysOnCreate({ index }: Column, text: string | null): (edit: Edit) => boolean {
  return (edit) => edit.applies === 'new' && edit.values[index] !== text;
}

function isContested(foreignKey: ForeignKey, edits: readonly Edit[]): boolean {
  const parents: Target[] = [];
  for (const { links, target } of edits) {
    const link = links.find((each) => each.foreignKey === foreignKey);
    if (link && target.role === 'many') return true;
    if (link) parents.push(link.parent);
  }
  const areDistinct =
    parents.every((each) => each.finds.length === 0 && !each.twin) && new Set(parents).size === parents.length;
  return parents.length > 1 && !areDistinct;
}

function guardedKeys(
  entity: Entity,
  usage: Usage,
  action: 'create' | 'update',
  { access, policy }: Rules,
): ForeignKey[] {
  return entity.foreignKeys.filter((foreignKey) => {
    if (policy.verdict(foreignKey.parent, 'read') === 'always') return false;
    const columns = childColumns(foreignKey).filter((column) => states(usage, column));
    const pointsByColumns = ({ links, values, increments }: Edit) =>
      !links.some((link) => link.foreignKey === foreignKey) &&
      columns.some(
        (column) =>
          values[column.index] != null ||
          increments?.[column.index] !== undefined ||
          links.some((link) => childColumns(link.foreignKey).includes(column)),
      );
    if (!usage.edits.some(pointsByColumns)) return false;
    if (policy.verdict(foreignKey.parent, 'read') === 'depends') return access.rule(foreignKey.parent, 'read') !== true;
    // A table that nobody can read is still referred to where the rule leaves no choice, as with an owner's id.
    const pinned = pinnedColumns(access.rule(entity, action));
    return !columns.every((column) => pinned.has(column));
  });
}

/** Follows changed keys into the rows that refer to them, and notes where no constraint will do that. */
export function unstableColumns(
  tables: ReadonlyMap<Entity, TableEdits>,
  parked: readonly [Entity, Column][] = [],
): Set<Column> {
  const unstable = new Map<Column, Entity>();
  for (const { entity, changing, stored } of tables.values()) {
    for (const column of [...changing, ...stored.filled]) unstable.set(column, entity);
  }
  for (const [entity, column] of parked) unstable.set(column, entity);
  for (const [column, entity] of unstable) {
    for (const foreignKey of entity.referencedBy) {
      const pair = foreignKey.pairs.find((each) => each.parent === column);
      if (!pair) continue;
      const table = tables.get(foreignKey.child);
      const isLinked = table?.stored.links.has(foreignKey);
      const letsGo = foreignKey.onUpdate.startsWith('set');
      const follows = isLinked && (!foreignKey.enforced || letsGo);
      // A row that arrives takes the parent's new key, also in a column in which the two agreed before.
      const takes = follows || (isLinked && table?.moving.has(foreignKey));
      if (follows && parked.length === 0) table?.following.add(foreignKey);
      // A value that the input repeats has to be put back, even one by which the row was found.
      const insists = table?.stored.values.has(pair.child) && (letsGo || foreignKey.onUpdate === 'cascade');
      if ((takes || insists) && parked.length === 0) table?.changing.add(pair.child);
      if (takes || (foreignKey.enforced && foreignKey.onUpdate === 'cascade')) {
        unstable.set(pair.child, foreignKey.child);
      }
      if (letsGo) {
        for (const child of childColumns(foreignKey)) unstable.set(child, foreignKey.child);
      }
    }
  }
  return new Set(unstable.keys());
}
