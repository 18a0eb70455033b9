import { inherited, isComplete, pick } from '../../reference/match.ts';
import { detachableColumns, type Relation, type Table } from '../../reference/schema.ts';
import { below, type Draft, type Input, plainColumns, requiredColumns, type Spot, supplied } from './draft.ts';

/** The columns of a new row, and the foreign keys that it needs or happens to get. */
export function newRowData(draft: Draft, table: Table, spot: Spot, linkTo: (relation: Relation) => Input): Input {
  const { dice } = draft;
  const data: Input = {};
  for (const column of plainColumns(table)) {
    if (requiredColumns(table).includes(column) || dice.chance(0.5)) data[column.name] = draft.value(table, column);
  }
  const filled = [...supplied(spot)];
  for (const foreignKey of table.foreignKeys.toSorted((a, b) => b.columns.length - a.columns.length)) {
    const isFilled = foreignKey.columns.every((column) => filled.includes(column));
    const isRequired = detachableColumns(foreignKey).length === 0;
    if (!dice.chance(isFilled ? 0.02 : isRequired ? 0.99 : 0.25)) continue;
    filled.push(...foreignKey.columns);
    if (dice.chance(0.3)) Object.assign(data, inherited(foreignKey, draft.anyRow(foreignKey.parent)));
    else data[foreignKey.toParent.name] = linkTo(foreignKey.toParent);
  }
  return data;
}

export function createData(draft: Draft, table: Table, spot: Spot): Input {
  const { dice } = draft;
  const data = newRowData(draft, table, spot, (relation) => linkingVerb(draft, below(spot, relation)));
  if (table.keys[0][0] === 'id' && table.name !== 'publishers' && dice.chance(0.08)) {
    Object.assign(data, draft.missingKey(table));
  }
  if (!spot.unused) draft.created.push({ table, data });
  const others = table.relations.filter(({ kind }) => kind !== 'parent');
  for (const relation of spot.depth > 0 ? draft.someRelations(others, 0) : []) {
    const verbs = dice.times(1, relation.many ? 2 : 1, () => linkingVerb(draft, below(spot, relation)));
    data[relation.name] = Object.assign({}, ...verbs);
  }
  return data;
}

/** `create`, `connect` or `connectOrCreate`, for the spot's relation. */
export function linkingVerb(draft: Draft, spot: Spot): Input {
  const { dice } = draft;
  const { target, many, kind } = spot.relation as Relation;
  const verb = spot.depth < 0 ? 'connect' : dice.weighted({ create: 4, connect: 4, connectOrCreate: 3 });
  const item = () => {
    if (verb === 'create') return createData(draft, target, spot);
    if (verb === 'connectOrCreate')
      return whereAndCreate(draft, target, spot, draft.keyOf(target, draft.anyRow(target)));
    return dice.chance(kind === 'children' ? 0.2 : 0.5) ? draft.keyOfNewRow(target) : draft.anyKey(target);
  };
  return { [verb]: many ? withRepeats(draft, dice.times(1, 2, item), verb !== 'create') : item() };
}

/** A key that is filled in later has to stay the same object. */
const isOpen = (item: Input) => Object.keys(item).length === 0;

export const withRepeats = (draft: Draft, items: Input[], often = true) =>
  items.length > 0 && draft.dice.chance(often ? 0.15 : 0.03)
    ? [...items, isOpen(items[0]) ? items[0] : { ...items[0] }]
    : items;

/** Names the stored row with this key, or a missing row, which another part of the input may well create too. */
export function whereAndCreate(draft: Draft, table: Table, spot: Spot, storedKey: Input | undefined): Input {
  const { dice } = draft;
  if (storedKey && dice.chance(0.4)) {
    return { where: storedKey, create: createData(draft, table, { ...spot, unused: true }) };
  }
  const twin = dice.chance(0.6) && dice.pick(draft.created.filter((row) => row.table === table))?.data;
  const create = twin
    ? pick(
        twin,
        Object.keys(twin).filter((field) => typeof twin[field] !== 'object' && field !== '_ref'),
      )
    : createData(draft, table, spot);
  const own = (key: string[]) => key.filter((column) => !supplied(spot).includes(column));
  const key = dice.pick(table.keys.map(own).filter((columns) => columns.length > 0 && isComplete(create, columns)));
  if (!key) return { where: draft.keyOf(table, draft.anyRow(table)), create };
  const where = pick(create, key);
  const optional = key.filter((column) => !requiredColumns(table).some(({ name }) => name === column));
  if (dice.chance(0.3)) for (const column of optional) delete create[column];
  return { where, create };
}
