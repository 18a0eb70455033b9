import { expect, test } from 'vitest';
import { shop } from './fixtures/shop.ts';
import { suite } from './suite.ts';

const versioned = { entities: { orders: { version: 'version' } } };
const order = (data: string) => `updateOrder(where: { id: 1, version: 1 }, data: { ${data} })`;
const VERSIONS = 'select array_agg(version order by id) from orders';

suite('versions', shop, (start) => {
  test('the second of two editors is stale, although the first changed only a line', async () => {
    const t = await start(versioned);
    const { order: read } = await t.ok('{ order(where: { id: 1 }) { id version note lines { lineNo qty } } }');
    const save = 'saveOrder(data: $data) { version }';
    const lines = [{ ...read.lines[0], qty: 9 }, read.lines[1]];
    expect(await t.mutate(save, { data: { ...read, lines } })).toEqual({ version: 2 });
    await t.refuses([save, { data: { ...read, note: 'mine' } }], 'STALE_VERSION', 'data.version', /Order/);
  });

  test.each([
    'note: "x"',
    'note: "x", lines: { create: [{ lineNo: 3 }, { lineNo: 4 }], delete: [{ lineNo: 1 }] }',
    'lines: { deleteMany: { qty: { eq: 2 } } }',
    'lines: { update: [{ where: { lineNo: 1 }, data: { options: { update: [{ where: { name: "colour" }, data: { value: "x" } }] } } }] }',
    'lines: { update: [{ where: { lineNo: 1 }, data: { product: { update: { tags: { set: [] } } } } }] }',
    'parcels: { connect: [{ id: 4 }] }',
    'parcels: { set: [{ id: 1 }] }',
    'customer: { update: { name: "Anna" } }',
  ])('rises by one for %s', async (data) => {
    const t = await start(versioned);
    expect(await t.mutate(`${order(data)} { version }`)).toEqual({ version: 2 });
    expect(await t.rows(VERSIONS)).toEqual([[2, 1]]);
    expect((await t.written())['update orders']).toBe(1);
  });

  test('stays when nothing changes', async () => {
    const t = await start(versioned);
    await t.mutate(
      order('note: "first", parcels: { connect: [{ id: 1 }] }, lines: { deleteMany: { qty: { gt: 50 } } }'),
    );
    await t.mutate('saveOrder(data: { id: 1, version: 1, lines: [{ lineNo: 1, qty: 1 }, { lineNo: 2 }] })');
    expect(await t.written()).toEqual({});
  });

  test('rises only for the rows of a list that change, and once for each root field', async () => {
    const t = await start(versioned);
    await t.mutate(
      'saveOrders(data: [{ id: 1, lines: [{ lineNo: 1 }, { lineNo: 2 }] }, { id: 2, lines: [{ lineNo: 1 }] }])',
    );
    expect(await t.rows(VERSIONS)).toEqual([[1, 2]]);
    await t.ok(`mutation {
      a: updateOrders(where: { id: { gt: 0 } }, data: { note: "a" }) { count }
      b: updateOrder(where: { id: 1, version: 2 }, data: { note: "b" }) { id }
    }`);
    expect(await t.rows(VERSIONS)).toEqual([[3, 3]]);
  });

  test('starts at its default, whatever is created with the row', async () => {
    const t = await start(versioned);
    expect(await t.mutate('createOrder(data: { lines: { create: [{ lineNo: 1 }] } }) { version }')).toEqual({
      version: 1,
    });
    expect(await t.mutate('saveOrder(data: { version: 7, lines: [{ lineNo: 1 }] }) { version }')).toEqual({
      version: 1,
    });
  });

  test.each([
    ['updateOrder(where: { id: 1, version: 7 }, data: {})', 'where.version'],
    ['deleteOrder(where: { id: 1, version: 7 })', 'where.version'],
    ['upsertOrder(where: { id: 1, version: 7 }, create: {}, update: { note: "x" })', 'where.version'],
    ['saveOrders(data: [{ id: 1, version: 1, note: "x" }, { id: 2, version: 7 }])', 'data.1.version'],
    ['saveCustomer(data: { id: 1, orders: [{ id: 1, version: 7 }] })', 'data.orders.0.version'],
    [
      'updateCustomer(where: { id: 1 }, data: { orders: { update: [{ where: { id: 1, version: 7 }, data: { note: "x" } }] } })',
      'data.orders.update.0.where.version',
    ],
  ])('a mismatch is stale in %s', async (mutation, path) => {
    const t = await start(versioned);
    await t.refuses(mutation, 'STALE_VERSION', path);
  });

  test('a missing row is not stale, and the version cannot be set', async () => {
    const t = await start(versioned);
    await t.refuses('deleteOrder(where: { id: 9, version: 1 })', 'NOT_FOUND', 'where');
    expect((await t.failure(order('version: 5'))).message).toMatch(/"version" is not defined/);
  });
});
