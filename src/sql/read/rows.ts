import type { Column } from '../../model/types.ts';
import type { RowsRead } from '../../read/types.ts';
import type { Bind } from '../statement.ts';
import {
  anyRange,
  orderBy,
  type PageBounds,
  POSITION,
  pageBounds,
  reversed,
  type SortKey,
  sortKey,
  termSql,
} from './order.ts';
import { directSql, joinedSql, type Parents, parentColumns, parentTable, scopeSql } from './scope.ts';

interface Query {
  readonly read: RowsRead;
  readonly bind: Bind;
  /** `c<index>` for each column and `o<index>` for each order term. */
  readonly outputs: readonly string[];
  /** As the client asked, and in the direction of reading. */
  readonly order: readonly SortKey[];
  readonly keys: readonly SortKey[];
  readonly bounds: PageBounds;
  /** How many rows to read for each parent. */
  readonly take: number | undefined;
  /** So many rows are more than the response may hold: reading stops there, and the count then aborts. */
  readonly cap: number;
}

/**
 * A query for the rows of a read, each parent's in order. With several parents it has their `i` and `w` too. On a
 * page with a size, `rn` numbers each parent's rows.
 */
export function rowsSql(
  read: RowsRead,
  columns: readonly Column[],
  parents: Parents | undefined,
  maxRows: number,
  bind: Bind,
): string {
  const { page } = read;
  const order = read.order.map(sortKey);
  const forward = page?.cursors.kind === 'position' ? [POSITION] : order;
  const keys = page?.backward ? reversed(forward) : forward;
  const query: Query = {
    read,
    bind,
    outputs: [
      ...columns.map((column) => `t.${column.sql} c${column.index}`),
      ...read.order.map((term, index) => `${termSql(term, 't', bind)} o${index}`),
    ],
    order,
    keys,
    bounds: page ? pageBounds(read.entity, page, keys, bind) : { ranges: [], conditions: [] },
    take: page?.size === undefined ? read.limit : page.size + 1,
    // Each parent's page may have a row that does not count.
    cap: page ? 2 * maxRows + 2 : maxRows + 1,
  };
  const scope = scopeSql(read, parents, bind);
  if (!parents || parents.single) return ofOneParent(query, directSql(scope));

  const handedOn = parents.weighted ? ['p.i', 'p.w'] : ['p.i'];
  const range = query.take === undefined ? undefined : indexRange(read);
  if (range) {
    const rows = ofOneParent(query, directSql({ ...scope, match: range.match }), range.column);
    const table = parentTable(parents, parentColumns(read));
    return `select ${handedOn.join(', ')}, t.* from ${table}, lateral (${rows}) t limit ${query.cap}`;
  }
  const candidates = `select ${[...handedOn, ...query.outputs].join(', ')} ${joinedSql(read, parents, scope)}`;
  if (page || read.limit !== undefined || read.offset) return numberedByParent(query, candidates);
  const capped = `${candidates} limit ${query.cap}`;
  return keys.length > 0 ? `select * from (${capped}) t${orderBy(keys, ['i'])}` : capped;
}

