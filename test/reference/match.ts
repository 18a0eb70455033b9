import type { Database, ForeignKey, Relation, Table, Values } from './schema.ts';

export const pick = (values: Values, columns: string[]): Values =>
  Object.fromEntries(columns.filter((column) => column in values).map((column) => [column, values[column]]));

export const isComplete = (values: Values, key: string[]) => key.every((column) => values[column] != null);

export const hasValues = (row: Values, values: Values) =>
  Object.keys(values).every((column) => row[column] === values[column]);

export const differ = (a: Values, b: Values, columns: string[]) => columns.some((column) => a[column] !== b[column]);

/** Whether two rows of a table cannot both be stored. */
export function collide({ keys, partialKey }: Table, a: Values, b: Values): boolean {
  const binding = partialKey?.covers(a) && partialKey.covers(b) ? [...keys, partialKey.columns] : keys;
  return binding.some((key) => isComplete(a, key) && !differ(a, b, key));
}

export const pointsAt = (foreignKey: ForeignKey, child: Values, parent: Values) =>
  foreignKey.columns.every(
    (column, i) => child[column] != null && child[column] === parent[foreignKey.parentColumns[i]],
  );

/** The values that a child of this parent has in its foreign key. */
export const inherited = (foreignKey: ForeignKey, parent: Values): Values =>
  Object.fromEntries(foreignKey.columns.map((column, i) => [column, parent[foreignKey.parentColumns[i]]]));

/** The rows that a relation shows. */
export function related(database: Database, relation: Relation, row: Values): Values[] {
  const { kind, foreignKey, far, target, where } = relation;
  const isRelated = (other: Values) => {
    if (far)
      return database[far.child.name].some((link) => pointsAt(foreignKey, link, row) && pointsAt(far, link, other));
    return kind === 'parent' ? pointsAt(foreignKey, row, other) : pointsAt(foreignKey, other, row);
  };
  return database[target.name].filter((other) => isRelated(other) && passes(database, target, other, where ?? {}));
}

const operators = {
  eq: (value, operand) => value !== null && value === operand,
  in: (value, operand) => value !== null && operand.includes(value),
  gte: (value, operand) => value !== null && value >= operand,
  isNull: (value, operand) => (value === null) === operand,
};

/** Enough of the filter language to choose rows for a bulk write. */
export function passes(database: Database, table: Table, row: Values, filter): boolean {
  return Object.keys(filter).every((field) => {
    const condition = filter[field];
    if (field === 'OR') return condition.some((branch) => passes(database, table, row, branch));
    const relation = table.relations.find(({ name }) => name === field);
    if (!relation) return Object.keys(condition).every((name) => operators[name](row[field], condition[name]));
    const some = (inner) => related(database, relation, row).some((it) => passes(database, relation.target, it, inner));
    if (!relation.many) return some(condition);
    return condition.some ? some(condition.some) : !some(condition.none);
  });
}
