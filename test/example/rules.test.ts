import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createShop } from '../../drizzle/shop.ts';
import { type Client, clientFor, type RequestOptions } from '../support/client.ts';
import type { TestDatabase } from '../support/database.ts';
import { JWT_SECRET, openShop, signedIn } from '../support/shop.ts';

// In the sample data orders 1 and 2 are Alice's, 3 and 4 are Bob's, and 4 is shipped.
const callers: Record<string, RequestOptions> = {
  anyone: {},
  Alice: await signedIn({ customerId: 1 }),
  Bob: await signedIn({ customerId: 2 }),
  staff: await signedIn({ role: 'staff' }),
};

let shop: TestDatabase;
let client: Client;
beforeAll(async () => {
  shop = await openShop();
  const api = createShop({ db: shop.db, log: 'errors' });
  client = clientFor({ fetch: (request) => api.fetch(request, { JWT_SECRET }) });
});
afterAll(() => shop?.close());

const mutate = (caller: string, field: string) =>
  client.ok(`mutation { ${field} { __typename } }`, {}, callers[caller]);
const TABLES = 'addresses customers categories products tags product_tags orders order_lines line_options'.split(' ');
const everyRow = () => Promise.all(TABLES.map((table) => shop.sql(`select * from ${table} t order by t`)));

test.each([
  ['anyone', { orders: 0, orderLines: 0, lineOptions: 0, customers: 0, addresses: 0 }],
  ['Alice', { orders: 2, orderLines: 7, lineOptions: 4, customers: 1, addresses: 1 }],
  ['Bob', { orders: 2, orderLines: 2, lineOptions: 1, customers: 1, addresses: 1 }],
  ['staff', { orders: 4, orderLines: 9, lineOptions: 5, customers: 2, addresses: 2 }],
])('%s sees the catalogue and only the right orders', async (caller, own) => {
  const expected = { ...own, products: 8, categories: 6, tags: 3 };
  const fields = Object.keys(expected).map((name) => `${name} { __typename }`);
  const data = await client.ok(`{ ${fields} }`, {}, callers[caller]);
  expect(Object.fromEntries(Object.keys(data).map((name) => [name, data[name].length]))).toEqual(expected);
});

test('the catalogue does not lead to the orders of others', async () => {
  const query = '{ product(where: { sku: "MUG" }) { orderLines { orderId } } }';
  expect((await client.ok(query)).product.orderLines).toEqual([]);
  expect((await client.ok(query, {}, callers.Bob)).product.orderLines).toEqual([{ orderId: 4 }]);
});

describe('refuses, and stores nothing', () => {
  const line = 'lineNo: 9, position: 9, qty: 1, productId: 1';
  test.each([
    ['anyone', 'FORBIDDEN', 'createTag(data: { name: "free" })'],
    ['anyone', 'NOT_FOUND', 'deleteOrder(where: { id: 1 })'],
    ['Alice', 'FORBIDDEN', 'updateProduct(where: { sku: "MUG" }, data: { price: "0" })'],
    ['Alice', 'NOT_FOUND', 'updateOrder(where: { id: 3 }, data: { note: "mine" })'],
    ['Alice', 'NOT_FOUND', `createOrderLine(data: { orderId: 3, ${line} })`],
    ['Alice', 'NOT_FOUND', 'updateOrder(where: { id: 1 }, data: { customerId: 2 })'],
    ['Alice', 'NOT_FOUND', 'updateCustomer(where: { id: 1 }, data: { address: { connect: { id: 2 } } })'],
    ['Alice', 'FORBIDDEN', 'updateOrder(where: { id: 1 }, data: { status: shipped })'],
    [
      'Alice',
      'FORBIDDEN',
      'updateOrderLine(where: { orderId: 1, lineNo: 1 }, data: { product: { update: { price: "0" } } })',
    ],
    ['Bob', 'FORBIDDEN', `createOrderLine(data: { orderId: 4, ${line} })`],
    ['Bob', 'FORBIDDEN', 'deleteOrder(where: { id: 4 })'],
    ['staff', 'STALE_VERSION', 'saveOrder(data: { id: 1, version: 7, note: "late" })'],
  ])('%s gets %s for %s', async (caller, code, field) => {
    const before = await everyRow();
    expect((await client.fails(`mutation { ${field} { __typename } }`, {}, callers[caller])).code).toBe(code);
    expect(await everyRow()).toEqual(before);
  });
});

test('a customer reorders her lines, which keep their options, and the version rises', async () => {
  const lines = [4, 3, 1].map((lineNo, index) => `{ lineNo: ${lineNo}, position: ${index + 1} }`);
  await mutate('Alice', `saveOrder(data: { id: 1, version: 1, orderLines: [${lines}] })`);
  const stored = await shop.sql(
    `select line_no, count(name)::int as options from order_lines left join line_options using (order_id, line_no)
     where order_id = 1 group by line_no, position order by position`,
  );
  expect(stored.map(Object.values)).toEqual([
    [4, 0],
    [3, 2],
    [1, 1],
  ]);
  expect(await shop.sql('select version from orders where id = 1')).toEqual([{ version: 2 }]);
});

test('a customer who moves house leaves no address behind', async () => {
  const address = '{ create: { street: "3 New Road", city: "Exampleton", country: "GB" } }';
  await mutate('Bob', `updateCustomer(where: { id: 2 }, data: { address: ${address} })`);
  expect(
    await shop.sql('select street, name from addresses a left join customers on address_id = a.id order by 1'),
  ).toEqual([
    { street: '1 Sample Street', name: 'Alice Sample' },
    { street: '3 New Road', name: 'Bob Sample' },
  ]);
});

test('staff change prices and ship orders', async () => {
  await mutate('staff', 'updateProduct(where: { sku: "MUG" }, data: { price: "15" })');
  await mutate('staff', 'updateOrder(where: { id: 2 }, data: { status: shipped })');
  expect(await shop.sql(`select price, status from products, orders o where sku = 'MUG' and o.id = 2`)).toEqual([
    { price: '15.00', status: 'shipped' },
  ]);
});
