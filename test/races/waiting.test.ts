import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { schema } from '../server/fixture.ts';
import { onPostgres } from '../support/index.ts';

const ROWS = `
  insert into customers (email) values ('ann'), ('bob');
  insert into orders (customer_id, note) values (1, 'old');
  insert into lines (order_id, no) values (1, 1);
  insert into tags (name) values ('a')`;
const WAITERS = `select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
const GIVE_AWAY = 'update orders set customer_id = 2';

onPostgres('a write that waited for another transaction', schema, (setup) => {
  /** The other transaction commits while the mutation is waiting for one of its rows. */
  async function after(theirs: string, field: string, options = {}) {
    const app = await setup(options);
    await app.sql(ROWS);
    const other = new pg.Client(app.url);
    await other.connect();
    try {
      await other.query(`begin; ${theirs}`);
      const answering = app.request(`mutation { mine: ${field} }`);
      await expect.poll(() => app.sql(WAITERS), { interval: 5, timeout: 10_000 }).toHaveLength(1);
      await other.query('commit');
      const { data, errors } = await answering;
      return { result: data.mine, code: errors?.[0].extensions.code, sql: app.sql };
    } finally {
      await other.end();
    }
  }

  const own = { customerId: { eq: 1 } };
  const isPaid = { note: { ne: 'paid' } };
  const rules = (orders: object) => ({ access: { orders, customers: { read: true, update: true } } });
  const WRITES = [
    'updateOrder(where: { id: 1 }, data: { meta: 1 }) { id }',
    'saveOrder(data: { id: 1, meta: 1 }) { id }',
    'deleteOrder(where: { id: 1 }) { id }',
    'updateCustomer(where: { id: 1 }, data: { orders: { delete: [{ id: 1 }] } }) { id }',
  ];

  it.each(WRITES)("does not touch a row that is no longer the caller's: %s", async (field) => {
    const { code, sql } = await after(GIVE_AWAY, field, rules({ read: own, update: own, delete: own }));
    expect(code).toBe('NOT_FOUND');
    expect(await sql('select customer_id, meta from orders')).toEqual([{ customer_id: 2, meta: null }]);
  });

  it.each(WRITES)('checks its rule against the row as it is now: %s', async (field) => {
    const options = rules({ read: true, update: isPaid, delete: isPaid });
    const { code, sql } = await after(`update orders set note = 'paid'`, field, options);
    expect(code).toBe('FORBIDDEN');
    expect(await sql('select meta from orders')).toEqual([{ meta: null }]);
  });

  it('does not follow a child to another parent', async () => {
    const update = '{ update: [{ where: { id: 1 }, data: { note: "new" } }] }';
    const { code } = await after(GIVE_AWAY, `updateCustomer(where: { id: 1 }, data: { orders: ${update} }) { id }`);
    expect(code).toBe('NOT_FOUND');
  });

  it.each(['set: []', 'deleteMany: {}'])('leaves a child that has moved away to its new parent: %s', async (verb) => {
    const { code, sql } = await after(
      GIVE_AWAY,
      `updateCustomer(where: { id: 1 }, data: { orders: { ${verb} } }) { id }`,
    );
    expect([code, await sql('select customer_id from orders')]).toEqual([undefined, [{ customer_id: 2 }]]);
  });

  it('is not held up for long by a slow retry of an unrelated write', async () => {
    const { ok, sql, url } = await setup({ limits: { timeoutMs: 10_000 } });
    await sql(ROWS);
    const other = new pg.Client(url);
    await other.connect();
    onTestFinished(() => other.end());
    await other.query('select pg_advisory_lock(8607057786564404596); begin; update orders set meta = null');
    const answering = ok('mutation { updateOrder(where: { id: 1 }, data: { note: "new" }) { note } }');
    await expect.poll(() => sql(`${WAITERS} and wait_event = 'advisory'`), { timeout: 10_000 }).toHaveLength(1);
    await other.query('commit');
    expect(await answering).toEqual({ updateOrder: { note: 'new' } });
  });

  it('keeps the columns that the other changed', async () => {
    const { result } = await after(
      `update orders set note = 'new'`,
      'saveOrder(data: { id: 1, meta: 1 }) { note meta }',
    );
    expect(result).toEqual({ note: 'new', meta: 1 });
  });

  it('does not skip a value as unchanged that the other has just changed', async () => {
    const { sql } = await after(`update orders set note = 'new'`, 'saveOrder(data: { id: 1, note: "old" }) { id }');
    expect(await sql('select note from orders')).toEqual([{ note: 'old' }]);
  });

  it('does not acknowledge an update of a row that is gone', async () => {
    const { code } = await after('delete from orders', 'updateOrder(where: { id: 1 }, data: { note: "new" }) { id }');
    expect(code).toBe('NOT_FOUND');
  });

  it('creates in an upsert what the other has deleted', async () => {
    const field =
      'upsertCustomer(where: { email: "bob" }, create: { email: "bob" }, update: { name: "B" }) { id name }';
    expect((await after(`delete from customers where email = 'bob'`, field)).result).toEqual({ id: 3, name: null });
  });

  it('creates in connectOrCreate what the other has deleted', async () => {
    const tags = '{ connectOrCreate: [{ where: { name: "a" }, create: { name: "a" } }] }';
    const { result } = await after('delete from tags', `createOrder(data: { tags: ${tags} }) { tags { id } }`);
    expect(result).toEqual({ tags: [{ id: 2 }] });
  });

  it('cannot connect what the other has deleted', async () => {
    const { code } = await after('delete from tags', 'createOrder(data: { tags: { connect: [{ id: 1 }] } }) { id }');
    expect(['NOT_FOUND', 'FOREIGN_KEY_VIOLATION']).toContain(code);
  });
});
