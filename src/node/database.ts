import { drizzle } from 'drizzle-orm/node-postgres';
import pg from 'pg';
import { parseConnectionString } from './connection-string.ts';
import { codeOf, Failure, oneLine } from './failure.ts';

export type Query = <Row = Record<string, unknown>>(sql: string, params?: unknown[]) => Promise<Row[]>;

/** Drizzle 0.45's option of that name. From 1.0 on, a table has its casing itself. */
export type Casing = 'snake_case' | 'camelCase';

export type ServerDatabase = Awaited<ReturnType<typeof connect>>;

const CONNECT_TIMEOUT_MS = 15_000;

const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'nothing listens there. Is PostgreSQL running?',
  ENOTFOUND: 'the host name is unknown.',
  EAI_AGAIN: 'the host name cannot be looked up.',
  ENOENT: 'the socket or certificate file does not exist.',
};

/** Opens a pool on a PostgreSQL server, and fails at once if that cannot be reached. */
export async function connect(connectionString: string, casing?: Casing) {
  const { url, label, channelBinding } = parseConnectionString(connectionString);
  const config = {
    connectionString: url,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    enableChannelBinding: channelBinding,
    pipeline: true,
  };
  const pool = new pg.Pool(config);
  // The pool replaces an idle connection that drops. Unheard, the event would end the process.
  pool.on('error', () => {});

  try {
    await pool.query('select 1');
  } catch (error) {
    void pool.end();
    throw new Failure(`Cannot connect to ${label}: ${causeOf(error)}`, {
      cause: error,
    });
  }
  const query: Query = async (sql, params) => (await pool.query(sql, params)).rows;
  return {
    kind: 'server' as const,
    db: drizzle({ client: pool, casing }),
    label,
    query,
    close: () => pool.end(),
  };
}

function causeOf(error: unknown): string {
  const message = oneLine(error);
  if (/client password must be/.test(message)) return 'the server wants a password, and none was given.';
  return CAUSES[codeOf(error) ?? ''] ?? message;
}
