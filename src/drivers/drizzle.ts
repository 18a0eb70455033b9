import type { Statement } from '../sql/statement.ts';
import type { Cell } from './types.ts';

interface PreparedQuery {
  execute(): Promise<unknown>;
}

/** The part of a Drizzle session that 0.45 and 1.0 have in common. Drizzle's own types keep it private. */
export interface DrizzleSession<Client = unknown> {
  readonly client: Client;
  readonly logger: { logQuery(sql: string, params: readonly unknown[]): void };
  prepareQuery(query: Statement, ...rest: unknown[]): PreparedQuery;
}

export interface DrizzleDatabase {
  readonly session: DrizzleSession;
  /** Only on a transaction. */
  readonly rollback?: unknown;
  /** Only on what `withReplicas` returns. */
  readonly $replicas?: unknown;
  readonly $replica?: DrizzleDatabase;
  select(): { readonly session: DrizzleSession };
}

/** The name that Drizzle gives a class, which survives minifying and needs no import of the driver. */
export function kindOf(value: unknown): string | undefined {
  const type = (value as { constructor?: Record<symbol, string | undefined> } | null | undefined)?.constructor;
  return type?.[Symbol.for('drizzle:entityKind')];
}

/** The session of the replica that the user's own choice function picks. 0.45 shows it only through a query. */
export function replicaSession(db: DrizzleDatabase): DrizzleSession {
  return (db.$replica ?? db.select()).session;
}

/** The same session, with its logger and tracing, on another client. */
export function withClient<Session extends DrizzleSession>(session: Session, client: unknown): Session {
  return Object.create(session, { client: { value: client } });
}

/** A Drizzle query whose answer is rows as arrays. */
export function prepare(session: DrizzleSession, statement: Statement, name?: string): PreparedQuery {
  const isVersion1 = 'relations' in session;
  return isVersion1
    ? session.prepareQuery(statement, 'arrays', name)
    : session.prepareQuery(statement, undefined, name, true, (rows: unknown) => rows);
}

export function firstCell(rows: unknown): Cell {
  return (rows as Cell[][])[0]?.[0] ?? null;
}

export async function execute(session: DrizzleSession, statement: Statement, name?: string): Promise<Cell> {
  return firstCell(await prepare(session, statement, name).execute());
}

export function command(sql: string): Statement {
  return { sql, params: [] };
}
