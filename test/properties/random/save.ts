import { isComplete, pick, related } from '../../reference/match.ts';
import type { Relation, Table, Values } from '../../reference/schema.ts';
import { newRowData, withRepeats } from './create.ts';
import { below, type Draft, type Input, requiredColumns, type Spot, supplied } from './draft.ts';
import { changedColumns } from './update.ts';

/** A stored row as a client might send it back: whole or in part, edited or not. */
export function savedRow(draft: Draft, table: Table, row: Values, spot: Spot, omit = supplied(spot)): Input {
  const { dice } = draft;
  const { tenant: _, ...columns } = row;
  const data: Input = dice.chance(0.35) ? { ...columns, __typename: table.type } : draft.keyOf(table, row, omit);
  if (dice.chance(0.6)) Object.assign(data, { ...changedColumns(draft, table, row), ...keyIn(table, data) });
  if (table.version && dice.chance(0.03)) data[table.version] = Number(row[table.version]) + 1;
  addRelations(draft, table, row, data, spot);
  return data;
}

const keyIn = (table: Table, data: Input) =>
  pick(data, table.keys.find((key) => isComplete(data, key)) ?? table.keys.flat());

export function savedNewRow(draft: Draft, table: Table, spot: Spot): Input {
  const { dice } = draft;
  const data = newRowData(draft, table, spot, (relation) => savedOther(draft, below(spot, relation)));
  if (table.keys[0][0] === 'id' && dice.chance(0.3)) data.id = dice.chance(0.9) ? null : draft.missingKey(table).id;
  if (dice.chance(0.05)) delete data[dice.pick(requiredColumns(table))?.name];
  addRelations(draft, table, undefined, data, spot);
  return data;
}

/** A row that is not in the spot's relation yet. */
function savedOther(draft: Draft, spot: Spot): Input {
  const { target } = spot.relation as Relation;
  if (spot.depth >= 0 && draft.dice.chance(0.55)) return savedNewRow(draft, target, spot);
  const row = draft.anyRow(target);
  return draft.dice.chance(0.6) ? draft.anyKey(target) : savedRow(draft, target, row, spot, []);
}

function addRelations(draft: Draft, table: Table, row: Values | undefined, data: Input, spot: Spot) {
  const { dice } = draft;
  const leadsBack = (relation: Relation) => relation.foreignKey === spot.relation?.foreignKey;
  const open = table.relations.filter((it) => !(it.name in data) && (!leadsBack(it) || dice.chance(0.15)));
  for (const relation of spot.depth > 0 ? draft.someRelations(open, spot.relation ? 0 : 1) : []) {
    const current = row ? related(draft.database, relation, row) : [];
    const here = below(spot, relation);
    const choice = dice.weighted({ same: current.length > 0 ? 5 : 0, other: 3, none: 2 });
    if (relation.many) data[relation.name] = saveList(draft, current, here);
    else if (choice === 'same') data[relation.name] = savedRow(draft, relation.target, current[0], here);
    else data[relation.name] = choice === 'other' ? savedOther(draft, here) : null;
  }
}

/** A list after editing: rows kept, changed, rearranged, left out, added and brought from elsewhere. */
export function saveList(draft: Draft, current: Values[], spot: Spot): Input[] {
  const { dice } = draft;
  const { target } = spot.relation as Relation;
  const kept = current.filter(() => dice.chance(0.8));
  const others = dice.times(0, dice.int(1, 2), () => savedOther(draft, spot));
  return withRepeats(draft, dice.shuffle([...savedRows(draft, target, kept, spot), ...others]), false);
}

export function savedRows(draft: Draft, table: Table, rows: Values[], spot: Spot): Input[] {
  const data = rows.map((row) => savedRow(draft, table, row, spot));
  if (table.keys[0][0] !== 'id' || !draft.dice.chance(0.4)) return data;
  const values = draft.rearranged(table, rows);
  return data.map((it, i) => ({ ...it, id: rows[i].id, ...values[i] }));
}
