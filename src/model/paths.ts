import type { Casing, DeclaredRelation } from './drizzle/index.ts';
import { areUnique, type OpenEntity, sameColumns } from './entities.ts';
import { addForeignKey, type End, type FindEnd, findForeignKey } from './foreign-keys.ts';
import type { Draft, ForeignKey } from './types.ts';

export type Path =
  | { readonly kind: 'parent' | 'children'; readonly foreignKey: Draft<ForeignKey> }
  | { readonly kind: 'through'; readonly near: ForeignKey; readonly far: ForeignKey };

/** The keys that a declared relation follows. Where the tables have none for it, they get one without a constraint. */
export function pathOf(
  relation: DeclaredRelation,
  from: End,
  to: End,
  findEnd: FindEnd,
  casing: Casing,
): Path | undefined {
  if (relation.through) {
    const near = findEnd(relation.through.table, relation.through.from);
    const far = findEnd(relation.through.table, relation.through.to);
    if (!near || !far) return undefined;
    return { kind: 'through', near: addForeignKey(near, from, casing), far: addForeignKey(far, to, casing) };
  }
  if (from.columns.length === 0) return onlyPath(from.entity, to.entity, relation.many);
  if (from.columns.length !== to.columns.length) return undefined;
  const kind = !relation.many && holdsKey(from, to) ? 'parent' : 'children';
  const [child, parent] = kind === 'parent' ? [from, to] : [to, from];
  const foreignKey = findForeignKey(child, parent) ?? keyMeant(relation, child, parent, casing);
  return foreignKey && { kind, foreignKey };
}

/**
 * A relation may name only some columns of a composite foreign key: people leave out the tenant, and `drizzle-kit
 * pull` 0.31 writes the first column alone. Taken at its word, it would reach the rows of other parents.
 */
function keyMeant(relation: DeclaredRelation, child: End, parent: End, casing: Casing) {
  const wider = widerKeys(child, parent);
  const [only] = wider.length === 1 ? wider : [];
  if (areUnique(parent.entity, parent.columns)) {
    const isSameRow = only?.pairs.every((pair) => pair.child.notNull || child.columns.includes(pair.child));
    return isSameRow ? only : addForeignKey(child, parent, casing);
  }
  const isDeliberate = wider.length === 0 || (relation.many && relation.statesColumns);
  return isDeliberate ? addForeignKey(child, parent, casing) : only;
}

function widerKeys(child: End, parent: End): Draft<ForeignKey>[] {
  return child.entity.foreignKeys.filter(
    ({ enforced, pairs, parent: target }) =>
      enforced &&
      target === parent.entity &&
      child.columns.every((column, at) =>
        pairs.some((pair) => pair.child === column && pair.parent === parent.columns[at]),
      ),
  );
}

function holdsKey(from: End, to: End): boolean {
  if (findForeignKey(from, to)) return true;
  if (findForeignKey(to, from)) return false;
  if (widerKeys(from, to).length > 0) return true;
  if (widerKeys(to, from).length > 0) return false;
  const keyness = ({ entity, columns }: End) =>
    sameColumns(entity.primaryKey?.columns ?? [], columns) ? 2 : Number(areUnique(entity, columns));
  return !from.entity.isView && to.entity.isView ? keyness(from) === 0 : keyness(from) <= keyness(to);
}

/** For a relation that neither side gives columns for: the foreign key between the tables, if there is just one. */
function onlyPath(source: OpenEntity, target: OpenEntity, many: boolean): Path | undefined {
  const paths: Path[] = [
    ...target.foreignKeys
      .filter((key) => key.parent === source)
      .map((key) => ({ kind: 'children', foreignKey: key }) as const),
    ...source.foreignKeys
      .filter((key) => !many && key.parent === target)
      .map((key) => ({ kind: 'parent', foreignKey: key }) as const),
  ];
  return paths.length === 1 ? paths[0] : undefined;
}
