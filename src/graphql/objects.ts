import { isReachable } from '../access/reach.ts';
import type { Policy } from '../access/types.ts';
import type { Entity, Relation } from '../model/types.ts';
import { once } from '../once.ts';
import { AGGREGATE_FUNCTIONS, measured } from '../read/measures.ts';
import type { AggregateFunction } from '../read/types.ts';
import { describeColumn } from './describe.ts';
import { directResult } from './direct.ts';
import type { Inputs } from './inputs.ts';
import type { InputRef, OutputRef } from './kit.ts';
import { means, type ReadMeaning } from './meaning.ts';
import type { Parts } from './parts.ts';
import { columnResolver, type Resolver, relationResolver, rootResolver } from './resolvers.ts';

const TOTALS: Record<AggregateFunction, string> = {
  sum: 'The sum',
  avg: 'The mean',
  min: 'The least value',
  max: 'The greatest value',
};

export interface OutputField {
  readonly type: OutputRef | [OutputRef];
  readonly nullable?: boolean;
  readonly description?: string;
  readonly args?: Record<string, { type: InputRef | [InputRef]; required?: boolean; description: string }>;
  readonly extensions?: object;
  readonly resolve?: Resolver;
}

export type OutputFields = Record<string, OutputField>;

export interface Objects {
  objectType(entity: Entity): OutputRef;
  queryFields(entity: Entity): OutputFields;
}

/** Hands plain descriptions of fields to a Pothos field builder. Nothing is left to the builder's own defaults. */
export function toPothos(t: unknown, fields: OutputFields): never {
  const builder = t as { field(options: object): unknown; arg(options: object): unknown };
  const entries = Object.entries(fields).map(([name, { args, ...field }]) => {
    const refs = Object.entries(args ?? {}).map(([key, arg]) => [key, builder.arg({ required: false, ...arg })]);
    return [name, builder.field({ nullable: false, ...field, args: Object.fromEntries(refs) })];
  });
  return Object.fromEntries(entries) as never;
}

