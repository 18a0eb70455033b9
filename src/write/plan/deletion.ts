import type { Entity, ForeignKey } from '../../model/types.ts';
import { fateOf, keyOf, toParent } from '../foreign-keys.ts';
import type { WriteSet } from '../types.ts';
import type { Cascade, Deletion, Rules, TableEdits } from './types.ts';
import { touches } from './usage.ts';

export function causeOf({ kind, foreignKey }: Cascade): Entity {
  return kind === 'owned' ? foreignKey.child : foreignKey.parent;
}

export function victimOf({ kind, foreignKey }: Cascade): Entity {
  return kind === 'owned' ? foreignKey.parent : foreignKey.child;
}

/** The foreign keys whose parent is deleted when the row that holds the key lets go of it. */
export function abandoning({ moving }: TableEdits): ForeignKey[] {
  return [...moving].filter((foreignKey) => toParent(foreignKey)?.orphans === 'delete' && !foreignKey.parent.isView);
}

/** Which tables a delete can reach. The database's own cascades are followed only as far as it matters to the rest. */
export function planDeletion(writeSet: WriteSet, tables: ReadonlyMap<Entity, TableEdits>, { hooks }: Rules): Deletion {
  const seeds = new Set(writeSet.removals.map((removal) => removal.target.entity));
  const dropping = new Set<Entity>();
  for (const drop of writeSet.drops) {
    const { child } = keyOf(drop.relation);
    dropping.add(child);
    if (!seeds.has(child) && fateOf(drop) === 'delete') seeds.add(child);
  }
  for (const table of tables.values()) for (const foreignKey of abandoning(table)) seeds.add(foreignKey.parent);

  const reached = new Set(seeds);
  const all: Cascade[] = [];
  for (const entity of reached) {
    for (const cascade of cascadesFrom(entity)) {
      all.push(cascade);
      reached.add(victimOf(cascade));
    }
  }

  const isMentioned = (entity: Entity) =>
    tables.has(entity) ||
    dropping.has(entity) ||
    entity.foreignKeys.some(({ parent, pairs }) =>
      pairs.some((pair) => tables.get(parent)?.changing.has(pair.parent)),
    ) ||
    hooks.get(entity)?.afterCommit !== undefined ||
    entity.referencedBy.some((foreignKey) => isWritten(tables, foreignKey));
  const matters = new Set([...reached].filter(isMentioned));
  for (const cascade of all) if (cascade.kind !== 'database') matters.add(causeOf(cascade));
  for (const entity of matters)
    for (const cascade of all) if (victimOf(cascade) === entity) matters.add(causeOf(cascade));
  const cascades = all.filter((cascade) => cascade.kind !== 'database' || matters.has(victimOf(cascade)));
  const entities = new Set([...seeds, ...cascades.map(victimOf)]);

  const isLeft = (entity: Entity) =>
    entity.referencedBy.some(({ child, pairs }) => pairs.some((pair) => tables.get(child)?.changing.has(pair.child)));
  const late = new Set([...entities].filter(isLeft));
  for (const entity of late) for (const { parent } of entity.foreignKeys) if (entities.has(parent)) late.add(parent);
  return { entities, cascades, late };
}

export function isWritten(tables: ReadonlyMap<Entity, TableEdits>, foreignKey: ForeignKey): boolean {
  const table = tables.get(foreignKey.child);
  return table !== undefined && (touches(table.stored, foreignKey) || touches(table.fresh, foreignKey));
}

export function cascadesFrom(entity: Entity): Cascade[] {
  const cascades: Cascade[] = [];
  for (const foreignKey of entity.referencedBy) {
    const isAsked = entity.relations.some(
      (each) => each.kind !== 'parent' && each.cascades && keyOf(each) === foreignKey,
    );
    if (foreignKey.enforced && foreignKey.onDelete === 'cascade') cascades.push({ foreignKey, kind: 'database' });
    else if (isAsked && !foreignKey.child.isView) cascades.push({ foreignKey, kind: 'option' });
  }
  for (const foreignKey of entity.foreignKeys) {
    if (toParent(foreignKey)?.cascades && !foreignKey.parent.isView) cascades.push({ foreignKey, kind: 'owned' });
  }
  return cascades;
}
