import { isReachable } from '../access/reach.ts';
import type { Policy } from '../access/types.ts';
import { type Operator, operatorsOf } from '../filter/operators.ts';
import type { Column, Entity } from '../model/types.ts';
import { once } from '../once.ts';
import { isSortable } from '../read/order.ts';
import { describeKeys, visibleKeys } from '../read/plan.ts';
import type { ValueType } from '../values/types.ts';
import type { InputField } from './input-builder.ts';
import type { InputRef } from './kit.ts';
import type { Parts } from './parts.ts';

const OPERATORS: Record<Operator, string> = {
  eq: 'Equals the value.',
  ne: 'Has a value, and it is another one. A null does not match.',
  in: 'Equals one of the values. An empty list matches no row.',
  notIn: 'Has a value, and it is none of these. An empty list matches every row.',
  lt: 'Is less than the value.',
  lte: 'Is at most the value.',
  gt: 'Is greater than the value.',
  gte: 'Is at least the value.',
  contains: 'Contains the value: text literally, and JSON as a part of the document.',
  startsWith: 'Starts with this text, taken literally.',
  endsWith: 'Ends with this text, taken literally.',
  like: 'Matches a pattern: `%` is any text, `_` any character, and a backslash escapes them.',
  ilike: 'As `like`, whatever the case.',
  has: 'Holds this item.',
  hasEvery: 'Holds all of these items.',
  hasSome: 'Holds at least one of these items.',
  isNull: 'Is null, or with `false` is not.',
};

export interface Inputs {
  keyInput(entity: Entity): InputRef | undefined;
  filterInput(entity: Entity): InputRef;
  /** Undefined where there is nothing to order by. */
  orderInput(entity: Entity): InputRef | undefined;
}

export function inputTypes(parts: Parts, policy: Policy): Inputs {
  const { builder, values, defineInput: input } = parts;

  const operatorInputs = new Map<string, InputRef>();
  function operatorInput(type: ValueType): InputRef {
    const operators = operatorsOf(type);
    // Such a type shares its GraphQL type with text or JSON, but not their operators.
    const variety = `${values.name(type)}${type.kind === 'other' ? 'Value' : ''}`;
    const name = type.ordered ? `${variety}${'Array'.repeat(type.dimensions)}Filter` : 'NullFilter';
    const leaf = () => values.leaf(type) as InputRef;
    const operand = (operator: Operator): InputField => {
      if (operator === 'isNull') return { type: 'Boolean' };
      if (operator === 'has') return { type: leaf() };
      return ['in', 'notIn', 'hasEvery', 'hasSome'].includes(operator)
        ? { type: [leaf()] }
        : parts.valueInput(type, false);
    };
    const ref =
      operatorInputs.get(name) ??
      input(name, 'Conditions on one field. All that are given must hold.', () =>
        Object.fromEntries(operators.map((each) => [each, { ...operand(each), description: OPERATORS[each] }])),
      );
    operatorInputs.set(name, ref);
    return ref;
  }

  const keyInput = once((entity: Entity) => {
    const keys = visibleKeys(entity);
    if (keys.length === 0) return undefined;
    const columns = new Set([...keys.flat(), ...(entity.version?.hidden === false ? [entity.version] : [])]);
    const description = `Names one ${entity.names.type}. Give ${describeKeys(entity)}. All values given must match.`;
    const describe = (column: Column) =>
      column === entity.version ? 'The version that was read. A write fails with STALE_VERSION on another.' : undefined;
    return input(`${entity.names.type}Key`, description, () => ({
      ...Object.fromEntries(
        [...columns].map((column) => [
          column.field,
          { ...parts.valueInput(column.type, false), description: describe(column) },
        ]),
      ),
      _ref: { type: 'String', description: 'Only for `connect`: the `_ref` of a row that the same field creates.' },
    }));
  });

  const filterInput = once((entity: Entity): InputRef => {
    const description = `Conditions on ${entity.names.pluralType}. All that are given must hold.`;
    return input(`${entity.names.type}Filter`, description, () => {
      const fields: Record<string, InputField> = {};
      for (const { field, type, hidden } of entity.columns) if (!hidden) fields[field] = { type: operatorInput(type) };
      for (const { name, many, target } of entity.relations.filter((each) => isReachable(policy, each))) {
        fields[name] = many
          ? { type: listFilterInput(target) }
          : { type: filterInput(target), description: `There is such a ${target.names.type}, and it matches.` };
      }
      const self = filterInput(entity);
      return {
        ...fields,
        AND: { type: [self], description: 'All of these match.' },
        OR: { type: [self], description: 'At least one of these matches.' },
        NOT: { type: self, description: 'Exactly the rows that this does not match, those with nulls included.' },
      };
    });
  });

  const listFilterInput = once((entity: Entity) =>
    input(`${entity.names.type}ListFilter`, `Conditions on a list of ${entity.names.pluralType}.`, () => ({
      some: { type: filterInput(entity), description: 'At least one of them matches.' },
      every: { type: filterInput(entity), description: 'All of them match, as they do in an empty list.' },
      none: { type: filterInput(entity), description: 'None of them matches.' },
    })),
  );

  const direction = once(() =>
    builder.enumType(parts.claimTypeName('OrderDirection'), {
      description: 'The direction of one term of an order.',
      values: {
        ASC: { description: 'Ascending, with nulls last.' },
        DESC: { description: 'Descending, with nulls first.' },
        ASC_NULLS_FIRST: { description: 'Ascending, with nulls first.' },
        DESC_NULLS_LAST: { description: 'Descending, with nulls last.' },
      },
    }),
  );

  const sortable = (entity: Entity) => entity.columns.filter((column) => !column.hidden && isSortable(column));
  const orderInput = once((entity: Entity): InputRef | undefined => {
    const columns = sortable(entity);
    const relations = entity.relations.filter(
      (each) => !each.many && isReachable(policy, each) && sortable(each.target).length > 0,
    );
    if (columns.length + relations.length === 0) return undefined;
    return input(`${entity.names.type}OrderBy`, 'One term of an order. Give one field in each object.', () =>
      Object.fromEntries([
        ...columns.map((column) => [column.field, { type: direction(undefined) }]),
        ...relations.map((relation) => [relation.name, { type: orderInput(relation.target) }]),
      ]),
    );
  });

  return { keyInput, filterInput, orderInput };
}
