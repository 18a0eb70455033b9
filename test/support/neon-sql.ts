import type { IncomingHttpHeaders } from 'node:http';
import type pg from 'pg';

export interface NeonQuery {
  query: string;
  params: (string | null)[];
}

export type NeonBody = NeonQuery | { queries: NeonQuery[] };

const ERROR_FIELDS =
  'severity code detail hint position internalPosition internalQuery where schema table column dataType constraint file line routine';
const rawText = { getTypeParser: () => (text: string) => text };

/** Answers one call of Neon's SQL-over-HTTP protocol: a query, or a list of them as one transaction. */
export async function answerCall(pool: pg.Pool, body: NeonBody, headers: IncomingHttpHeaders) {
  let client: pg.PoolClient | undefined;
  let isBroken = false;
  try {
    client = await pool.connect();
    if (!('queries' in body)) return { status: 200, json: await runQuery(client, body) };
    await client.query(begin(headers));
    const results = [];
    for (const query of body.queries) results.push(await runQuery(client, query));
    await client.query('commit');
    return { status: 200, json: { results } };
  } catch (error: any) {
    await client?.query('rollback').catch(() => {
      isBroken = true;
    });
    if (!error.severity) return { status: client ? 400 : 500, json: { message: error.message, code: '' } };
    const fields = ERROR_FIELDS.split(' ').map((field) => [field, error[field] ?? null]);
    return { status: 400, json: { message: error.message, ...Object.fromEntries(fields) } };
  } finally {
    client?.release(isBroken);
  }
}

function begin(headers: IncomingHttpHeaders): string {
  const level = String(headers['neon-batch-isolation-level'] ?? '').match(/[A-Z][a-z]+/g);
  const readOnly = headers['neon-batch-read-only'] === 'true';
  return `begin${level ? ` isolation level ${level.join(' ')}` : ''}${readOnly ? ' read only' : ''}`;
}

async function runQuery(client: pg.PoolClient, { query, params }: NeonQuery) {
  // Like Neon, always the extended protocol: one command in a statement.
  const config = { text: query, values: params, rowMode: 'array', queryMode: 'extended', types: rawText };
  const { fields, rows, command, rowCount } = await client.query(config as pg.QueryArrayConfig);
  return { fields, rows, command, rowCount, rowAsArray: true };
}
