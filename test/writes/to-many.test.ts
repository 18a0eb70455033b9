import { describe, expect, test } from 'vitest';
import { PARCELS, shop } from './fixtures/shop.ts';
import { suite } from './suite.ts';

const order = (data: string, selection = '') => `updateOrder(where: { id: 1 }, data: { ${data} }) ${selection}`;
const LINES = `select order_id || '.' || line_no || ' x' || qty from lines`;
const OPTIONS = `select order_id || '.' || line_no || ' ' || name from options`;

suite('the verbs of a list', shop, (start) => {
  test('create adds a child and touches neither its siblings nor its parent', async () => {
    const t = await start();
    const { lines } = await t.mutate(order('lines: { create: [{ lineNo: 3 }] }', '{ lines { lineNo } }'));
    expect(lines).toEqual([{ lineNo: 1 }, { lineNo: 2 }, { lineNo: 3 }]);
    expect(await t.written()).toEqual({ 'insert lines': 1 });
  });

  test('connect moves a child from another parent, and leaves one that is there', async () => {
    const t = await start();
    await t.mutate(order('parcels: { connect: [{ code: "A" }, { code: "C" }, { id: 3 }, { id: 4 }] }'));
    expect(await t.rows(PARCELS)).toEqual(['A:1', 'B:1', 'C:1', 'D:1']);
    expect(await t.written()).toEqual({ 'update parcels': 2 });
  });

  test("connect moves a child whose key contains its parent's, with its own children", async () => {
    const t = await start();
    await t.mutate(order('lines: { connect: [{ orderId: 2, lineNo: 7 }] }'));
    expect(await t.rows(LINES)).toEqual(['1.1 x1', '1.2 x2', '1.7 x7', '2.1 x5']);
    expect(await t.rows(OPTIONS)).toEqual(['1.1 colour', '1.2 size', '1.7 colour']);
  });

  test('update takes a key without the columns of the parent, at any depth', async () => {
    const t = await start();
    await t.mutate(
      order(`lines: { update: [
        { where: { lineNo: 1 }, data: { options: { update: [{ where: { name: "colour" }, data: { value: null } }] } } }
        { where: { orderId: 1, lineNo: 2 }, data: { qty: 9 } }
      ] }`),
    );
    expect(await t.rows(LINES)).toEqual(['1.1 x1', '1.2 x9', '2.1 x5', '2.7 x7']);
    expect(await t.rows(`select order_id, value from options where name = 'colour'`)).toEqual([
      [1, null],
      [2, 'blue'],
    ]);
    expect(await t.written()).toEqual({ 'update lines': 1, 'update options': 1 });
  });

  test('an update that changes no value writes nothing', async () => {
    const t = await start();
    await t.mutate(order('note: "first", lines: { update: [{ where: { lineNo: 2 }, data: { qty: 2 } }] }'));
    await t.mutate(order('lines: { create: null, set: null, delete: [], update: [] }, parcels: null'));
    await t.mutate('updateProduct(where: { id: 1 }, data: { price: "2.5", _inc: { stock: 0 } })');
    expect(await t.written()).toEqual({});
  });

  test('upsert updates the children that exist and creates the others', async () => {
    const t = await start();
    const upsert = (n: number) =>
      `{ where: { lineNo: ${n} }, create: { lineNo: ${n}, qty: 50 }, update: { _inc: { qty: 10 } } }`;
    await t.mutate(order(`lines: { upsert: [${upsert(2)}, ${upsert(7)}] }`));
    expect(await t.rows(LINES)).toEqual(['1.1 x1', '1.2 x12', '1.7 x50', '2.1 x5', '2.7 x7']);
  });

  test('a deleted child is gone from the result and stays gone', async () => {
    const t = await start();
    const result = await t.mutate(order('lines: { delete: [{ lineNo: 1 }] }', '{ lines { lineNo } }'));
    expect(result.lines).toEqual([{ lineNo: 2 }]);
    await t.mutate(order('note: "again"'));
    expect(await t.rows(LINES)).toEqual(['1.2 x2', '2.1 x5', '2.7 x7']);
    expect(await t.rows(OPTIONS)).toEqual(['1.2 size', '2.7 colour']);
  });

  test('disconnect keeps the child, without a parent', async () => {
    const t = await start();
    await t.mutate(order('parcels: { disconnect: [{ code: "A" }] }'));
    expect(await t.rows(PARCELS)).toEqual(['A:-', 'B:1', 'C:2', 'D:-']);
  });

  test('set links these rows and no others, and writes only the difference', async () => {
    const t = await start();
    await t.mutate(order('parcels: { set: [{ code: "B" }, { code: "C" }] }'));
    expect(await t.rows(PARCELS)).toEqual(['A:-', 'B:1', 'C:1', 'D:-']);
    expect(await t.written()).toEqual({ 'update parcels': 2 });
    await t.mutate(order('parcels: { set: [] }'));
    expect(await t.rows(PARCELS)).toEqual(['A:-', 'B:-', 'C:-', 'D:-']);
  });

  test.each(['set', 'replace'])('%s keeps what create and connect add beside it', async (verb) => {
    const t = await start();
    await t.mutate(order(`parcels: { ${verb}: [{ id: 2 }], connect: [{ id: 4 }], create: [{ code: "E" }] }`));
    expect(await t.rows(PARCELS)).toEqual(['A:-', 'B:1', 'C:2', 'D:1', 'E:1']);
  });

  test('replace updates, inserts and removes children, at any depth', async () => {
    const t = await start();
    await t.mutate(order('lines: { replace: [{ lineNo: 2, qty: 3, options: [{ name: "ink" }] }, { lineNo: 3 }] }'));
    expect(await t.rows(LINES)).toEqual(['1.2 x3', '1.3 x1', '2.1 x5', '2.7 x7']);
    expect(await t.rows(OPTIONS)).toEqual(['1.2 ink', '2.7 colour']);
  });

  test("updateMany and deleteMany filter this parent's children as they were", async () => {
    const t = await start();
    await t.mutate(
      order(`lines: {
        create: [{ lineNo: 3, qty: 2 }]
        updateMany: [{ where: { qty: { lt: 2 } }, data: { _inc: { qty: 4 } } }]
        deleteMany: { qty: { gte: 2 } }
      }`),
    );
    expect(await t.rows(LINES)).toEqual(['1.1 x5', '1.3 x2', '2.1 x5', '2.7 x7']);
  });

  test('each parent of one input has filters of its own, and an empty one means all its children', async () => {
    const t = await start();
    await t.sql('update orders set customer_id = 1');
    await t.mutate(`updateCustomer(where: { id: 1 }, data: { orders: { update: [
      { where: { id: 1 }, data: { lines: { updateMany: [{ where: {}, data: { qty: 9 } }] } } }
      { where: { id: 2 }, data: { lines: { deleteMany: { product: { sku: { eq: "PEN" } } } } } }
    ] } })`);
    expect(await t.rows(LINES)).toEqual(['1.1 x9', '1.2 x9', '2.1 x5']);
  });

  test.each([
    'delete: [{ lineNo: 1 }], create: [{ lineNo: 1, qty: 8 }]',
    'create: [{ lineNo: 1, qty: 8 }], delete: [{ lineNo: 1 }]',
    'create: [{ lineNo: 1, qty: 8 }], deleteMany: { qty: { eq: 1 } }',
  ])('a child is deleted and another takes its key: %s', async (verbs) => {
    const t = await start();
    await t.mutate(order(`lines: { ${verbs} }`));
    expect(await t.rows(`${LINES} where order_id = 1`)).toEqual(['1.1 x8', '1.2 x2']);
    expect(await t.rows(`${OPTIONS} where order_id = 1`)).toEqual(['1.2 size']);
  });

  test('children that are written under a changing key end up under the new one', async () => {
    const t = await start();
    const line = await t.mutate(`updateLine(where: { orderId: 1, lineNo: 1 }, data: { lineNo: 5, options: {
      create: [{ name: "nib" }], update: [{ where: { name: "colour" }, data: { name: "shade" } }]
    } }) { lineNo options { name } }`);
    expect(line).toEqual({ lineNo: 5, options: [{ name: 'nib' }, { name: 'shade' }] });
    expect(await t.rows(OPTIONS)).toEqual(['1.2 size', '1.5 nib', '1.5 shade', '2.7 colour']);
  });

  describe("another parent's child is not reached", () => {
    test.each([
      ['parcels', 'update', '{ where: { code: "C" }, data: { weight: 0 } }'],
      ['parcels', 'delete', '{ id: 4 }'],
      ['parcels', 'disconnect', '{ code: "C" }'],
      ['lines', 'update', '{ where: { lineNo: 7 }, data: { qty: 1 } }'],
      ['lines', 'update', '{ where: { orderId: 2, lineNo: 1 }, data: { qty: 1 } }'],
      ['lines', 'delete', '{ orderId: 2, lineNo: 1 }'],
    ])('by %s.%s of %s', async (relation, verb, item) => {
      const t = await start();
      await t.refuses(
        order(`note: "x", ${relation}: { ${verb}: [${item}] }`),
        'NOT_FOUND',
        `data.${relation}.${verb}.0${verb === 'update' ? '.where' : ''}`,
      );
    });

    test('one level deeper', async () => {
      const t = await start();
      const mutation = order(
        'parcels: { update: [{ where: { id: 1 }, data: { labels: { delete: [{ id: 1 }, { id: 2 }] } } }] }',
      );
      await t.refuses(mutation, 'NOT_FOUND', 'data.parcels.update.0.data.labels.delete.1', /Label/);
    });

    test('by upsert, which tries to create one', async () => {
      const t = await start();
      const mutation = order(
        'parcels: { upsert: [{ where: { code: "C" }, create: { code: "C" }, update: { weight: 0 } }] }',
      );
      await t.refuses(mutation, 'UNIQUE_VIOLATION', 'data.parcels.upsert.0.create.code', /code/);
    });
  });

  test.each(['connect', 'set'])('%s of a missing row is never skipped', async (verb) => {
    const t = await start();
    const mutation = order(`parcels: { ${verb}: [{ code: "D" }, { code: "nope" }] }`);
    await t.refuses(mutation, 'NOT_FOUND', `data.parcels.${verb}.1`, /Parcel/);
  });

  test('a key must be complete, and all of it must match', async () => {
    const t = await start();
    await t.refuses('updateLine(where: { lineNo: 1 }, data: { qty: 2 })', 'INVALID_INPUT', 'where', /orderId/);
    await t.refuses('deleteParcel(where: {})', 'INVALID_INPUT', 'where', /id.*code/);
    await t.refuses('deleteParcel(where: { id: null })', 'INVALID_INPUT', 'where');
    await t.refuses('deleteParcel(where: { id: 2, code: "D" })', 'NOT_FOUND', 'where');
    await t.refuses(order('lines: { delete: [{}] }'), 'INVALID_INPUT', 'data.lines.delete.0', /lineNo/);
  });
});
