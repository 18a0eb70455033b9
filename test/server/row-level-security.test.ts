import { expect, it } from 'vitest';
import { onEveryDriver } from '../support/index.ts';
import { CREATE_ORDER, logbook, tables, withKey } from './fixture.ts';
import { asCustomer, POLICIES, rowSecurityOptions, SESSION_STATE, TWO_CUSTOMERS } from './policies.ts';

onEveryDriver('row-level security', { tables, sql: POLICIES }, (setup, driver) => {
  async function shop(options = {}) {
    const app = await setup({ ...rowSecurityOptions, ...options });
    await app.sql(TWO_CUSTOMERS);
    return app;
  }
  const ann = asCustomer(1);
  const STORED = 'select id, customer_id, note, no, qty from orders left join lines on id = order_id order by id, no';

  it('holds for reads, through relations and aggregates, in the one trip', async () => {
    const { ok, measure } = await shop();
    const query = '{ customers { orders { note } } linesAggregate { count } other: order(where: { id: 2 }) { id } }';
    const { result, trips } = await measure(() => ok(query, {}, ann));
    expect(result).toEqual({
      customers: [{ orders: [{ note: 'of ann' }] }, { orders: [] }],
      linesAggregate: { count: 1 },
      other: null,
    });
    if (driver === 'neon-http' || driver === 'node-postgres-pipelined') expect(trips).toBe(1);
    expect(await ok('{ orders { id } }')).toEqual({ orders: [] });
  });

  it('keeps callers apart who share connections', async () => {
    const { ok } = await shop();
    const ids = Array.from({ length: 30 }, (_, index) => 1 + (index % 2));
    const answers = await Promise.all(ids.map((id) => ok('{ orders { customerId } }', {}, asCustomer(id))));
    expect(answers).toEqual(ids.map((customerId) => ({ orders: [{ customerId }] })));
  });

  it("lets a caller write their own rows, and gives defaults the caller's settings", async () => {
    const { ok, sql } = await shop();
    await ok(CREATE_ORDER, { data: { customerId: 1, lines: { create: [{ no: 1 }] } } }, ann);
    expect(await sql('select label from lines where order_id = 3')).toEqual([{ label: 'by 1' }]);
  });

  it.each([
    ['createOrder(data: { customerId: 2 }) { id }', 'FORBIDDEN'],
    ['createLine(data: { orderId: 2, no: 9 }) { no }', 'FORBIDDEN'],
    ['updateOrder(where: { id: 1 }, data: { customerId: 2 }) { id }', 'FORBIDDEN'],
    ['updateOrder(where: { id: 2 }, data: { note: "mine" }) { id }', 'NOT_FOUND'],
    ['deleteOrder(where: { id: 2 }) { id }', 'NOT_FOUND'],
    ['updateCustomer(where: { id: 1 }, data: { orders: { connect: [{ id: 2 }] } }) { id }', 'NOT_FOUND'],
    ['saveOrder(data: { id: 2, lines: [] }) { id }', 'NOT_FOUND'],
  ])("refuses to reach another caller's rows: %s", async (field, code) => {
    const { fails, sql } = await shop({ log: false });
    const before = await sql(STORED);
    const error = await fails(`mutation { ${field} }`, {}, ann);
    expect(error.code).toBe(code);
    expect(error.message).not.toMatch(/bob/);
    expect(await sql(STORED)).toEqual(before);
  });

  it.each([
    'updateOrder(where: { id: 1 }, data: { note: "changed" }) { id }',
    'deleteOrder(where: { id: 1 }) { id }',
    'updateCustomer(where: { id: 1 }, data: { orders: { update: [{ where: { id: 1 }, data: { note: "x" } }] } }) { id }',
  ])('never acknowledges a write that a policy skipped: %s', async (field) => {
    const { fails, sql } = await shop({ log: false });
    await sql(`update orders set note = 'locked' where id = 1`);
    const before = await sql(STORED);
    expect(['FORBIDDEN', 'NOT_FOUND']).toContain((await fails(`mutation { ${field} }`, {}, ann)).code);
    expect(await sql(STORED)).toEqual(before);
  });

  it('needs no right to the table of idempotency keys', async () => {
    const { ok, sql } = await shop({ idempotency: { table: tables.idempotencyKeys } });
    const send = () => ok(CREATE_ORDER, { data: { customerId: 1 } }, withKey('k', ann.headers));
    expect(await send()).toEqual(await send());
    expect(await sql('select id from orders where customer_id = 1 order by id')).toEqual([{ id: 1 }, { id: 3 }]);
  });

  it('holds with an idempotency key too', async () => {
    const { fails } = await shop({ idempotency: { table: tables.idempotencyKeys }, log: false });
    const error = await fails(CREATE_ORDER, { data: { customerId: 2 } }, withKey('k', ann.headers));
    expect(error.code).toBe('FORBIDDEN');
  });

  it('leaves no role or setting on the connection, however the request ends', async () => {
    const app = await shop();
    const db = app.connect({ max: 1 });
    const { request } = app.another({ db, log: false, idempotency: { table: tables.idempotencyKeys } });
    const state = async () => (await db.execute(SESSION_STATE)).rows;
    const clean = await state();
    await request('{ orders { id } }', {}, ann);
    await request(CREATE_ORDER, { data: { customerId: 1 } }, withKey('k', ann.headers));
    await request(CREATE_ORDER, { data: { customerId: 2 } }, ann);
    await request('mutation @dryRun { createOrder(data: { customerId: 1 }) { id } }', {}, ann);
    expect(await state()).toEqual(clean);
  });

  it.skipIf(driver === 'neon-http')("gives the user's own transaction its role back", async () => {
    const { api, db } = await shop({ log: false });
    const write = (api as any).write;
    await db.transaction(async (tx: any) => {
      const state = async () => (await tx.execute(SESSION_STATE)).rows;
      const clean = await state();
      const { orders } = write({ sub: '1' }, { db: tx });
      await orders.create({ data: { customerId: 1 } });
      await expect(orders.create({ data: { customerId: 2 } })).rejects.toMatchObject({ code: 'FORBIDDEN' });
      expect(await state()).toEqual(clean);
    });
  });

  it.each([undefined, '', 'none', 'no_such_role'])('serves nobody under the role %j', async (role) => {
    const book = logbook();
    const { fails } = await shop({ rowLevelSecurity: () => ({ role }), log: book.log });
    expect((await fails('{ orders { id } }')).code).toBe('INTERNAL');
    expect(book.errors()).toMatchObject([{ message: expect.stringContaining('rowLevelSecurity') }]);
  });
});
