import { inherited, pick, related } from '../../reference/match.ts';
import { detachableColumns, type Relation, type Table, type Values } from '../../reference/schema.ts';
import { createData, linkingVerb, whereAndCreate, withRepeats } from './create.ts';
import { below, type Draft, type Input, inKey, plainColumns, type Spot, supplied } from './draft.ts';
import { saveList } from './save.ts';

export function changedColumns(draft: Draft, table: Table, row: Values): Input {
  const { dice } = draft;
  const data: Input = {};
  for (const column of plainColumns(table)) {
    if (!dice.chance(inKey(table, column) ? 0.15 : 0.35)) continue;
    data[column.name] = dice.chance(0.15) ? row[column.name] : draft.value(table, column);
  }
  for (const foreignKey of table.foreignKeys.filter(() => dice.chance(0.06))) {
    const nulls = detachableColumns(foreignKey).map((column) => [column, null]);
    const parent = inherited(foreignKey, draft.anyRow(foreignKey.parent));
    Object.assign(data, dice.chance(0.3) ? Object.fromEntries(nulls) : parent);
  }
  return data;
}

function columnsAndIncrement(draft: Draft, table: Table, row: Values): Input {
  const data = changedColumns(draft, table, row);
  const counter = plainColumns(table).find(({ type }) => type === 'int');
  if (counter && draft.dice.chance(0.15)) data._inc = { [counter.name]: draft.dice.pick([1, 1, 5, -1, 0]) };
  return data;
}

export function updateData(draft: Draft, table: Table, row: Values, spot: Spot): Input {
  const data = columnsAndIncrement(draft, table, row);
  const relations = spot.depth > 0 ? draft.someRelations(table.relations, spot.relation ? 0 : 1) : [];
  for (const relation of relations) {
    const current = related(draft.database, relation, row);
    data[relation.name] = (relation.many ? toManyVerbs : toOneVerbs)(draft, current, below(spot, relation));
  }
  return data;
}

/** What `updateMany` takes. */
export function bulkData(draft: Draft, table: Table, spot: Spot): Input {
  const data = columnsAndIncrement(draft, table, draft.anyRow(table));
  const relation = draft.dice.pick(table.foreignKeys)?.toParent;
  if (relation && draft.dice.chance(0.3)) {
    const here = below({ ...spot, depth: 1 }, relation);
    data[relation.name] = draft.dice.chance(0.25) ? { disconnect: true } : linkingVerb(draft, here);
  }
  return data;
}

/** A key, at times with the row's version or a stale one. */
export function versionedKey(draft: Draft, table: Table, row: Values, omit: string[] = []): Input {
  const key = draft.keyOf(table, row, omit);
  if (!table.version || !draft.dice.chance(0.4)) return key;
  return { ...key, [table.version]: Number(row[table.version]) + (draft.dice.chance(0.3) ? 1 : 0) };
}

export function upsertInput(draft: Draft, table: Table, row: Values | undefined, spot: Spot): Input {
  const storedKey = row && draft.keyOf(table, row, supplied(spot));
  const input = whereAndCreate(draft, table, spot, storedKey);
  const unused = spot.unused || input.where !== storedKey;
  return { ...input, update: updateData(draft, table, row ?? draft.anyRow(table), { ...spot, unused }) };
}

function toOneVerbs(draft: Draft, [current]: Values[], spot: Spot): Input {
  const { dice } = draft;
  const { target } = spot.relation as Relation;
  const verbs = {
    link: () => linkingVerb(draft, spot),
    update: () => ({ update: updateData(draft, target, current ?? draft.anyRow(target), spot) }),
    delete: () => ({ delete: dice.chance(0.95) }),
    disconnect: () => ({ disconnect: dice.chance(0.95) || null }),
    upsert: () => ({
      upsert: {
        create: createData(draft, target, { ...spot, unused: spot.unused || current !== undefined }),
        update: updateData(draft, target, current ?? draft.anyRow(target), {
          ...spot,
          unused: spot.unused || !current,
        }),
      },
    }),
  };
  const weights = { link: 12, update: current ? 10 : 1, delete: current ? 7 : 1, disconnect: 4, upsert: 4 };
  return Object.assign({}, ...dice.times(1, dice.chance(0.3) ? 2 : 1, () => verbs[dice.weighted(weights)]()));
}

function toManyVerbs(draft: Draft, current: Values[], spot: Spot): Input {
  const { dice } = draft;
  const { target } = spot.relation as Relation;
  const ownRows = (min: number, max: number) =>
    dice.chance(0.08) ? [draft.anyRow(target)] : dice.some(current, min, max);
  const key = (row: Values) => draft.keyOf(target, row, supplied(spot));
  const guardedKey = (row: Values) => versionedKey(draft, target, row, supplied(spot));
  const filter = () => (dice.chance(0.4) ? {} : draft.filter(target));
  const uniqueColumns = plainColumns(target).filter((column) => inKey(target, column));
  const updateOf = (row: Values) => ({ where: guardedKey(row), data: updateData(draft, target, row, spot) });

  const verbs = {
    link: () => linkingVerb(draft, spot),
    update: () => ({ update: withRepeats(draft, ownRows(1, 2).map(updateOf)) }),
    upsert: () => ({
      upsert: withRepeats(
        draft,
        dice.times(1, 2, () => upsertInput(draft, target, dice.pick(current), spot)),
      ),
    }),
    delete: () => ({ delete: withRepeats(draft, ownRows(1, 2).map(guardedKey)) }),
    disconnect: () => ({ disconnect: withRepeats(draft, ownRows(1, 2).map(key)) }),
    set: () => ({ set: [...ownRows(0, 4).map(key), ...dice.times(0, 1, () => draft.anyKey(target))] }),
    replace: () => ({ replace: saveList(draft, current, spot) }),
    updateMany: () => ({ updateMany: [{ where: filter(), data: bulkData(draft, target, spot) }] }),
    deleteMany: () => ({ deleteMany: filter() }),
    rearrange() {
      const rows = ownRows(2, 4);
      const values = draft.rearranged(target, rows);
      const more = (row: Values) => (dice.chance(0.3) ? updateData(draft, target, row, spot) : {});
      return { update: rows.map((row, i) => ({ where: key(row), data: { ...more(row), ...values[i] } })) };
    },
    recreate() {
      const rows = ownRows(1, 2);
      const names = uniqueColumns.map(({ name }) => name);
      const again = (row: Values) => Object.assign(createData(draft, target, spot), pick(row, names));
      return { delete: rows.map(key), create: rows.map(again) };
    },
  };
  const some = current.length > 0 ? 1 : 0;
  const weights = {
    link: 5,
    update: 5 * some,
    upsert: spot.relation?.far ? 5 : 3,
    delete: (spot.relation?.far ? 8 : 3) * some,
    disconnect: 3 * some,
    set: 2,
    replace: 3,
    updateMany: 2,
    deleteMany: 2,
    rearrange: uniqueColumns.length > 0 && current.length > 1 ? 14 : 0,
    recreate: 3 * some,
  };
  return Object.assign({}, ...dice.times(1, dice.int(1, 3), () => verbs[dice.weighted(weights)]()));
}