export function objectTypes(parts: Parts, policy: Policy, inputs: Inputs): Objects {
  const { builder, sessionOf } = parts;

  const object = (name: string, description: string, fields: () => OutputFields): OutputRef =>
    builder.objectRef(name).implement({ description, fields: (t) => toPothos(t, fields()) });

  /** A type whose values are read whole, so that its fields are plain properties. */
  const record = (name: string, description: string, fields: () => OutputFields) =>
    object(parts.claimTypeName(name), description, () => {
      const extensions = means({ kind: 'property' });
      return Object.fromEntries(Object.entries(fields()).map(([key, field]) => [key, { ...field, extensions }]));
    });

  const objectType = once((entity: Entity): OutputRef => {
    const description = `A row of the ${entity.isView ? 'view' : 'table'} \`${entity.key}\`.`;
    return object(entity.names.type, description, () => {
      const fields: OutputFields = {};
      for (const column of entity.columns.filter((each) => !each.hidden)) {
        // NOT NULL does not keep out the JSON document `null`, which would otherwise fail the whole row.
        const isDocument = column.type.kind === 'json' && column.type.dimensions === 0;
        fields[column.field] = {
          ...parts.valueOutput(column.type, !column.notNull || isDocument),
          description: describeColumn(entity, column, policy),
          extensions: means({ kind: 'column', column }),
          resolve: columnResolver(sessionOf, entity, column),
        };
      }
      for (const relation of entity.relations.filter((each) => isReachable(policy, each))) {
        Object.assign(
          fields,
          relation.many ? listFields(relation.name, relation.target, relation) : oneField(relation),
        );
      }
      return Object.keys(fields).length > 0 ? fields : placeholder('This type has no visible field.');
    });
  });

  const reading = (kind: ReadMeaning['kind'], entity: Entity, relation?: Relation) => {
    const meaning = { kind, entity, relation };
    const resolve = relation ? relationResolver(sessionOf, relation.source) : rootResolver(sessionOf, meaning);
    return { extensions: means(meaning), resolve };
  };

  function oneField(relation: Relation): OutputFields {
    const { target } = relation;
    const isCertain =
      relation.kind === 'parent' &&
      relation.foreignKey.enforced &&
      relation.foreignKey.pairs.every((pair) => pair.child.notNull) &&
      !relation.where &&
      policy.verdict(target, 'read') === 'always';
    const description = `The related ${target.names.type}${isCertain ? '' : ', if there is one that you can read'}.`;
    return {
      [relation.name]: {
        type: objectType(target),
        nullable: !isCertain,
        description,
        ...reading('one', target, relation),
      },
    };
  }

  function listFields(name: string, entity: Entity, relation?: Relation): OutputFields {
    const rows = `${relation ? 'related ' : ''}${entity.names.pluralType}`;
    const each = relation ? `, for each ${relation.source.names.type}` : '';
    const order = inputs.orderInput(entity);
    const where = { type: inputs.filterInput(entity), description: 'Only the rows that match.' };
    const ordered: OutputField['args'] = order
      ? { where, orderBy: { type: [order], description: 'The terms of the order. The primary key breaks ties.' } }
      : { where };
    return {
      [name]: {
        type: [objectType(entity)],
        description: `The ${rows}. A list that is too long is an error, and is never cut short.`,
        args: {
          ...ordered,
          limit: { type: 'Int', description: `At most so many rows${each}.` },
          offset: { type: 'Int', description: `Skips so many rows${each}.` },
        },
        ...reading('list', entity, relation),
      },
      [`${name}Connection`]: {
        type: connectionType(entity),
        description: `The ${rows}, page by page.`,
        args: {
          ...ordered,
          first: { type: 'Int', description: 'So many rows from the start, or from `after`.' },
          after: { type: 'String', description: 'Only rows after this cursor, which must be of the same order.' },
          last: { type: 'Int', description: 'So many rows from the end, or from `before`. Not with `first`.' },
          before: { type: 'String', description: 'Only rows before this cursor, which must be of the same order.' },
        },
        ...reading('connection', entity, relation),
      },
      [`${name}Aggregate`]: {
        type: aggregateType(entity),
        description: `The count and other totals of the ${rows}.`,
        args: { where },
        ...reading('aggregate', entity, relation),
      },
    };
  }

  const listOf =
    (name: string): Resolver =>
    (page, _args, context, info) =>
      directResult(page[name], context, info);

  const connectionType = once((entity: Entity) => {
    const edge = record(`${entity.names.type}Edge`, 'A row with its place in the order.', () => ({
      cursor: { type: 'String', description: 'For `after` and `before`.' },
      node: { type: objectType(entity), description: 'The row.' },
    }));
    return record(`${entity.names.type}Connection`, `A page of ${entity.names.pluralType}.`, () => ({
      edges: { type: [edge], description: 'The rows with their cursors.', resolve: listOf('edges') },
      nodes: { type: [objectType(entity)], description: 'The rows alone.', resolve: listOf('nodes') },
      pageInfo: { type: pageInfoType(undefined), description: 'Where the page stands in the list.' },
      totalCount: { type: 'Int', description: 'How many rows match `where`, on all pages.' },
    }));
  });

  const pageInfoType = once(() =>
    record('PageInfo', 'Where a page stands in its list.', () => ({
      hasNextPage: { type: 'Boolean', description: 'Whether rows follow this page.' },
      hasPreviousPage: { type: 'Boolean', description: 'Whether rows precede this page.' },
      startCursor: { type: 'String', nullable: true, description: "The first row's cursor." },
      endCursor: { type: 'String', nullable: true, description: "The last row's cursor." },
    })),
  );

  const aggregateType = once((entity: Entity) =>
    record(`${entity.names.type}Aggregate`, `Totals over ${entity.names.pluralType}.`, () => {
      const fields: OutputFields = { count: { type: 'Int', description: 'The number of rows.' } };
      let extremes: OutputRef | undefined;
      for (const name of AGGREGATE_FUNCTIONS) {
        const totals = entity.columns.flatMap((column) => (column.hidden ? [] : (measured(name, column) ?? [])));
        if (totals.length === 0) continue;
        const make = (suffix: string) =>
          record(`${entity.names.type}${suffix}`, 'A total for each field. It is null where no row has a value.', () =>
            Object.fromEntries(totals.map(({ field, type }) => [field, parts.valueOutput(type, true)])),
          );
        if (name === 'min') extremes = make('MinMax');
        const type = extremes ?? make(name === 'sum' ? 'Sum' : 'Avg');
        fields[name] = { type, description: `${TOTALS[name]} of each field, nulls aside.` };
      }
      return fields;
    }),
  );

  function queryFields(entity: Entity): OutputFields {
    const lists = listFields(entity.names.many, entity);
    const key = inputs.keyInput(entity);
    if (!key) return lists;
    const one: OutputField = {
      type: objectType(entity),
      nullable: true,
      description: `The ${entity.names.type} with this key, or null if there is none that you can read.`,
      args: { where: { type: key, required: true, description: 'At least one complete key.' } },
      ...reading('one', entity),
    };
    return { [entity.names.one]: one, ...lists };
  }

  return { objectType, queryFields };
}

/** GraphQL allows no type without a field. */
export function placeholder(reason: string): OutputFields {
  const extensions = means({ kind: 'computed', columns: [] });
  return {
    _empty: { type: 'Boolean', nullable: true, description: `Always null. ${reason}`, extensions, resolve: () => null },
  };
}
