import { randomUUID } from 'node:crypto';
import pg from 'pg';

/** An empty database, and plain SQL on it that bypasses the code under test. */
export interface Store {
  /** Straight to PostgreSQL. Empty for PGlite. */
  readonly url: string;
  /** The rows of the last statement. Values are parsed as node-postgres does, so `count(*)` is a string. */
  sql(text: string, params?: unknown[]): Promise<any[]>;
  close(): Promise<void>;
}

/** A new database on the shared PostgreSQL, or on the given one. */
export async function createDatabase(serverUrl = process.env.TEST_DATABASE_URL!): Promise<Store> {
  const name = `writeset_test_${randomUUID().slice(-12)}`;
  await runOnce(serverUrl, `create database ${name}`);
  const url = Object.assign(new URL(serverUrl), { pathname: name }).href;
  const pool = new pg.Pool({ connectionString: url }).on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));
  return {
    url,
    async sql(text, params) {
      return [await pool.query(text, params)].flat().at(-1)!.rows;
    },
    async close() {
      await pool.end();
      await runOnce(serverUrl, `drop database ${name} with (force)`);
    },
  };
}

async function runOnce(url: string, sql: string): Promise<void> {
  const client = new pg.Client(url);
  await client.connect();
  await client.query(sql).finally(() => client.end());
}
