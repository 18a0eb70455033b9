import type { GraphQLFieldResolver, GraphQLResolveInfo } from 'graphql';
import type { Column, Entity } from '../model/types.ts';
import { isLoaded, preloaded, type Row } from '../read/row.ts';
import { apiValue, load, loadRow, notFound } from '../runtime/read/loaders.ts';
import type { Session } from '../runtime/session.ts';
import type { SessionOf } from './context.ts';
import { directResult } from './direct.ts';
import { Lookahead } from './lookahead.ts';
import type { ReadMeaning } from './meaning.ts';

type AnyRow = Readonly<Record<string, unknown>>;
export type Resolver = GraphQLFieldResolver<AnyRow, unknown, Record<string, unknown>>;

/** Plans the field's whole selection. The root fields of a query start in one tick, and so share one statement. */
export function rootResolver(sessionOf: SessionOf, meaning: ReadMeaning): Resolver {
  return async (_root, args, context, info) => {
    const session = sessionOf(context, info);
    const read = new Lookahead(session.access, info).field(meaning, info.returnType, args, [info.fieldNodes]);
    return directResult(await load(session, read), context, info);
  };
}

export function relationResolver(sessionOf: SessionOf, source: Entity): Resolver {
  return (row, _args, context, info) => {
    const value = preloaded(row, info.fieldNodes[0]);
    if (value !== undefined) return directResult(value, context, info);
    return loadField(sessionOf(context, info), source, row, info).then((read) => preloaded(read, info.fieldNodes[0]));
  };
}

export function columnResolver(sessionOf: SessionOf, entity: Entity, column: Column): Resolver {
  const { key } = column;
  const completing = withColumns(sessionOf, entity, [column], (row) => row[key]);
  return (row, args, context, info) => {
    const value = row[key];
    if (value === undefined) return completing(row, args, context, info);
    if (isLoaded(row)) return value;
    const isOpen = sessionOf(context, info).access.rule(entity, 'read') === true;
    return isOpen ? apiValue(row, column) : completing(row, args, context, info);
  };
}

/**
 * Gives a resolver a row that has these columns as the API has them. A row from the user's code must pass the read
 * rule like any other. The values that it holds count, and those that it lacks are loaded.
 */
export function withColumns(
  sessionOf: SessionOf,
  entity: Entity,
  columns: readonly Column[],
  resolve: Resolver,
): Resolver {
  return (row, args, context, info) => {
    const isComplete = columns.every((column) => row[column.key] !== undefined);
    if (isComplete && isLoaded(row)) return resolve(row, args, context, info);
    const session = sessionOf(context, info);
    const finish = (stored?: Row) => {
      const values = columns.map((column) => {
        const given = apiValue(row, column);
        return [column.key, given === undefined ? stored?.[column.key] : given];
      });
      return resolve({ ...row, ...Object.fromEntries(values) }, args, context, info);
    };
    if (isComplete && session.access.rule(entity, 'read') === true) return finish();
    return loadField(session, entity, row, info).then(finish);
  };
}

async function loadField(session: Session, entity: Entity, row: AnyRow, info: GraphQLResolveInfo): Promise<Row> {
  const stored = await loadRow(session, {
    entity,
    row,
    field: info.fieldNodes,
    select: (fields) => new Lookahead(session.access, info).fields(entity, fields),
  });
  if (!stored) throw notFound(entity);
  return stored;
}
