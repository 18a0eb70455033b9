import { integer, pgView } from 'drizzle-orm/pg-core';
import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { anOrder, CREATE_ORDER, NOTHING, rowCounts, tables } from '../server/fixture.ts';
import { DRIVERS, onDrivers } from '../support/index.ts';
import { placeOrder, SLEEPERS, slowDown } from './outcomes.ts';

const naps = pgView('naps', { id: integer('id') }).existing();
const schema = { tables: { ...tables, naps }, sql: 'create view naps as select 1 as id from pg_sleep(600)' };
const options = { limits: { timeoutMs: 400 }, log: false };

// PGlite runs in this thread, where nothing can interrupt it.
const drivers = DRIVERS.filter((driver) => driver !== 'pglite');

onDrivers(drivers, 'the time limit', schema, (setup, driver) => {
  it('stops a read in the database', async () => {
    const { fails, ok, sql } = await setup(options);
    expect((await fails('{ naps { id } }')).code).toBe('TIMEOUT');
    expect(await sql(`select ${SLEEPERS}`)).toEqual([]);
    await ok('{ tags { id } }');
  });

  it('stops a write in the database, and stores nothing', async () => {
    const app = await setup(options);
    onTestFinished(await slowDown(app, 'statement', 600));
    expect(await placeOrder(app)).toBe('TIMEOUT, not stored');
  });

  it('holds for all statements of a write together', async () => {
    const app = await setup(options);
    onTestFinished(await slowDown(app, 'statement', 0.25));
    const field = (n: number) => `o${n}: createOrder(data: { lines: { create: [{ no: 1 }] } }) { id }`;
    const { code } = await app.fails(`mutation { ${[1, 2, 3, 4, 5, 6, 7, 8].map(field).join(' ')} }`);
    expect(code).toBe('TIMEOUT');
    expect(await rowCounts(app)).toEqual(NOTHING);
  });

  it('ends the wait for a lock', async () => {
    const app = await setup(options);
    const other = new pg.Client(app.url);
    await other.connect();
    onTestFinished(() => other.end());
    await other.query('begin; lock table lines');
    expect((await app.fails(CREATE_ORDER, anOrder())).code).toBe('TIMEOUT');
    expect(await app.sql(`select from pg_locks where not granted and relation = 'lines'::regclass`)).toEqual([]);
  });

  it('ends the wait for a database that has gone silent', async () => {
    const { fails, ok, proxy } = await setup(options);
    proxy.intercept = () => 'swallow';
    expect((await fails('{ tags { id } }')).code).toBe('TIMEOUT');
    proxy.intercept = undefined;
    await ok('{ tags { id } }');
    proxy.cut();
  });

  it('counts the time that `context` took, and then sends nothing', async () => {
    const context = () => new Promise((resolve) => setTimeout(resolve, 450, {}));
    const { fails, measure } = await setup({ ...options, context });
    expect(await measure(() => fails(CREATE_ORDER, anOrder()))).toMatchObject({
      result: { code: 'TIMEOUT' },
      trips: 0,
    });
  });

  it.skipIf(driver === 'neon-http')('ends the wait for a free connection', async () => {
    const app = await setup(options);
    const db = app.connect({ max: 1 });
    const held = await db.$client.connect();
    const code = await placeOrder(app.another({ db })).finally(() => held.release());
    expect(code).toBe('TIMEOUT, not stored');
    expect(db.$client.idleCount + db.$client.waitingCount).toBeLessThanOrEqual(1);
  });

  it.skipIf(driver === 'neon-http')("is left to a connection's own, so that a read is one statement", async () => {
    const app = await setup(options);
    const { ok, fails } = app.another({ db: app.connect({ options: '-c statement_timeout=400 -c jit=off' }) });
    await ok('{ tags { id } }');
    expect(await app.measure(() => ok('{ tags { id } }'))).toMatchObject({ statements: 1, trips: 1 });
    expect((await fails('{ naps { id } }')).code).toBe('TIMEOUT');
  });
});
