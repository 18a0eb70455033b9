import type { Statement } from '../sql/statement.ts';
import { type DrizzleSession, withClient } from './drizzle.ts';
import { transportError } from './failures.ts';
import { isBulk, isLostStatement, StatementNames } from './prepared.ts';
import { runInSavepoint } from './savepoint.ts';
import { type Connection, Transaction } from './transaction.ts';
import { type Cell, DatabaseError, type DriverOptions, type RunOptions } from './types.ts';
import { ignore, inTurn, until } from './waiting.ts';

interface PooledConnection extends Connection {
  release(destroy?: boolean): void;
}

interface Pool {
  readonly totalCount: number;
  connect(): Promise<PooledConnection>;
  on(event: 'error', listener: () => void): unknown;
}

type NameFor = (connection: Connection, statement: Statement) => string | undefined;

const namesByClient = new WeakMap<object, StatementNames>();
const guarded = new WeakSet<object>();

/** node-postgres and Neon's WebSocket driver, each as a pool or as a single client. */
export async function runOnPostgres(
  session: DrizzleSession,
  statements: readonly Statement[],
  options: RunOptions,
  { prepare = true }: DriverOptions,
): Promise<Cell[]> {
  const client = session.client as Pool | Connection;
  guard(client);
  const attempt = (nameFor: NameFor) =>
    'totalCount' in client
      ? runOnPool(session, client, statements, options, nameFor)
      : runOnClient(session as DrizzleSession<Connection>, statements, options, nameFor);
  if (!prepare || isBulk(statements)) return attempt(() => undefined);

  const names = namesByClient.get(client) ?? new StatementNames();
  namesByClient.set(client, names);
  let usedName = false;
  try {
    return await attempt((connection, statement) => {
      const name = names.nameFor(connection, statement);
      usedName ||= name !== undefined;
      return name;
    });
  } catch (error) {
    if (!(usedName && error instanceof DatabaseError && isLostStatement(error.sqlState))) throw error;
    names.disable();
    return attempt(() => undefined);
  }
}

async function runOnPool(
  session: DrizzleSession,
  pool: Pool,
  statements: readonly Statement[],
  options: RunOptions,
  nameFor: NameFor,
): Promise<Cell[]> {
  const connection = await checkOut(pool, options.signal);
  const bound = withClient(session, connection) as DrizzleSession<Connection>;
  const transaction = new Transaction(bound, options, (statement) => nameFor(connection, statement));
  try {
    return await until(options.signal, transaction.run(statements));
  } catch (error) {
    throw transaction.failure(error);
  } finally {
    connection.release(!transaction.isSettled);
    // On its own, the pool would wait for a pipeline that may never drain.
    if (!transaction.isSettled && connection.pipeline) connection.connection?.stream?.destroy?.();
  }
}

async function checkOut(pool: Pool, signal: AbortSignal | undefined): Promise<PooledConnection> {
  let connecting: Promise<PooledConnection> | undefined;
  try {
    signal?.throwIfAborted();
    connecting = pool.connect();
    const connection = await until(signal, connecting);
    guard(connection);
    return connection;
  } catch (error) {
    connecting?.then((late) => late.release(), ignore);
    throw transportError(error, 'not written');
  }
}

/** The client is the user's, so it is never closed: work that was given up finishes before the next begins. */
async function runOnClient(
  session: DrizzleSession<Connection>,
  statements: readonly Statement[],
  options: RunOptions,
  nameFor: NameFor,
): Promise<Cell[]> {
  const { client } = session;
  // A COMMIT here would end a transaction that the user began by hand.
  const isNested = () => (client.getTransactionStatus?.() ?? 'I') !== 'I';
  const transaction = new Transaction(session, options, (statement) => nameFor(client, statement));
  let nested: Promise<Cell[]> | undefined;
  const work = inTurn(client, () => {
    options.signal?.throwIfAborted();
    if (isNested()) nested = runInSavepoint(session, statements, options);
    return nested ?? transaction.run(statements);
  });
  try {
    return await until(options.signal, work);
  } catch (error) {
    if (nested) return nested;
    throw transaction.failure(error);
  }
}

/** An `error` event that nobody listens to ends the process. The queries it concerns fail by themselves. */
function guard(emitter: Pick<Connection, 'on'>): void {
  if (guarded.has(emitter)) return;
  guarded.add(emitter);
  emitter.on('error', ignore);
}
