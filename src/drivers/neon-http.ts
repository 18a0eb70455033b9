import type { Statement } from '../sql/statement.ts';
import { type DrizzleSession, firstCell, prepare, withClient } from './drizzle.ts';
import { asDatabaseError, ranOutOfTime, refusedSession, transportError } from './failures.ts';
import type { Cell, DatabaseError, RunOptions, TransportError } from './types.ts';
import { until } from './waiting.ts';

interface NeonClient {
  readonly query: unknown;
  transaction(queries: unknown, options: object): Promise<unknown>;
}

interface NeonHttpSession extends DrizzleSession<NeonClient> {
  batch(queries: { _prepare(): unknown }[]): Promise<unknown[]>;
}

const NEVER_CONNECTED = new Set(['ECONNREFUSED', 'ENOTFOUND', 'EAI_AGAIN', 'UND_ERR_CONNECT_TIMEOUT']);

/** One Drizzle batch, which is one HTTP call and one transaction. */
export async function runOnNeonHttp(
  drizzleSession: DrizzleSession,
  statements: readonly Statement[],
  { readOnly, signal }: RunOptions,
): Promise<Cell[]> {
  if (signal?.aborted) throw transportError(signal.reason, 'not written');
  const session = drizzleSession as NeonHttpSession;
  const { client } = session;
  const isolationLevel = readOnly ? 'RepeatableRead' : 'ReadCommitted';
  // Drizzle's batch takes no options and logs nothing, so both are added here.
  const configured = withClient(session, {
    query: client.query,
    transaction: (queries: unknown, options: object) =>
      client.transaction(queries, { ...options, isolationLevel, readOnly, fetchOptions: signal ? { signal } : {} }),
  } satisfies NeonClient);
  for (const { sql, params } of statements) session.logger.logQuery(sql, params);

  try {
    const queries = statements.map((statement) => ({ _prepare: () => prepare(session, statement) }));
    const results = await until(signal, configured.batch(queries));
    if (results.length !== statements.length) throw new Error('Neon did not answer every statement.');
    // Drizzle 0.45 hands back the rows, 1.0 the whole result.
    return results.map((result) => firstCell(Array.isArray(result) ? result : (result as { rows: unknown }).rows));
  } catch (error) {
    throw neonFailure(error, readOnly);
  }
}

function neonFailure(error: unknown, readOnly: boolean): DatabaseError | TransportError {
  if (refusedSession(error) || ranOutOfTime(error)) return transportError(error, 'not written');
  const refusal = asDatabaseError(error);
  if (refusal) return refusal;

  const { message = '', sourceError } = error as { message?: string; sourceError?: { cause?: { code?: string } } };
  const status = Number(/^Server error \(HTTP status (\d+)\)/.exec(message)?.[1]) || undefined;
  // Neon rolls back when an answer grows too large (507). A gateway's time-out (408, 499) says nothing.
  const turnedAway = status !== undefined && (status === 507 || (status < 499 && status !== 408));
  const neverRan =
    turnedAway || NEVER_CONNECTED.has(sourceError?.cause?.code ?? '') || /^password authentication/.test(message);
  return transportError(error, readOnly || neverRan ? 'not written' : 'unknown', status);
}
