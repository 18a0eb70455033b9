import { RESERVED_FIELDS } from './entities.ts';
import type { Link } from './links.ts';
import { camelCase, firstFree, pascalCase, plural, validName } from './naming.ts';
import type { Column, Entity, ForeignKey } from './types.ts';

/** The fields that a relation puts on its type. */
export const fieldsOf = (name: string, many: boolean) =>
  many ? [name, `${name}Connection`, `${name}Aggregate`] : [name];

export const columnFields = (entity: Entity) =>
  new Set([...RESERVED_FIELDS, ...entity.columns.map((column) => column.field)]);

const withoutId = ({ field }: Column) => field.replace(/(?<=[^_])(?:_id|_?Id|_ID)$|(?<=[a-z\d])ID$/, '');

/** What a key is called when it has to be told from others: `manager`, `createdBy`, `tenantOrder`. */
function roleOf(foreignKey: ForeignKey, declaredRoles: ReadonlyMap<ForeignKey, string>): string {
  return pascalCase(declaredRoles.get(foreignKey) ?? foreignKey.pairs.map(({ child }) => withoutId(child)).join('_'));
}

/** The name that a link would like, and the one that it gets if that is taken or wanted by another of its kind. */
function candidates(link: Link, roles: ReadonlyMap<ForeignKey, string>): { usual?: string; qualified: string } {
  const { one, many } = link.target.names;
  if (link.kind === 'through') {
    const qualified = `${many}Via${link.near.child.names.pluralType}`;
    if (link.source !== link.target) return { usual: many, qualified };
    return {
      usual: plural(camelCase(roleOf(link.far, roles))),
      qualified: `${qualified}By${roleOf(link.near, roles)}`,
    };
  }
  const { pairs, child, parent } = link.foreignKey;
  const noun = link.many ? many : one;
  const role = roleOf(link.foreignKey, roles);
  const qualified = `${noun}By${role}`;
  if (link.kind === 'parent') {
    const [only, second] = pairs.map((pair) => pair.child);
    const stem = only && !second && withoutId(only);
    return { usual: stem && !child.columns.some((column) => column.field === stem) ? stem : noun, qualified };
  }
  const isAmbiguous = child === parent || child.foreignKeys.filter((key) => key.parent === parent).length > 1;
  if (!isAmbiguous) return { usual: noun, qualified };
  return role === 'Parent' ? { usual: link.many ? 'children' : 'child', qualified } : { qualified };
}

/**
 * Columns keep their names. Then declared relations choose, then those that hold a key, those referred to, and last
 * many-to-many. Two of one kind that want the same name both give way, so that neither is arbitrarily the plain one.
 */
export function nameLinks(entity: Entity, links: readonly Link[], roles: ReadonlyMap<ForeignKey, string>): string[] {
  const taken = columnFields(entity);
  const names = new Map<Link, string>();
  const isFree = (link: Link) => (name: string) => fieldsOf(name, link.many).every((field) => !taken.has(field));
  const grant = (link: Link, name: string) => {
    names.set(link, name);
    for (const field of fieldsOf(name, link.many)) taken.add(field);
  };

  for (const link of links) {
    if (link.declaredName === undefined) continue;
    const name = validName(link.declaredName);
    grant(link, firstFree([name, `${name}Relation`], isFree(link)));
  }
  const wishes = links.filter((link) => !names.has(link)).map((link) => ({ link, ...candidates(link, roles) }));
  const demand = new Map<string, number>();
  for (const { link, usual } of wishes)
    demand.set(`${link.kind} ${usual}`, (demand.get(`${link.kind} ${usual}`) ?? 0) + 1);
  for (const { link, usual } of wishes) {
    if (usual && demand.get(`${link.kind} ${usual}`) === 1 && isFree(link)(usual)) grant(link, usual);
  }
  for (const { link, qualified } of wishes) if (!names.has(link)) grant(link, firstFree([qualified], isFree(link)));
  return links.map((link) => names.get(link) ?? '');
}
