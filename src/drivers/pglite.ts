import type { Statement } from '../sql/statement.ts';
import { type DrizzleSession, execute } from './drizzle.ts';
import { failure } from './failures.ts';
import type { Cell, RunOptions } from './types.ts';

interface PgliteSession extends DrizzleSession {
  transaction<T>(work: (tx: { session: DrizzleSession }) => Promise<T>, config?: object): Promise<T>;
}

/** PGlite runs one transaction at a time in this thread, so nothing can interrupt a statement or lose a commit. */
export async function runOnPglite(
  session: DrizzleSession,
  statements: readonly Statement[],
  { readOnly, signal }: RunOptions,
): Promise<Cell[]> {
  const runAll = async (on: { session: DrizzleSession }) => {
    const cells: Cell[] = [];
    for (const statement of statements) {
      signal?.throwIfAborted();
      cells.push(await execute(on.session, statement));
    }
    return cells;
  };
  try {
    if (readOnly && statements.length === 1) return await runAll({ session });
    return await (session as PgliteSession).transaction(runAll, readOnly ? { accessMode: 'read only' } : undefined);
  } catch (error) {
    throw failure(error, 'not written');
  }
}
