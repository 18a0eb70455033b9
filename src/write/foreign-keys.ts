import { sameColumns } from '../model/entities.ts';
import type { ChildrenRelation, Column, ForeignKey, ParentRelation, Relation } from '../model/types.ts';
import type { Drop } from './types.ts';

/** The foreign key that ties a relation's rows to its source. */
export function keyOf(relation: Relation): ForeignKey {
  return relation.kind === 'through' ? relation.near : relation.foreignKey;
}

export function childColumns(foreignKey: ForeignKey): Column[] {
  return foreignKey.pairs.map((pair) => pair.child);
}

export function parentColumnFor(foreignKey: ForeignKey, column: Column): Column | undefined {
  return foreignKey.pairs.find((pair) => pair.child === column)?.parent;
}

/** The columns that say which parent it is, as opposed to a tenant's, which other keys share. */
export function ownColumns(foreignKey: ForeignKey): Column[] {
  const columns = childColumns(foreignKey);
  const { foreignKeys, referencedBy, primaryKey } = foreignKey.child;
  const others = foreignKeys.map(childColumns).filter((each) => !sameColumns(each, columns));
  const unshared = columns.filter((column) => !others.some((each) => each.includes(column)));
  const naming = [
    ...referencedBy.flatMap((each) => each.pairs.map((pair) => pair.parent)),
    ...(primaryKey?.columns ?? []),
  ];
  const own = unshared.filter((column) => !naming.includes(column));
  return own.length > 0 ? own : unshared;
}

/** What is set to NULL to take a child from its parent. */
export function detachableColumns(foreignKey: ForeignKey): Column[] {
  return ownColumns(foreignKey).filter((column) => !column.notNull);
}

export function blocksKeyChange({ enforced, onUpdate }: ForeignKey): boolean {
  return enforced && (onUpdate === 'no action' || onUpdate === 'restrict');
}

/** A read-only foreign key cannot be written through its relation either. */
export function isLinkable(foreignKey: ForeignKey): boolean {
  const columns = childColumns(foreignKey);
  if (foreignKey.child.isView || columns.some((column) => column.computed)) return false;
  const own = ownColumns(foreignKey);
  return own.length > 0 ? own.every((column) => !column.readOnly) : columns.some((column) => !column.readOnly);
}

export function toChildren(foreignKey: ForeignKey): ChildrenRelation | undefined {
  const all = foreignKey.parent.relations.filter(
    (each): each is ChildrenRelation => each.kind === 'children' && each.foreignKey === foreignKey,
  );
  return all.find((each) => !each.where) ?? all[0];
}

export function toParent(foreignKey: ForeignKey): ParentRelation | undefined {
  const all = foreignKey.child.relations.filter(
    (each): each is ParentRelation => each.kind === 'parent' && each.foreignKey === foreignKey,
  );
  return all.find((each) => each.cascades) ?? all[0];
}

export type Fate = 'delete' | 'detach' | 'refuse';

/** What becomes of the row that holds the key when its link is dropped. */
export function fateOf({ relation, by }: Pick<Drop, 'relation' | 'by'>): Fate {
  if (relation.orphans === 'refuse') return 'refuse';
  if (relation.kind === 'through') return 'delete';
  const isDetachable = detachableColumns(relation.foreignKey).length > 0;
  if (relation.kind === 'children' && (relation.orphans === 'delete' || (by === 'replace' && !isDetachable))) {
    return 'delete';
  }
  return isDetachable ? 'detach' : 'refuse';
}
