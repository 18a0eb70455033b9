import { ConfigError } from '../errors.ts';
import type { Statement } from '../sql/statement.ts';
import { type DrizzleDatabase, type DrizzleSession, kindOf, replicaSession } from './drizzle.ts';
import { runOnNeonHttp } from './neon-http.ts';
import { runOnPglite } from './pglite.ts';
import { runOnPostgres } from './postgres.ts';
import { runInSavepoint } from './savepoint.ts';
import type { Cell, Driver, DriverOptions, RunOptions } from './types.ts';
import { inTurn } from './waiting.ts';

type Run = (
  session: DrizzleSession,
  statements: readonly Statement[],
  options: RunOptions,
  driverOptions: DriverOptions,
) => Promise<Cell[]>;

const RUN_BY_SESSION_KIND: Record<string, Run> = {
  NeonHttpSession: runOnNeonHttp,
  NeonSession: runOnPostgres,
  NodePgSession: runOnPostgres,
  PgliteSession: runOnPglite,
};

/** The driver for a Drizzle database or transaction. It is cheap to make, and does no I/O until it runs. */
export function driverFor(database: unknown, driverOptions: DriverOptions = {}): Driver {
  const db = database as DrizzleDatabase;
  runnerFor(db?.session);
  refuseDroppedToken(db);

  if (typeof db.rollback === 'function') {
    const { session } = db;
    return {
      nested: true,
      run: (statements, options) => inTurn(session, () => runInSavepoint(session, statements, options)),
    };
  }
  return {
    nested: false,
    async run(statements, options) {
      if (statements.length === 0) return [];
      const session = options.readOnly && options.replica && db.$replicas ? replicaSession(db) : db.session;
      return runnerFor(session)(session, statements, options, driverOptions);
    },
  };
}

function runnerFor(session: unknown): Run {
  const kind = kindOf(session);
  const run = kind && RUN_BY_SESSION_KIND[kind];
  if (run) return run;
  const found = kind ? `uses Drizzle's ${kind.replace(/Session$/, '')} driver` : 'is not a Drizzle database';
  throw new ConfigError(
    `Option "db" ${found}. Pass the result of drizzle() from drizzle-orm/neon-http, drizzle-orm/neon-serverless, ` +
      'drizzle-orm/node-postgres or drizzle-orm/pglite.',
  );
}

/** A batch leaves that token out, and would run with the connection string's rights instead. */
function refuseDroppedToken(db: DrizzleDatabase): void {
  const { authToken, session } = db as { authToken?: unknown; session: { options?: { authToken?: unknown } } };
  if ((authToken ?? session.options?.authToken) === undefined) return;
  throw new ConfigError(
    'Option "db" was made with $withAuth(), whose token Neon does not send with a batch. ' +
      'Use drizzle({ client: neon(url, { authToken }) }) instead.',
  );
}