/** Ordinary order and limit, so that an index can give the rows and the scan stops early. */
function ofOneParent(query: Query, from: string, leading?: Column): string {
  const { read, bind, keys, bounds, take, cap } = query;
  if (!read.many) return `select ${query.outputs.join(', ')} ${from} limit 1`;
  const outputs = leading ? [...query.outputs, `t.${leading.sql} fk`] : query.outputs;
  const limit = take === undefined ? undefined : `${bind(String(Math.min(take, cap)))}::bigint`;
  const isFiltered = read.where !== true || read.link !== true;
  const scanLimit = take === undefined ? cap : isFiltered ? limit : roughly(take, cap);
  const tail = `${orderBy(keys, leading ? ['fk'] : [])} limit ${scanLimit}`;
  const taken = (rows: string, columns = '*') => (limit ? `select ${columns} from (${rows}) t limit ${limit}` : rows);
  const candidates = `select ${outputs.join(', ')} ${from}`;
  if (!read.page)
    return taken(`${candidates}${tail}${read.offset ? ` offset ${bind(String(read.offset))}::bigint` : ''}`);

  const source = withPosition(query, candidates, '');
  const within = (ranges: readonly string[]) => `select * from (${source}) t${whereSql(ranges, bounds)}${tail}`;
  // An index cannot follow an OR in order, so each range gets a scan of its own.
  const isSplit =
    bounds.ranges.length > 1 && keys.length <= 8 && read.order.every(isOwnColumn) && !keys.some(isPosition);
  const rows = isSplit
    ? `select * from (${bounds.ranges.map((range) => `(${within([range])})`).join(' union all ')}) t${tail}`
    : within(bounds.ranges);
  return taken(rows, '*, row_number() over () rn');
}

/**
 * The next power of four. PostgreSQL takes a limit that is a parameter for a tenth of the table, and so plans a
 * prepared statement anew each time. That is as well under a filter, whose values decide which index serves best.
 * Without one, this rough limit stands in the text so that the plan is kept, and the exact one is applied after it.
 */
function roughly(limit: number, cap: number): number {
  let rough = 16;
  while (rough < limit) rough *= 4;
  return Math.min(rough, cap);
}

/** Reads every child once and keeps each parent's share: linear where probing without an index would not be. */
function numberedByParent(query: Query, candidates: string): string {
  const { read, bind, keys, bounds, take, cap } = query;
  // offset 0 keeps the wanted order from making the join loop.
  const source = withPosition(query, `${candidates} offset 0`, 'partition by i');
  const numbered = `select *, row_number() over (partition by i${orderBy(keys)}) rn from (${source}) t`;
  const offset = read.offset ?? 0;
  const share = [
    ...(offset ? [`rn > ${bind(String(offset))}::bigint`] : []),
    ...(take === undefined ? [] : [`rn <= ${bind(String(offset + take))}::bigint`]),
  ];
  const where = share.length > 0 ? ` where ${share.join(' and ')}` : '';
  return `select * from (${numbered}${whereSql(bounds.ranges, bounds)}) t${where}${orderBy(keys, ['i'])} limit ${cap}`;
}

function withPosition({ keys, order }: Query, candidates: string, partition: string): string {
  if (!keys.some(isPosition)) return candidates;
  return `select *, row_number() over (${partition}${orderBy(order)}) ${POSITION.sql} from (${candidates}) t`;
}

/**
 * Where the foreign key has an index, each parent's first rows can be probed for. The key's last column is matched
 * as a range and leads the order. Under a plain `=` PostgreSQL may walk the index of the order instead, for every
 * parent anew, in the hope of meeting its children soon.
 */
function indexRange({ relation }: RowsRead): { match: string; column: Column } | undefined {
  if (relation?.kind !== 'children' || !relation.foreignKey.indexed) return undefined;
  const { pairs } = relation.foreignKey;
  if (pairs.some(({ child, parent }) => child.type.base !== parent.type.base || child.type.dimensions > 0)) {
    return undefined;
  }
  const last = pairs.at(-1);
  if (!last) return undefined;
  const conditions = pairs.map((pair) => {
    const key = `p.k${pair.parent.index}`;
    return `t.${pair.child.sql} ${pair === last ? `between ${key} and ${key}` : `= ${key}`}`;
  });
  return { match: conditions.join(' and '), column: last.child };
}

function whereSql(ranges: readonly string[], { conditions }: PageBounds): string {
  const all = ranges.length > 0 ? [anyRange(ranges), ...conditions] : conditions;
  return all.length > 0 ? ` where ${all.join(' and ')}` : '';
}

function isPosition(key: SortKey): boolean {
  return key.sql === POSITION.sql;
}

function isOwnColumn(term: RowsRead['order'][number]): boolean {
  return term.kind === 'value' && term.path.length === 0;
}
