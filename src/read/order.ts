import type { Access } from '../access/types.ts';
import { type InputPath, WritesetError } from '../errors.ts';
import { memberNames, memberOf } from '../filter/members.ts';
import { invalid } from '../filter/operators.ts';
import { asOption, related } from '../filter/parse.ts';
import type { Related } from '../filter/types.ts';
import type { Column, Entity, Key, Relation } from '../model/types.ts';
import { didYouMean } from '../suggest.ts';
import type { OrderTerm, ValueTerm } from './types.ts';

/** For the terms of an order, and for the relations in one term. */
const MAX_TERMS = 32;

const DIRECTIONS = new Map([
  ['ASC', { descending: false, nullsFirst: false }],
  ['DESC', { descending: true, nullsFirst: true }],
  ['ASC_NULLS_FIRST', { descending: false, nullsFirst: true }],
  ['DESC_NULLS_LAST', { descending: true, nullsFirst: false }],
]);

export function isSortable({ type }: Column): boolean {
  return type.ordered && type.dimensions === 0 && type.kind !== 'json';
}

export function isNullable(term: ValueTerm): boolean {
  return term.path.length > 0 || !term.column.notNull;
}

export function ascending(column: Column): ValueTerm {
  return { kind: 'value', path: [], column, descending: false, nullsFirst: false, secret: column.hidden };
}

export function isTotal(key: Key): boolean {
  return key.columns.every((column) => column.notNull);
}

/** The client's order, or else the relation's, with what breaks its ties. */
export function planOrder(entity: Entity, relation: Relation | undefined, input: unknown, access: Access): OrderTerm[] {
  const given = parseOrder(entity, input, access, ['orderBy']);
  const terms = given.length === 0 && relation ? relationOrder(relation) : given;
  const isOrdered = (column: Column) => terms.some((term) => term.path.length === 0 && term.column === column);
  if (entity.keys.some((key) => isTotal(key) && key.columns.every(isOrdered))) return terms;
  if (entity.identity) return [...terms, ...entity.identity.columns.filter((each) => !isOrdered(each)).map(ascending)];
  // Without an order of the client's, a view keeps the one that it was defined with.
  return terms.length > 0 ? [...terms, { kind: 'wholeRow' }] : [];
}

/** The foreign key is the same for all children of a parent, so sorting them by it is work for nothing. */
export function isSharedBySiblings(term: OrderTerm, relation: Relation | undefined): boolean {
  if (relation?.kind !== 'children' || term.kind !== 'value' || term.path.length > 0) return false;
  return relation.foreignKey.pairs.some(
    ({ child, parent }) => child === term.column && child.type.base === parent.type.base,
  );
}

export function relationOrder(relation: Relation): ValueTerm[] {
  if (!relation.orderBy) return [];
  const option = `entities.${relation.source.key}.relations.${relation.name}.orderBy`;
  return asOption(option, () => parseOrder(relation.target, relation.orderBy, undefined, []));
}

/** Without `access` the order is the developer's own, and may use what the client cannot see. */
function parseOrder(entity: Entity, input: unknown, access: Access | undefined, inputPath: InputPath): ValueTerm[] {
  const terms: ValueTerm[] = [];
  const visit = (source: Entity, item: unknown, path: readonly Related[], at: InputPath) => {
    if (terms.length >= MAX_TERMS || path.length > MAX_TERMS) {
      throw new WritesetError('LIMIT_EXCEEDED', `An order can have ${MAX_TERMS} terms at most.`, { inputPath });
    }
    if (typeof item !== 'object' || item === null) throw invalid('An order is an object such as { id: "ASC" }.', at);
    const entries = Object.entries(item).filter(([, value]) => value != null);
    // GraphQL does not keep the order in which an object's fields were written.
    if (access && entries.length > 1) {
      throw invalid('Give each term of an order an object of its own: [{ a: ASC }, { b: DESC }].', at);
    }
    for (const [name, value] of entries) {
      const member = memberOf(source, name, !access);
      if (!member || ('target' in member ? member.many : !isSortable(member))) {
        const hint = member ? '' : didYouMean(name, memberNames(source, !access));
        throw invalid(`${source.names.type} cannot be ordered by "${name}".${hint}`, [...at, name]);
      }
      if ('target' in member) {
        visit(member.target, value, [...path, related(member, access)], [...at, name]);
        continue;
      }
      const direction = DIRECTIONS.get(String(value).toUpperCase());
      if (!direction) throw invalid(`A direction is one of ${[...DIRECTIONS.keys()].join(', ')}.`, [...at, name]);
      const secret = member.hidden || (!access && path.length > 0);
      terms.push({ kind: 'value', path, column: member, ...direction, secret });
    }
  };
  const items: readonly unknown[] = Array.isArray(input) ? input : input == null ? [] : [input];
  for (const [index, item] of items.entries()) visit(entity, item, [], [...inputPath, index]);
  return terms;
}
