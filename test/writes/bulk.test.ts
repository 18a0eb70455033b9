import { expect, test } from 'vitest';
import { PARCELS, shop } from './fixtures/shop.ts';
import { CHANGES, suite, tally } from './suite.ts';

suite('writing by filter', shop, (start) => {
  test('an update returns every matching row, and writes those that change', async () => {
    const t = await start();
    const result =
      await t.mutate(`updateParcels(where: { order: { customer: { name: { eq: "Ann" } } } }, data: { weight: 2 }) {
      count nodes { code weight } ${CHANGES} }`);
    expect(result.count).toBe(2);
    expect(result.nodes).toEqual([
      { code: 'A', weight: 2 },
      { code: 'B', weight: 2 },
    ]);
    expect(tally(result.changes)).toEqual({ Parcel: { updated: 1, unchanged: 1 } });
    expect(await t.written()).toEqual({ 'update parcels': 1 });
  });

  test('rows that no longer match the filter are still returned', async () => {
    const t = await start();
    const { nodes } = await t.mutate(`updateProducts(where: { stock: { gte: 20 } }, data: {
      _inc: { stock: -15, price: "0.05" } }) { nodes { stock price } }`);
    expect(nodes).toEqual([
      { stock: 5, price: '4.05' },
      { stock: 15, price: '3.05' },
    ]);
    expect(await t.rows('select stock from products')).toEqual([5, 10, 15]);
  });

  test('an update links all its rows to one parent', async () => {
    const t = await start();
    const link = (verb: string) =>
      t.mutate(`updateParcels(where: { weight: { gte: 3 } }, data: { order: { ${verb} } })`);
    await link('connect: { id: 1 }');
    expect(await t.rows(PARCELS)).toEqual(['A:1', 'B:1', 'C:1', 'D:1']);
    await link('create: { note: "third" }');
    expect(await t.rows(PARCELS)).toEqual(['A:1', 'B:1', 'C:101', 'D:101']);
    await link('disconnect: true');
    expect(await t.rows(PARCELS)).toEqual(['A:1', 'B:1', 'C:-', 'D:-']);
  });

  test('an update does not write children', async () => {
    const t = await start();
    const mutation = 'updateParcels(where: { weight: { gt: 0 } }, data: { labels: { create: [{ text: "x" }] } })';
    await t.refuses(mutation, 'INVALID_INPUT', 'data.labels.create');
  });

  test('a delete returns its rows as they were', async () => {
    const t = await start();
    const result = await t.mutate(
      'deleteLines(where: { productId: { eq: 1 } }) { count nodes { qty options { value } } }',
    );
    expect(result).toEqual({
      count: 2,
      nodes: [
        { qty: 1, options: [{ value: 'red' }] },
        { qty: 7, options: [{ value: 'blue' }] },
      ],
    });
    expect(await t.rows('select qty from lines')).toEqual([2, 5]);
  });

  test('a filter that matches nothing is no error', async () => {
    const t = await start();
    const none = { count: 0, nodes: [] };
    expect(await t.mutate('deleteLines(where: { qty: { in: [] } }) { count nodes { qty } }')).toEqual(none);
    expect(await t.mutate('updateLines(where: { qty: { gt: 99 } }, data: { qty: 1 }) { count nodes { qty } }')).toEqual(
      none,
    );
    expect(await t.written()).toEqual({});
  });

  test('every row is written only with all: true', async () => {
    const t = await start();
    await t.refuses('deleteLines(where: {})', 'INVALID_INPUT', 'where', /all: true/);
    await t.refuses('updateLines(where: {}, data: { qty: 3 })', 'INVALID_INPUT', 'where', /all: true/);
    expect(await t.mutate('updateLines(where: {}, all: true, data: { qty: 3 }) { count }')).toEqual({ count: 4 });
    expect(await t.mutate('deleteLines(where: {}, all: true) { count }')).toEqual({ count: 4 });
    expect(await t.rows('select qty from lines')).toEqual([]);
  });

  test.each([
    ['deleteMany: { qty: $filter }', 'data.lines.deleteMany'],
    ['updateMany: { where: { qty: $filter }, data: { qty: 3 } }', 'data.lines.updateMany.0.where'],
  ])('a filter that an unsent variable empties is refused in %s', async (verb, path) => {
    const t = await start();
    const field = `updateOrder(where: { id: 1 }, data: { lines: { ${verb} } }) { id }`;
    await t.refuses(`mutation ($filter: IntFilter) { ${field} }`, 'INVALID_INPUT', path);
  });

  test.each([
    ['deleteLines(where: { orderId: { eq: 1 }, qty: { eq: $n } })', 'where.qty'],
    ['deleteLines(where: { qty: { eq: $n } }, all: true)', 'where.qty'],
    [
      'updateLines(where: { OR: [{ qty: { eq: 1 } }, { order: { id: { eq: $n } } }] }, data: { qty: 2 })',
      'where.OR.1.order.id',
    ],
    [
      'updateOrder(where: { id: 1 }, data: { lines: { deleteMany: { qty: { eq: $n } } } })',
      'data.lines.deleteMany.qty',
    ],
    [
      'updateOrder(where: { id: 1 }, data: { lines: { updateMany: [{ where: { qty: { eq: $n } }, data: { qty: 3 } }] } })',
      'data.lines.updateMany.0.where.qty',
    ],
  ])('a variable that was not sent never widens %s', async (field, path) => {
    const t = await start();
    await t.refuses(`mutation ($n: Int) { ${field} { __typename } }`, 'INVALID_INPUT', path);
  });

  test('a null operand points to isNull', async () => {
    const t = await start();
    await t.refuses('deleteParcels(where: { orderId: { eq: null } })', 'INVALID_INPUT', 'where.orderId.eq', /isNull/);
  });
});
