import { canRead } from '../../access/reach.ts';
import type { Action, Policy } from '../../access/types.ts';
import type { Entity, Relation } from '../../model/types.ts';
import { visibleKeys } from '../../read/plan.ts';
import { fateOf, isLinkable } from '../../write/foreign-keys.ts';
import type { Verb } from '../../write/input/verbs.ts';
import type { Operation } from '../../write/types.ts';

/* What the schema offers: only what some caller could get through the rules. */

function abilities(policy: Policy, entity: Entity) {
  const may = (action: Action) => policy.verdict(entity, action) !== 'never';
  const isKeyed = canRead(policy, entity) && entity.keys.length > 0;
  return {
    create: may('create'),
    update: isKeyed && may('update'),
    delete: isKeyed && may('delete'),
    read: canRead(policy, entity),
    name: canRead(policy, entity) && visibleKeys(entity).length > 0,
  };
}

function possible<Name extends string>(conditions: Record<Name, boolean>): Name[] {
  return (Object.keys(conditions) as Name[]).filter((name) => conditions[name]);
}

export function operationsOf(policy: Policy, entity: Entity): Operation[] {
  const can = abilities(policy, entity);
  const save = can.name && (can.create || can.update);
  return possible({
    create: can.create,
    update: can.name && can.update,
    delete: can.name && can.delete,
    upsert: can.name && can.create && can.update,
    save,
    createMany: can.create,
    saveMany: save,
    updateMany: can.update,
    deleteMany: can.delete,
  });
}

/** Whether the relation's links can be made and dropped. */
function linkAbilities(policy: Policy, relation: Relation) {
  if (relation.kind === 'through') {
    const join = abilities(policy, relation.near.child);
    const isOpen = isLinkable(relation.near) && isLinkable(relation.far);
    return {
      see: join.read,
      add: isOpen && join.create,
      move: isOpen && join.create && join.read,
      drop: isOpen && join.delete,
    };
  }
  const isOpen = isLinkable(relation.foreignKey);
  if (relation.kind === 'parent') return { see: true, add: isOpen, move: isOpen, drop: isOpen };
  const child = abilities(policy, relation.target);
  const deletes = fateOf({ relation, by: 'disconnect' }) === 'delete';
  return {
    see: true,
    add: isOpen,
    move: isOpen && child.update,
    drop: deletes ? child.delete : isOpen && child.update,
  };
}

export function verbsOf(policy: Policy, relation: Relation): Verb[] {
  if (relation.hidden || !policy.exposes(relation.target)) return [];
  const can = abilities(policy, relation.target);
  const links = linkAbilities(policy, relation);
  const { many } = relation;
  const reaches = links.see && (many ? can.name : can.read);
  const unlinks = relation.kind === 'children' || links.drop;
  return possible({
    create: links.add && can.create,
    connect: links.move && can.name,
    connectOrCreate: links.add && links.see && can.name && can.create,
    update: reaches && can.update,
    upsert: reaches && links.add && can.create && can.update,
    delete: reaches && can.delete && unlinks,
    disconnect: reaches && links.drop,
    set: many && reaches && (links.move || links.drop) && links.add,
    replace:
      many && isSavable(policy, relation) && (links.move || links.drop || can.create || can.update || can.delete),
    updateMany: many && links.see && can.update,
    deleteMany: many && links.see && can.delete && unlinks,
  });
}

export const CREATE_VERBS: readonly Verb[] = ['create', 'connect', 'connectOrCreate'];

/** A relation that a save takes. Any other is ignored there, like a column that cannot be written. */
export function isSavable(policy: Policy, relation: Relation): boolean {
  if (relation.hidden || relation.target.isView || !abilities(policy, relation.target).name) return false;
  if (relation.kind !== 'through') return isLinkable(relation.foreignKey);
  return canRead(policy, relation.near.child) && isLinkable(relation.near) && isLinkable(relation.far);
}
