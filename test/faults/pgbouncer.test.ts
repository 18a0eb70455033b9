import { drizzle } from 'drizzle-orm/node-postgres';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { createApi } from '../../src/index.ts';
import { CREATE_ORDER, tables, withKey } from '../server/fixture.ts';
import { asCustomer, POLICIES, rowSecurityOptions, SESSION_STATE, TWO_CUSTOMERS } from '../server/policies.ts';
import { clientFor, openDatabase } from '../support/index.ts';
import { options, SLEEPERS, slowDown, untilAsleep } from './outcomes.ts';
import { PGBOUNCER, startPgBouncer } from './pgbouncer.ts';

const SERVER_CONNECTIONS = 2;

describe.skipIf(!PGBOUNCER).each([false, true])('behind PgBouncer in transaction mode (pipeline: %s)', (pipeline) => {
  let database: Awaited<ReturnType<typeof openDatabase>>;
  let bouncer: Awaited<ReturnType<typeof startPgBouncer>>;
  beforeAll(async () => {
    database = await openDatabase('node-postgres', { tables, sql: POLICIES });
    bouncer = await startPgBouncer(database.url, SERVER_CONNECTIONS);
  });
  afterAll(async () => {
    await bouncer?.close();
    await database?.close();
  });

  async function shop(more = {}) {
    await database.reset();
    await database.sql(TWO_CUSTOMERS);
    const pool = new pg.Pool({ connectionString: bouncer.url, pipeline, max: 8 } as pg.PoolConfig);
    onTestFinished(() => pool.end());
    const given = {
      db: drizzle({ client: pool }),
      tables,
      access: 'public',
      ...rowSecurityOptions,
      ...options,
      ...more,
    };
    return { ...clientFor(createApi(given as any)), pool };
  }

  /** Open transactions hold one server connection each, so together they show all of them. */
  async function serverStates(pool: pg.Pool) {
    const clients = await Promise.all(Array.from({ length: SERVER_CONNECTIONS }, () => pool.connect()));
    const states = [];
    for (const client of clients) await client.query('begin');
    for (const client of clients) states.push((await client.query(SESSION_STATE)).rows[0]);
    for (const client of clients) await client.query('commit').finally(() => client.release());
    return states;
  }

  it.each([undefined, false])('keeps callers apart and leaves nothing behind, with prepare: %s', async (prepare) => {
    const { ok, fails, pool } = await shop({ prepare });
    const clean = await serverStates(pool);
    const visit = async (index: number) => {
      const id = 1 + (index % 2);
      const caller = index % 3 ? asCustomer(id) : withKey(`${index}`, asCustomer(id).headers);
      await ok(CREATE_ORDER, { data: { customerId: id, lines: { create: [{ no: 2 }] } } }, caller);
      expect((await fails(CREATE_ORDER, { data: { customerId: 3 - id } }, asCustomer(id))).code).toBe('FORBIDDEN');
      await ok(`mutation @dryRun { createOrder(data: { customerId: ${id} }) { id } }`, {}, caller);
      const { orders } = await ok('{ orders { customerId } }', {}, caller);
      expect(new Set(orders.map(({ customerId }: any) => customerId))).toEqual(new Set([id]));
    };
    await Promise.all(Array.from({ length: 40 }, (_, index) => visit(index)));

    const stored = `select customer_id, label, count(*)::int from orders left join lines on id = order_id
      where id > 2 group by 1, 2 order by 1`;
    expect(await database.sql(stored)).toEqual([
      { customer_id: 1, label: 'by 1', count: 20 },
      { customer_id: 2, label: 'by 2', count: 20 },
    ]);
    expect(await serverStates(pool)).toEqual(clean);
    expect(pool.idleCount).toBe(pool.totalCount);
  });

  it('leaves nothing behind after a time-out or a killed backend', async () => {
    const { fails, ok, pool } = await shop({ limits: { timeoutMs: 700 } });
    const clean = await serverStates(pool);
    onTestFinished(await slowDown(database, 'statement', 600));
    const place = () => fails(CREATE_ORDER, { data: { customerId: 1, lines: { create: [{ no: 1 }] } } }, asCustomer(1));
    expect((await place()).code).toBe('TIMEOUT');
    const placing = place();
    await untilAsleep(database);
    await database.sql(`select pg_terminate_backend(pid) ${SLEEPERS}`);
    expect(['TIMEOUT', 'OUTCOME_UNKNOWN']).toContain((await placing).code);
    expect(await ok('{ orders { id } }', {}, asCustomer(1))).toEqual({ orders: [{ id: 1 }] });
    expect(await serverStates(pool)).toEqual(clean);
  });
});
