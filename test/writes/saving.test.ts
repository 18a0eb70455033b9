import { describe, expect, test } from 'vitest';
import { PARCELS, shop, TAGGED } from './fixtures/shop.ts';
import { CHANGES, suite, tally } from './suite.ts';

const ORDER = `{
  __typename id note version customerId
  customer { __typename id email name address { __typename id city } }
  linesAggregate { __typename count }
  lines {
    __typename orderId lineNo qty productId
    product { __typename id sku price tags { __typename id name } }
    options { __typename name value }
  }
  parcels { __typename id code weight labels { __typename id text } }
}`;
const SAVE = `saveOrder(data: $data) ${ORDER}`;

suite('saving', shop, (start) => {
  test('a graph with given composite keys is written once, however often it is saved', async () => {
    const t = await start();
    const save = `saveLines(data: [
      { orderId: 1, lineNo: 5, qty: 2, options: [{ name: "a", value: "1" }, { name: "b" }] }
      { orderId: 2, lineNo: 5, product: { sku: "NIB", name: "Nib" }, options: [{ name: "a" }] }
    ]) { count ${CHANGES} }`;
    const first = await t.mutate(save);
    expect(tally(first.changes)).toEqual({ Line: { created: 2 }, Option: { created: 3 }, Product: { created: 1 } });
    expect(await t.written()).toEqual({ 'insert lines': 2, 'insert options': 3, 'insert products': 1 });
    const second = await t.mutate(save);
    expect(tally(second.changes)).toEqual({
      Line: { unchanged: 2 },
      Option: { unchanged: 3 },
      Product: { unchanged: 1 },
    });
    expect(second.count).toBe(2);
    expect(await t.written()).toEqual({});
  });

  test('what was just read is saved as it is, and nothing is written', async () => {
    const t = await start();
    const { order } = await t.ok(`{ order(where: { id: 1 }) ${ORDER} }`);
    expect(await t.mutate(SAVE, { data: order })).toEqual(order);
    expect(await t.written()).toEqual({});
  });

  test('one child edited, one removed and one added are one update, one delete and one insert', async () => {
    const t = await start();
    await t.sql('delete from options');
    const { order } = await t.ok(`{ order(where: { id: 1 }) ${ORDER} }`);
    await t.written();
    const lines = [
      { ...order.lines[1], qty: 9 },
      { lineNo: 3, product: { sku: 'PAD' } },
    ];
    await t.mutate(SAVE, { data: { ...order, lines } });
    expect(await t.written()).toEqual({ 'update lines': 1, 'delete lines': 1, 'insert lines': 1 });
    expect(await t.rows('select line_no, product_id, qty from lines where order_id = 1')).toEqual([
      [2, 2, 9],
      [3, 3, 1],
    ]);
  });

  test('a misspelt field is refused rather than ignored', async () => {
    const t = await start();
    await t.refuses(
      [SAVE, { data: { id: 1, lines: [{ lineNo: 1, qtty: 3 }] } }],
      'INVALID_INPUT',
      'data.lines.0.qtty',
      /qty/,
    );
  });

  test('verbs in a save, or plain rows outside one, get advice', async () => {
    const t = await start();
    const verbs = 'saveOrder(data: { lines: { create: [{ lineNo: 1 }] } })';
    await t.refuses(verbs, 'INVALID_INPUT', 'data.lines.create', /no verbs/);
    await t.refuses('createOrder(data: { lines: [{ lineNo: 1 }] })', 'INVALID_INPUT', 'data.lines', /object of verbs/);
    const create = 'createOrder(data: $data)';
    await t.refuses([create, { data: { lines: [{ lineNo: 1 }] } }], 'INVALID_INPUT', 'data.lines', /object of verbs/);
    await t.refuses([create, { data: { customer: { id: 1 } } }], 'INVALID_INPUT', 'data.customer.id', /only the verbs/);
  });

  test('a field or relation that is left out is untouched, and an empty list removes every child', async () => {
    const t = await start();
    await t.mutate('saveOrder(data: { id: 1, lines: [{ lineNo: 1, qty: 4 }, { lineNo: 2 }] })');
    expect(await t.written()).toEqual({ 'update lines': 1 });
    await t.mutate('saveOrder(data: { id: 1, note: null, customer: null, lines: [], parcels: [] })');
    expect(await t.rows('select note, customer_id from orders where id = 1')).toEqual([[null, null]]);
    expect(await t.rows('select distinct order_id from lines')).toEqual([2]);
    expect(await t.rows(PARCELS)).toEqual(['A:-', 'B:-', 'C:2', 'D:-']);
    await t.refuses('saveOrder(data: { id: 2, lines: null })', 'INVALID_INPUT', 'data.lines', /\[\]/);
  });

  describe('a row is matched', () => {
    test('by its primary key before any other', async () => {
      const t = await start();
      await t.mutate('saveParcel(data: { id: 1, code: "Z" })');
      expect(await t.rows('select code from parcels where id = 1')).toEqual(['Z']);
      await t.refuses('saveParcel(data: { id: 1, code: "B" })', 'UNIQUE_VIOLATION', 'data.code', /code/);
    });

    test('by another unique key, and inserted if that matches nothing or there is none', async () => {
      const t = await start();
      const { nodes } = await t.mutate(
        'saveParcels(data: [{ code: "E" }, { code: "B", weight: 9 }]) { nodes { id weight } }',
      );
      expect(nodes).toEqual([
        { id: 101, weight: 0 },
        { id: 2, weight: 9 },
      ]);
      await t.mutate('saveAddresses(data: [{ city: "Oslo" }, { city: "Oslo" }])');
      expect(await t.written()).toEqual({ 'insert parcels': 1, 'update parcels': 1, 'insert addresses': 2 });
    });

    test('never to a row that the field names by primary key', async () => {
      const t = await start();
      await t.mutate('saveParcels(data: [{ code: "A", weight: 9 }, { id: 1, code: "Z" }])');
      expect(await t.rows(`select id, code, weight from parcels where code in ('A', 'Z')`)).toEqual([
        [1, 'Z', 1],
        [101, 'A', 9],
      ]);
    });

    test('to nothing when its generated key is null', async () => {
      const t = await start();
      await t.refuses('saveParcel(data: { id: null, code: "A" })', 'UNIQUE_VIOLATION', 'data.code', /code/);
      expect(await t.mutate('saveParcel(data: { id: null, code: "E" }) { id }')).toEqual({ id: expect.any(Number) });
      expect(await t.written()).toEqual({ 'insert parcels': 1 });
    });

    test('by a key that comes through a relation', async () => {
      const t = await start();
      await t.mutate('saveLine(data: { order: { id: 1 }, lineNo: 2, qty: 8 })');
      await t.mutate('saveProductTag(data: { product: { sku: "PEN" }, tag: { name: "new" } })');
      expect(await t.written()).toEqual({ 'update lines': 1 });
    });
  });

  test('a deleted row does not come back', async () => {
    const t = await start();
    await t.refuses('saveOrder(data: { id: 50, note: "x" })', 'NOT_FOUND', 'data', /Order/);
    await t.refuses(
      'saveOrder(data: { id: 1, parcels: [{ id: 1 }, { id: 50, code: "E" }] })',
      'NOT_FOUND',
      'data.parcels.1',
    );
    await t.refuses('saveProduct(data: { id: 50, sku: "NIB", name: "Nib" })', 'NOT_FOUND', 'data');
  });

  test('a new row needs its required fields, and one given by key alone must exist', async () => {
    const t = await start();
    await t.refuses('saveProduct(data: { sku: "NIB", stock: 1 })', 'INVALID_INPUT', 'data.name', /name/);
    const link = 'saveOrder(data: { id: 1, lines: [{ lineNo: 1, product: { sku: "NIB" } }] })';
    await t.refuses(link, 'NOT_FOUND', 'data.lines.0.product', /Product/);
  });

  test('a row given by key alone is linked and not written to', async () => {
    const t = await start();
    await t.mutate('saveProduct(data: { sku: "PEN", tags: [{ name: "gift" }, { id: 1 }] })');
    await t.mutate('saveOrder(data: { id: 1, customer: { email: "cy@example.com" } })');
    expect(await t.rows(TAGGED)).toEqual(['INK:new', 'PEN:gift', 'PEN:new']);
    expect(await t.written()).toEqual({ 'insert product_tags': 1, 'delete product_tags': 1, 'update orders': 1 });
  });

  test('a child that is keyed to another parent is moved, with its children', async () => {
    const t = await start();
    await t.mutate(`saveOrder(data: { id: 1, lines: [
      { lineNo: 1 }, { orderId: 2, lineNo: 7, qty: 8, options: [{ orderId: 2, lineNo: 7, name: "colour", value: "green" }] }] })`);
    expect(
      await t.rows('select order_id, line_no, qty, value from lines left join options using (order_id, line_no)'),
    ).toEqual([
      [1, 1, 1, 'red'],
      [1, 7, 8, 'green'],
      [2, 1, 5, null],
    ]);
  });

  test('a new row that several rows share is inserted once', async () => {
    const t = await start();
    await t.mutate('saveProducts(data: [{ id: 1, tags: [{ name: "rare" }] }, { id: 3, tags: [{ name: "rare" }] }])');
    expect(await t.rows(TAGGED)).toEqual(['INK:new', 'PAD:rare', 'PEN:rare']);
  });

  describe('a relation with a fixed filter', () => {
    const activeOnly = {
      entities: { orders: { relations: { parcels: { where: { active: { eq: true } }, orphans: 'delete' } } } },
    };

    test.each([
      'saveOrder(data: { id: 1, parcels: [] })',
      'updateOrder(where: { id: 1 }, data: { parcels: { set: [] } })',
      'updateOrder(where: { id: 1 }, data: { parcels: { deleteMany: {} } })',
    ])('keeps the children that it hides: %s', async (mutation) => {
      const t = await start(activeOnly);
      await t.sql('update parcels set active = false where id = 1');
      await t.mutate(mutation);
      expect(await t.rows(PARCELS)).toEqual(['A:1', 'C:2', 'D:-']);
    });

    test('does not find them by key', async () => {
      const t = await start(activeOnly);
      await t.sql('update parcels set active = false where id = 2');
      const mutation = 'updateOrder(where: { id: 1 }, data: { parcels: { delete: [{ id: 2 }] } })';
      await t.refuses(mutation, 'NOT_FOUND', 'data.parcels.delete.0');
    });
  });
});
