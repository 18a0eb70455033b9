import { type Cell, DatabaseError } from '../../drivers/types.ts';
import { WritesetError } from '../../errors.ts';
import { decodeAnswer } from '../../read/decode.ts';
import type { Layout, Root } from '../../read/layout.ts';
import { checkReadCount } from '../../read/plan.ts';
import type { Row } from '../../read/row.ts';
import type { Selection } from '../../read/types.ts';
import { type Budget, readSql, type Source } from '../../sql/read/statement.ts';
import { type Bind, type Statement, statement } from '../../sql/statement.ts';
import type { Session } from '../session.ts';
import { readFailure, tooManyRows } from './failure.ts';

const MAX_PARAMETERS = 65_535;

/** What PostgreSQL says of text that is no value of its type. Only it can check an `inet` or a custom type. */
const BAD_VALUE = ['22P02', '22001', '22003', '22007', '22008', '22015', '22023', '22026', '23514'];

/** Reads all roots with one statement, so from one snapshot, and gives a value for each. */
export async function runReads(session: Session, roots: readonly Root<Source>[]): Promise<unknown[]> {
  const { limits, counts } = session;
  const before = counts.rowsRead;
  const { sql, layout } = compile(roots, (bind) => ({
    maxRows: limits.readRows,
    used: before === 0 ? '0' : `${bind(String(before))}::bigint`,
  }));
  const [cell] = await session.read([sql]).catch((error: unknown) => {
    if (!(error instanceof DatabaseError)) throw error;
    const failure = readFailure(error, limits);
    if (failure || !BAD_VALUE.includes(error.sqlState)) throw failure ?? error;
    throw new WritesetError('INVALID_INPUT', 'A value in a key, filter or cursor does not fit the type of its field.');
  });
  const answer = decodeAnswer(layout, cell ?? '0');
  counts.rowsRead += answer.used - before;
  // Statements that ran side by side did not know of each other's rows.
  if (counts.rowsRead > limits.readRows) throw tooManyRows(limits);
  return roots.map((root) => answer.resultOf(root));
}

export interface ResultPlan {
  readonly statement: Statement;
  decode(cell: Cell): { ord: number; row: Row }[];
}

const COUNT_SETTING = "'writeset.rows_read'";
const latestResults = new WeakMap<Session, { counted: number }>();

/**
 * A read that runs inside a write's transaction. The results of one transaction hand their count on in a setting,
 * so that a response which is too large is noticed while the write can still be undone.
 */
export function planRead(session: Session, selection: Selection, sql: Source['sql']): ResultPlan {
  const earlier = latestResults.get(session);
  const results = earlier ?? { counted: 0 };
  latestResults.set(session, results);
  const root = {
    kind: 'source',
    selection,
    source: { sql, readable: session.access.rule(selection.entity, 'read') },
  } as const;
  const compiled = compile([root], () => ({
    maxRows: session.limits.readRows,
    used: earlier ? `(select coalesce(nullif(current_setting(${COUNT_SETTING}, true), '')::bigint, 0))` : '0',
    keep: (count) => `set_config(${COUNT_SETTING}, ${count}::text, true)`,
  }));
  return {
    statement: compiled.sql,
    decode(cell) {
      latestResults.delete(session);
      if (cell === null) return [];
      const answer = decodeAnswer(compiled.layout, cell);
      session.counts.rowsRead += Math.max(answer.used - results.counted, 0);
      results.counted = Math.max(answer.used, results.counted);
      return answer.resultOf(root) as { ord: number; row: Row }[];
    },
  };
}

function compile(roots: readonly Root<Source>[], budget: (bind: Bind) => Budget): { sql: Statement; layout: Layout } {
  let layout: Layout = new Map();
  const sql = statement((bind) => {
    const read = readSql(roots, budget(bind), bind);
    layout = read.layout;
    return read.sql;
  });
  checkReadCount(layout.size);
  if (sql.params.length > MAX_PARAMETERS) {
    throw new WritesetError('LIMIT_EXCEEDED', 'The filters hold too many comparisons. Use "in" for a list of values.');
  }
  return { sql, layout };
}
