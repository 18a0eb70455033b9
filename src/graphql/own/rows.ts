import { type GraphQLOutputType, type GraphQLResolveInfo, getNullableType, isListType, isNonNullType } from 'graphql';
import type { Entity } from '../../model/types.ts';
import { isLoaded } from '../../read/row.ts';
import type { Selection } from '../../read/types.ts';
import { apiValue, loadRow, notFound } from '../../runtime/read/loaders.ts';
import type { Session } from '../../runtime/session.ts';
import type { SessionOf } from '../context.ts';
import { Lookahead } from '../lookahead.ts';
import type { Resolver } from '../resolvers.ts';

type AnyRow = Readonly<Record<string, unknown>>;

/** Stands for a row that is not stored, or that the caller cannot read. */
const ABSENT = Symbol('absent');

/**
 * For a resolver of the user's that returns an entity's rows. They are completed with all that is selected under
 * them, and those that the caller cannot read are left out of a list, or are null.
 */
export function withStoredRows(sessionOf: SessionOf, entity: Entity, resolve: Resolver): Resolver {
  return async (source, args, context, info) => {
    const returned = await resolve(source, args, context, info);
    const session = sessionOf(context, info);

    async function complete(pending: unknown, type: GraphQLOutputType): Promise<unknown> {
      const value = await pending;
      if (typeof value !== 'object' || value === null || value instanceof Error) return value;
      const bare = getNullableType(type);
      if (!isListType(bare)) return completeRow(session, selectionFor(session, entity, info), value as AnyRow);
      if (!(Symbol.iterator in value)) return value;
      const items = await Promise.all(Array.from(value as Iterable<unknown>, (item) => complete(item, bare.ofType)));
      return items.filter((item) => item !== ABSENT);
    }

    const value = await complete(returned, info.returnType);
    if (value !== ABSENT) return value;
    if (isNonNullType(info.returnType)) throw notFound(entity);
    return null;
  };
}

async function completeRow(session: Session, selection: Selection, row: AnyRow): Promise<unknown> {
  const { entity, columns, reads } = selection;
  const isTrusted = isLoaded(row) || session.access.rule(entity, 'read') === true;
  // Such a row's relations are loaded when the executor comes to them.
  if (isTrusted && (isLoaded(row) || reads.size === 0) && columns.every(({ key }) => row[key] !== undefined))
    return row;
  const stored = await loadRow(session, { entity, row: { ...row }, field: selection, select: () => selection });
  if (!stored) return ABSENT;
  const given = entity.columns.filter(({ key }) => row[key] !== undefined);
  return { ...row, ...stored, ...Object.fromEntries(given.map((column) => [column.key, apiValue(row, column)])) };
}

const selections = new WeakMap<Session, WeakMap<object, Selection>>();

/** The same object for every row of a field, which is what makes their loads one batch. */
function selectionFor(session: Session, entity: Entity, info: GraphQLResolveInfo): Selection {
  const known = selections.get(session) ?? new WeakMap<object, Selection>();
  selections.set(session, known);
  const selection = known.get(info.fieldNodes) ?? new Lookahead(session.access, info).rows(entity, [info.fieldNodes]);
  known.set(info.fieldNodes, selection);
  return selection;
}
