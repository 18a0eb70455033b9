import type { Relation, Table } from '../../reference/schema.ts';
import { columnsOf } from '../mutation.ts';
import type { Draft, Input } from './draft.ts';

/** All columns and some relations, as an editor would read a row. */
export function editorSelection(draft: Draft, table: Table, depth: number): string {
  const relations = depth > 0 ? draft.dice.some(table.relations, 1, 3) : [];
  const nested = relations.map(({ name, target }) => `${name} { ${editorSelection(draft, target, depth - 1)} }`);
  const columns = draft.dice.chance(0.7) ? columnsOf(table) : [...table.keys[0], 'note'].join(' ');
  return ['__typename', columns, ...nested].join(' ');
}

/** Filters, orders, pages and aggregates through relations, to learn what it can about other rows. */
export function pryingSelection(draft: Draft, table: Table, depth: number): string {
  const relations = depth > 0 ? draft.dice.some(table.relations, 1, 2) : [];
  const field = ({ name, target, many }: Relation) =>
    many ? listField(draft, name, target, depth - 1) : `${name} { ${pryingSelection(draft, target, depth - 1)} }`;
  return [columnsOf(table), ...relations.map(field)].join(' ');
}

export function listField(draft: Draft, name: string, table: Table, depth: number): string {
  const { dice } = draft;
  const filter = draft.filter(table);
  const where = dice.chance(0.6) ? [`where: ${literal(dice.chance(0.3) ? { NOT: filter } : filter)}`] : [];
  const toOne = dice.pick(table.relations.filter(({ many }) => !many));
  const order = `{ note: ${dice.pick(['ASC', 'DESC'])} }`;
  const orderBy = `orderBy: [${toOne ? `{ ${toOne.name}: ${order} }` : order}]`;
  const call = (suffix: string, args: string[]) => `${name}${suffix}${args.length > 0 ? `(${args})` : ''}`;
  const rows = pryingSelection(draft, table, depth);
  return dice.pick([
    `${call('', where)} { ${rows} }`,
    `${call('', [...where, orderBy, 'limit: 3'])} { ${rows} }`,
    `${call('Connection', [...where, orderBy, 'first: 2'])} { totalCount pageInfo { hasNextPage endCursor } edges { node { ${rows} } } }`,
    `${call('Aggregate', where)} { count max { note } }`,
  ]);
}

export const literal = (input: Input) => JSON.stringify(input).replace(/"(\w+)":/g, '$1: ');
