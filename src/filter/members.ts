import type { Column, Entity, Relation } from '../model/types.ts';

type Members = ReadonlyMap<string, Column | Relation>;

const members = new WeakMap<Entity, { readonly visible: Members; readonly all: Members }>();

/** A column or relation by name. The developer's `own` input also finds hidden ones, and columns by property key. */
export function memberOf(entity: Entity, name: string, own: boolean): Column | Relation | undefined {
  return membersOf(entity, own).get(name);
}

export function memberNames(entity: Entity, own: boolean): string[] {
  return [...membersOf(entity, own).keys()];
}

function membersOf(entity: Entity, own: boolean): Members {
  let known = members.get(entity);
  if (!known) {
    const named = [
      ...entity.relations.map((relation) => [relation.name, relation] as const),
      ...entity.columns.map((column) => [column.field, column] as const),
    ];
    const byKey = entity.columns.map((column) => [column.key, column] as const);
    known = {
      visible: new Map<string, Column | Relation>(named.filter(([, member]) => !member.hidden)),
      all: new Map<string, Column | Relation>([...named, ...byKey]),
    };
    members.set(entity, known);
  }
  return own ? known.all : known.visible;
}
