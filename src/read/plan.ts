import type { Access } from '../access/types.ts';
import { WritesetError } from '../errors.ts';
import { memberOf } from '../filter/members.ts';
import { compare, invalid } from '../filter/operators.ts';
import { parseFilter, related } from '../filter/parse.ts';
import { allOf } from '../filter/types.ts';
import type { Column, Entity, Relation } from '../model/types.ts';
import { cursorFormat, readCursor } from './cursor.ts';
import { isSharedBySiblings, planOrder } from './order.ts';
import type { AggregateRead, ConnectionRead, Measure, RowsRead, Scope, Selection } from './types.ts';

/** A field that reads: at the root, or through a relation. */
export interface Request {
  readonly entity: Entity;
  readonly relation: Relation | undefined;
  readonly args: Readonly<Record<string, unknown>>;
  readonly access: Access;
}

export interface ConnectionParts {
  /** Undefined if no row is asked for. */
  readonly selection: Selection | undefined;
  readonly edges: boolean;
  readonly pageInfo: ReadonlySet<string>;
  readonly totalCount: boolean;
}

const MAX_READS = 500;

/** Fragments can multiply a short document into more relation fields than PostgreSQL could plan. */
export function checkReadCount(count: number): void {
  if (count <= MAX_READS) return;
  throw new WritesetError('LIMIT_EXCEEDED', `A query can select ${MAX_READS} relations at most. Split it.`);
}

export function planOne(request: Request, selection: Selection): RowsRead {
  const scope = request.relation ? scopeOf(request) : keyScope(request);
  return { kind: 'rows', ...scope, many: false, order: [], selection };
}

export function planList(request: Request, selection: Selection): RowsRead {
  const { entity, relation, args, access } = request;
  return {
    kind: 'rows',
    ...scopeOf(request),
    many: true,
    order: planOrder(entity, relation, args.orderBy, access).filter((term) => !isSharedBySiblings(term, relation)),
    limit: amount(request, 'limit'),
    offset: amount(request, 'offset'),
    selection,
  };
}

export function planAggregate(request: Request, measures: readonly Measure[]): AggregateRead {
  return { kind: 'aggregate', ...scopeOf(request), measures };
}

export function planConnection(request: Request, parts: ConnectionParts): ConnectionRead {
  const { entity, relation, args, access } = request;
  const first = amount(request, 'first');
  const last = amount(request, 'last');
  if (first !== undefined && last !== undefined) throw invalid('Give "first" or "last", not both.', ['last']);
  const order = planOrder(entity, relation, args.orderBy, access);
  const cursors = cursorFormat(entity, order, access);
  const after = readCursor(cursors, args.after, 'after');
  const before = readCursor(cursors, args.before, 'before');

  const scope = scopeOf(request);
  const backward = last !== undefined;
  const [start, end] = backward ? [before, after] : [after, before];
  const nothing: Selection = { entity, columns: [], reads: new Map(), uses: 1 };
  const list = { kind: 'rows', ...scope, many: true, order, selection: nothing } as const;
  const page = { cursors, size: first ?? last, backward, start, includesStart: false, end };
  const needsRows = parts.selection || parts.edges || parts.pageInfo.size > 0;
  const looksBehind = start && parts.pageInfo.has(backward ? 'hasNextPage' : 'hasPreviousPage');
  return {
    kind: 'connection',
    relation,
    rows: needsRows ? { ...list, page, selection: parts.selection ?? nothing } : undefined,
    hasEdges: parts.edges,
    behind: looksBehind
      ? { ...list, page: { cursors, size: 0, backward: !backward, start, includesStart: true, end: undefined } }
      : undefined,
    total: parts.totalCount ? { kind: 'aggregate', ...scope, measures: [] } : undefined,
  };
}

/** The columns of a relation's source that lead to its rows. */
export function sourceColumns(relation: Relation): Column[] {
  if (relation.kind === 'parent') return relation.foreignKey.pairs.map((pair) => pair.child);
  return (relation.kind === 'through' ? relation.near : relation.foreignKey).pairs.map((pair) => pair.parent);
}

function scopeOf({ entity, relation, args, access }: Request): Scope {
  const filter = args.where == null ? true : parseFilter(entity, args.where, { path: ['where'], access });
  if (relation) return { entity, ...related(relation, access, filter) };
  return { entity, relation, where: allOf([access.rule(entity, 'read'), filter]), link: true };
}

function keyScope({ entity, args, access }: Request): Scope {
  const given = new Map<Column, unknown>();
  for (const [name, value] of Object.entries(args.where ?? {})) {
    if (name === '_ref' && value != null) throw invalid('"_ref" names a new row, for connect.', ['where', name]);
    const column = memberOf(entity, name, false);
    if (column && !('target' in column) && value !== undefined) given.set(column, value);
  }
  const isComplete = entity.keys.some((key) =>
    key.columns.every((column) => (key.nullsNotDistinct ? given.has(column) : given.get(column) != null)),
  );
  if (!isComplete) throw invalid(`To name one ${entity.names.type}, give ${describeKeys(entity)}.`, ['where']);
  const matches = [...given].map(([column, value]) =>
    compare(column, value === null ? 'isNull' : 'eq', value ?? true, ['where', column.field]),
  );
  return { entity, relation: undefined, where: allOf([...matches, access.rule(entity, 'read')]), link: true };
}

/** The keys by which a client can name a row. */
export function visibleKeys(entity: Entity): (readonly Column[])[] {
  return entity.keys.map((key) => key.columns).filter((columns) => columns.every((column) => !column.hidden));
}

/** `"id", or "orderId" and "lineNo"` */
export function describeKeys(entity: Entity): string {
  return visibleKeys(entity)
    .map((columns) => columns.map((column) => `"${column.field}"`).join(' and '))
    .join(', or ');
}

function amount({ args }: Request, name: string): number | undefined {
  const value = args[name];
  if (typeof value !== 'number') return undefined;
  if (value < 0) throw invalid(`"${name}" cannot be negative.`, [name]);
  return value;
}
