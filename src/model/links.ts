import { type Casing, type DeclaredRelation, translateFilter } from './drizzle/index.ts';
import { areUnique, type OpenEntity } from './entities.ts';
import { type FindEnd, joinKeys } from './foreign-keys.ts';
import { type Path, pathOf } from './paths.ts';
import type { Entity, ForeignKey, Relation } from './types.ts';

/** A relation before it is named and configured. */
export type Link = Path & {
  readonly source: Entity;
  readonly target: Entity;
  readonly many: boolean;
  readonly declaredName?: string;
  /** Its declaration has a filter. `where` is that filter, if ours can say it. */
  readonly filtered?: boolean;
  readonly where?: Relation['where'];
  readonly hidden?: boolean;
};

/** Each entity's links: those declared, and both sides of every foreign key and join table that none stands for. */
export function findLinks(
  entities: readonly OpenEntity[],
  relations: readonly DeclaredRelation[],
  findEnd: FindEnd,
  casing: Casing,
): Map<Entity, Link[]> {
  const declared = new Map<Entity, Link[]>(entities.map((entity) => [entity, []]));
  // A list tells which side holds a key that has no constraint, and so does the side that states the columns.
  const certainty = ({ many, statesColumns }: DeclaredRelation) => (many ? 0 : statesColumns ? 1 : 2);
  for (const relation of relations.toSorted((a, b) => certainty(a) - certainty(b))) {
    const link = declaredLink(relation, findEnd, casing);
    const siblings = link && declared.get(link.source);
    if (link && !siblings?.some((other) => other.declaredName === link.declaredName)) siblings?.push(link);
  }
  for (const [entity, links] of declared) declared.set(entity, settleOneToOne(links));

  const all = new Map<Entity, Link[]>();
  for (const entity of entities) {
    const own = declared.get(entity) ?? [];
    const whole = new Map<ForeignKey, Link[]>();
    for (const link of own) if (!link.filtered) whole.set(firstKey(link), [...(whole.get(firstKey(link)) ?? []), link]);
    const isDeclared = (link: Link) => whole.get(firstKey(link))?.some((other) => other.kind === link.kind);
    const links = [...impliedLinks(entity).filter((link) => !isDeclared(link)), ...own];
    // Whoever looks up a key's relation must find the one that no filter narrows.
    const order = (link: Link) => (link.filtered ? 3 : ['parent', 'children', 'through'].indexOf(link.kind));
    links.sort((a, b) => order(a) - order(b));
    all.set(entity, links);
  }
  return all;
}

const firstKey = (link: Link) => (link.kind === 'through' ? link.near : link.foreignKey);

function impliedLinks(source: OpenEntity): Link[] {
  // Columns that are no key of the parent could match several rows, so that side is not offered unasked.
  const isLoose = ({ enforced, parent, pairs }: ForeignKey) =>
    !enforced &&
    !areUnique(
      parent,
      pairs.map((pair) => pair.parent),
    );
  const links: Link[] = source.foreignKeys.map((foreignKey) => {
    return { kind: 'parent', foreignKey, source, target: foreignKey.parent, many: false, hidden: isLoose(foreignKey) };
  });
  for (const foreignKey of source.referencedBy) {
    links.push({ kind: 'children', foreignKey, source, target: foreignKey.child, many: !foreignKey.unique });
    const far = joinKeys(foreignKey.child)?.find((other) => other !== foreignKey);
    if (far) links.push({ kind: 'through', near: foreignKey, far, source, target: far.parent, many: true });
  }
  return links;
}

/**
 * `one` on the side that is referred to makes the key one-to-one, even without a unique constraint. Beside a `many`
 * over the same key it would mean "any of them", which nothing could be written through, so it is left out.
 */
function settleOneToOne(links: readonly Link[]): Link[] {
  return links.filter((link) => {
    if (link.kind !== 'children' || link.many || link.filtered || link.foreignKey.unique) return true;
    const hasList = links.some(
      (other) => other.kind === 'children' && other.foreignKey === link.foreignKey && other.many,
    );
    link.foreignKey.unique = !hasList;
    return !hasList;
  });
}

function declaredLink(relation: DeclaredRelation, findEnd: FindEnd, casing: Casing): Link | undefined {
  const from = findEnd(relation.source, relation.from);
  const to = findEnd(relation.target, relation.to);
  if (!from || !to) return undefined;
  const path = pathOf(relation, from, to, findEnd, casing);
  if (!path) return undefined;
  const many = path.kind === 'through' || (path.kind === 'children' && relation.many);
  const link = { source: from.entity, target: to.entity, many, declaredName: relation.name, ...path };
  if (!relation.where) return link;
  const where = relation.filtersSource ? undefined : translateFilter(relation.where, to.entity.columns);
  // Without its filter a relation would show rows that it leaves out. Hidden, it still keeps others from its name.
  return { ...link, filtered: true, where, hidden: !where };
}
