import { DatabaseError, TransportError } from './types.ts';

interface ServerError extends Error {
  code: string;
  detail?: string;
  schema?: string;
  table?: string;
  column?: string;
  constraint?: string;
  routine?: string;
}

/** The driver's own error. Drizzle's wrapper quotes every parameter, which must not reach a log. */
export function unwrap(error: unknown): unknown {
  return error instanceof Error && 'query' in error && 'params' in error && error.cause ? error.cause : error;
}

function isServerError(error: unknown): error is ServerError {
  const { code } = (error ?? {}) as { code?: unknown };
  return typeof code === 'string' && code.length === 5 && 'severity' in (error as object);
}

/** PostgreSQL said that it ends the session, so it runs nothing that was sent after the statement it answered. */
export function endedSession(error: unknown): boolean {
  const cause = unwrap(error);
  return isServerError(cause) && /^(57P|25P0[34])/.test(cause.code);
}

/** `transaction_timeout` ended the session. It is switched off before a commit takes effect, so there was none. */
export function ranOutOfTime(error: unknown): boolean {
  return isServerError(error) && error.code === '25P04';
}

/** PostgreSQL refused to open the session: a wrong password or database, too many clients, still starting. */
export function refusedSession(error: unknown): boolean {
  return isServerError(error) && /^(28|3D000|53300|57P03|0800[14])/.test(error.code);
}

/** PostgreSQL's verdict on a statement, if the error is one. */
export function asDatabaseError(error: unknown): DatabaseError | undefined {
  const cause = unwrap(error);
  if (!isServerError(cause) || endedSession(cause)) return undefined;
  // A pooler reports its own lost connection in class 08. Only PostgreSQL names a routine.
  if (cause.code.startsWith('08') && !cause.routine) return undefined;
  const { code: sqlState, detail, schema, table, column, constraint } = cause;
  return new DatabaseError(cause.message, { sqlState, detail, schema, table, column, constraint });
}

export function transportError(error: unknown, outcome: TransportError['outcome'], status?: number): TransportError {
  const cause = unwrap(error);
  // A refused connection to a host with two addresses has a code but no message.
  const { message, code } = (cause ?? {}) as { message?: string; code?: string };
  return new TransportError(message || code || 'The connection to the database failed.', outcome, status, { cause });
}

export function failure(error: unknown, outcome: TransportError['outcome']): DatabaseError | TransportError {
  if (error instanceof DatabaseError || error instanceof TransportError) return error;
  return asDatabaseError(error) ?? transportError(error, outcome);
}
