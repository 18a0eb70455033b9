import { type Casing, constraintName, type TableFacts } from './drizzle/index.ts';
import { areUnique, type OpenEntity, sameColumns } from './entities.ts';
import type { Column, Draft, Entity, ForeignKey } from './types.ts';

/** One end of a link. */
export interface End {
  readonly entity: OpenEntity;
  readonly facts: TableFacts;
  readonly columns: readonly Column[];
}

/** Undefined if the table is not among those given, or lacks one of the columns. */
export type FindEnd = (table: object, columnNames: readonly string[]) => End | undefined;

export const childColumns = (foreignKey: ForeignKey) => foreignKey.pairs.map((pair) => pair.child);

export function findForeignKey(child: End, parent: End): Draft<ForeignKey> | undefined {
  return child.entity.foreignKeys.find(
    ({ pairs, parent: target }) =>
      target === parent.entity &&
      pairs.length === child.columns.length &&
      pairs.every((pair) => parent.columns[child.columns.indexOf(pair.child)] === pair.parent),
  );
}

type Constraint = Pick<ForeignKey, 'onDelete' | 'onUpdate'> & { readonly name: string | undefined };

/** Without a constraint the key is one that only a declared relation stands for. */
export function addForeignKey(child: End, parent: End, casing: Casing, constraint?: Constraint): Draft<ForeignKey> {
  const existing = findForeignKey(child, parent);
  if (existing) return existing;
  const indexes = [...child.entity.keys.map((key) => key.columns), ...child.facts.indexes];
  const foreignKey: Draft<ForeignKey> = {
    name: '',
    index: child.entity.foreignKeys.length,
    child: child.entity,
    parent: parent.entity,
    pairs: child.columns.map((column, at) => ({ child: column, parent: parent.columns[at] as Column })),
    unique: areUnique(child.entity, child.columns),
    enforced: constraint !== undefined,
    indexed: indexes.some((index) => sameColumns(index.slice(0, child.columns.length), child.columns)),
    onDelete: constraint?.onDelete ?? 'no action',
    onUpdate: constraint?.onUpdate ?? 'no action',
  };
  const words = ({ entity, columns }: End) => [entity.tableName, ...columns.map((column) => column.name)];
  casing.track(() => {
    foreignKey.name = constraintName(constraint?.name ?? [...words(child), ...words(parent), 'fk'].join('_'));
  });
  child.entity.foreignKeys.push(foreignKey);
  parent.entity.referencedBy.push(foreignKey);
  return foreignKey;
}

/** The two keys of a join table: unique together and only together, with no other column that needs a value. */
export function joinKeys(entity: Entity): readonly [ForeignKey, ForeignKey] | undefined {
  const [first, second, third] = entity.foreignKeys;
  if (!first || !second || third || first.unique || second.unique) return undefined;
  const linking = [...childColumns(first), ...childColumns(second)];
  const needsValue = (column: Column) =>
    column.notNull && !column.computed && !column.sequence && !column.defaultSql && !column.defaultFn;
  const isBare = entity.columns.every((column) => linking.includes(column) || !needsValue(column));
  return isBare && areUnique(entity, linking) ? [first, second] : undefined;
}
