import type { Statement } from '../sql/statement.ts';
import { command, type DrizzleSession, execute } from './drizzle.ts';
import { failure } from './failures.ts';
import type { Cell, RunOptions } from './types.ts';
import { ignore } from './waiting.ts';

const SAVEPOINT = command('savepoint writeset_nested');
const UNDO = command('rollback to savepoint writeset_nested');
const RELEASE = command('release savepoint writeset_nested');

/**
 * Runs inside a transaction that the user opened, which stays usable after a failure. Only the user commits, so a
 * lost connection has written nothing. The signal is heeded between statements only: to return sooner would let
 * the user's next statement slip in before the rollback.
 */
export async function runInSavepoint(
  session: DrizzleSession,
  statements: readonly Statement[],
  { readOnly, signal }: RunOptions,
): Promise<Cell[]> {
  const undo = () => execute(session, UNDO).then(() => execute(session, RELEASE));
  let isOpen = false;
  try {
    await execute(session, SAVEPOINT);
    isOpen = true;
    const cells: Cell[] = [];
    for (const statement of statements) {
      signal?.throwIfAborted();
      cells.push(await execute(session, statement));
    }
    // Undoing a read takes back the role and settings that it chose.
    await (readOnly ? undo() : execute(session, RELEASE));
    return cells;
  } catch (error) {
    if (isOpen) await undo().catch(ignore);
    throw failure(error, 'not written');
  }
}
