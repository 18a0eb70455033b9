import { checkKeys, type EntityConfig, expectOption, type RelationConfig } from './config.ts';
import type { Link } from './links.ts';
import { columnFields, fieldsOf, nameLinks } from './relation-names.ts';
import type { Entity, ForeignKey, Relation } from './types.ts';

/** The declared names of keys, from the side that holds them. The other side's default name builds on these. */
export function declaredRoles(links: Iterable<readonly Link[]>): Map<ForeignKey, string> {
  const roles = new Map<ForeignKey, string>();
  for (const link of [...links].flat()) {
    if (link.kind !== 'parent' || link.declaredName === undefined || roles.has(link.foreignKey)) continue;
    roles.set(link.foreignKey, link.declaredName);
  }
  return roles;
}

export function buildRelations(
  entity: Entity,
  links: readonly Link[],
  roles: ReadonlyMap<ForeignKey, string>,
  config: EntityConfig | undefined,
): Relation[] {
  const path = `entities.${entity.key}.relations`;
  const names = nameLinks(entity, links, roles);
  const configs = new Map(checkKeys(path, config?.relations ?? {}, names, 'relation') as [string, RelationConfig][]);
  const drafts = links.map((link, at) => {
    const usual = names[at] ?? '';
    return { link, usual, options: configs.get(usual) ?? {} };
  });

  const taken = columnFields(entity);
  const renamedLast = drafts.toSorted((a, b) => Number('name' in a.options) - Number('name' in b.options));
  for (const { link, usual, options } of renamedLast) {
    for (const field of fieldsOf(options.name ?? usual, link.many)) {
      expectOption(`${path}.${usual}.name`, !taken.has(field), `a free name, but "${field}" is taken`);
      taken.add(field);
    }
    expectOption(`${path}.${usual}.orderBy`, link.many || !options.orderBy, 'left out, as the relation is no list');
  }

  return drafts.map(({ link: { declaredName: _, filtered: __, ...link }, usual, options }) => ({
    ...link,
    name: options.name ?? usual,
    hidden: options.hidden ?? link.hidden ?? false,
    orphans: options.orphans,
    cascades: options.onDelete === 'cascade' || options.orphans === 'delete',
    where: link.where && options.where ? { AND: [link.where, options.where] } : (link.where ?? options.where),
    orderBy: options.orderBy && [options.orderBy].flat(),
  }));
}
