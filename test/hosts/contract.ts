import { afterAll, beforeAll, expect, test } from 'vitest';
import { clientFor } from '../support/client.ts';
import type { DriverName, TestDatabase } from '../support/database.ts';
import { openShop, signedIn } from '../support/shop.ts';

export interface Host {
  readonly url: string;
  fetch(request: Request): Promise<Response>;
  close?(): Promise<unknown>;
}

export const PLACE_ORDER = `mutation ($note: String, $qty: Int! = 1) {
  createOrder(data: {
    note: $note
    customer: { connect: { email: "alice@example.com" } }
    orderLines: { create: [
      { lineNo: 1, position: 1, qty: 2, product: { connect: { sku: "MUG" } },
        lineOptions: { create: [{ name: "colour", value: "red" }] } }
      { lineNo: 2, position: 2, qty: $qty, product: { connect: { sku: "DECAF" } } }
    ] }
  }) { id note orderLines { qty product { sku } lineOptions { value } } }
}`;

export const clientOf = (host: Host) => clientFor(host, `${host.url}/graphql`);

/** Declares what every entry point must do. Gives the shop's database, once the tests have begun. */
export function servesTheShop(driver: DriverName, start: (shop: TestDatabase) => Promise<Host>): () => TestDatabase {
  let shop: TestDatabase;
  let host: Host;
  beforeAll(async () => {
    shop = await openShop(driver);
    host = await start(shop);
  });
  afterAll(async () => {
    await host?.close?.();
    await shop?.close();
  });
  const linesOf = (note: string) =>
    shop.sql(
      `select qty, value from orders o join order_lines on o.id = order_id left join line_options using (order_id, line_no)
       where note = $1 order by line_no`,
      [note],
    );

  test('stores a nested mutation in one trip', async () => {
    const note = 'Grüße 🎁';
    const alice = await signedIn({ customerId: 1 });
    // workerd sends a pipeline piece by piece. An answer that came in between would be counted as a trip.
    if (driver !== 'neon-http') shop.proxy.delayMs = 500;
    const { result, trips } = await shop.measure(() => clientOf(host).ok(PLACE_ORDER, { note }, alice));
    shop.proxy.delayMs = 0;
    expect(result.createOrder).toMatchObject({
      note,
      orderLines: [
        { qty: 2, product: { sku: 'MUG' }, lineOptions: [{ value: 'red' }] },
        { qty: 1, product: { sku: 'DECAF' }, lineOptions: [] },
      ],
    });
    expect(trips).toBe(1);
    expect(await linesOf(note)).toEqual([
      { qty: 2, value: 'red' },
      { qty: 1, value: null },
    ]);
  });

  test('points at a bad row and stores nothing', async () => {
    const error = await clientOf(host).fails(PLACE_ORDER, { note: 'bad', qty: 0 }, await signedIn({ customerId: 1 }));
    expect(error.code).toBe('CHECK_VIOLATION');
    expect(error.inputPath?.slice(0, 4)).toEqual(['data', 'orderLines', 'create', 1]);
    expect(await shop.sql(`select id from orders where note = 'bad'`)).toEqual([]);
  });

  test('writes once for a repeated Idempotency-Key', async () => {
    const headers = { ...(await signedIn({ customerId: 1 })).headers, 'idempotency-key': 'once' };
    const send = () => clientOf(host).ok(PLACE_ORDER, { note: 'once' }, { headers });
    expect(await send()).toEqual(await send());
    expect(await linesOf('once')).toHaveLength(2);
  });

  test('answers a query in the URL, and the health check', async () => {
    const query = new URLSearchParams({ query: '{ product(where: { sku: "MUG" }) { price } orders { id } }' });
    const response = await host.fetch(new Request(`${host.url}/graphql?${query}`));
    expect(response.headers.get('content-type')).toMatch(/json/);
    expect(await response.json()).toEqual({ data: { product: { price: '14.00' }, orders: [] } });
    expect((await host.fetch(new Request(`${host.url}/health`))).status).toBe(200);
  });

  test('answers a bad token with 401', async () => {
    const headers = { authorization: 'Bearer not.a.token' };
    const response = await host.fetch(new Request(`${host.url}/graphql?query={tags{name}}`, { headers }));
    expect(response.status).toBe(401);
    expect((await response.json()).errors[0].extensions.code).toBe('UNAUTHENTICATED');
  });

  return () => shop;
}

export async function expectClosed(host: Host, missing: string): Promise<void> {
  const response = await host.fetch(new Request(`${host.url}/graphql?query={tags{name}}`));
  const { data, errors } = await response.json();
  expect(response.status).toBe(503);
  expect(data).toBeUndefined();
  expect(errors).toMatchObject([{ message: expect.stringContaining(missing), extensions: { code: 'UNAVAILABLE' } }]);
}
