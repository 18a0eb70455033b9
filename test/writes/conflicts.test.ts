import { describe, expect, test } from 'vitest';
import { PARCELS, shop } from './fixtures/shop.ts';
import { suite } from './suite.ts';

const order = (data: string) => `updateOrder(where: { id: 1 }, data: { ${data} })`;

suite('contradictions', shop, (start) => {
  describe('are refused with both paths', () => {
    test.each([
      [
        'a row updated and deleted',
        order(
          'lines: { update: [{ where: { lineNo: 1 }, data: { qty: 2 } }], delete: [{ lineNo: 2 }, { lineNo: 1 }] }',
        ),
        'data.lines.update.0.data',
        'data.lines.delete.1',
      ],
      [
        'a row updated and deleted under different keys',
        order('parcels: { update: [{ where: { id: 2 }, data: { weight: 9 } }], delete: [{ code: "B" }] }'),
        'data.parcels.update.0.data',
        'data.parcels.delete.0',
      ],
      [
        'a row updated, and deleted by a filter',
        order('lines: { update: [{ where: { lineNo: 1 }, data: { qty: 2 } }], deleteMany: { qty: { eq: 1 } } }'),
        'data.lines.update.0.data',
        'data.lines.deleteMany',
      ],
      [
        'a row connected and deleted',
        order('parcels: { connect: [{ id: 2 }], delete: [{ code: "B" }] }'),
        'data.parcels.connect.0',
        'data.parcels.delete.0',
      ],
      [
        'a row connected and disconnected',
        order('parcels: { connect: [{ id: 2 }], disconnect: [{ code: "B" }] }'),
        'data.parcels.connect.0',
        'data.parcels.disconnect.0',
      ],
      [
        'a link made and dropped',
        'updateProduct(where: { id: 1 }, data: { tags: { connect: [{ id: 1 }], disconnect: [{ name: "new" }] } })',
        'data.tags.connect.0',
        'data.tags.disconnect.0',
      ],
      [
        'a new link to a deleted row',
        order(
          'parcels: { delete: [{ id: 2 }], update: [{ where: { id: 1 }, data: { labels: { update: [{ where: { id: 1 }, data: { parcel: { connect: { id: 2 } } } }] } } }] }',
        ),
        'data.parcels.delete.0',
        'data.parcels.update.0.data.labels.update.0.data.parcel.connect',
      ],
      [
        'an existing row given two parents',
        'createOrders(data: [{ parcels: { connect: [{ id: 4 }] } }, { parcels: { connect: [{ code: "D" }] } }])',
        'data.0.parcels.connect.0',
        'data.1.parcels.connect.0',
      ],
      [
        'a new row given two parents',
        order('parcels: { create: [{ code: "E", order: { connect: { id: 2 } } }] }'),
        'data.parcels.create.0',
        'data.parcels.create.0.order.connect',
      ],
      [
        'a row saved under two parents',
        'saveOrders(data: [{ id: 1, parcels: [{ id: 4 }] }, { id: 2, parcels: [{ id: 4 }] }])',
        'data.0.parcels.0',
        'data.1.parcels.0',
      ],
      [
        'a column that disagrees with the parent above it',
        order('lines: { create: [{ orderId: 2, lineNo: 9 }] }'),
        'data.lines.create.0',
        'data.lines.create.0.orderId',
      ],
      [
        'a column that disagrees with its relation',
        order('customerId: 2, customer: { connect: { email: "cy@example.com" } }'),
        'data.customerId',
        'data.customer.connect',
      ],
      [
        'two values for one column',
        order(
          'parcels: { update: [{ where: { id: 1 }, data: { weight: 5 } }, { where: { code: "A" }, data: { weight: 6 } }] }',
        ),
        'data.parcels.update.0.data.weight',
        'data.parcels.update.1.data.weight',
      ],
      [
        'two values for one column of a new row',
        'saveParcels(data: [{ code: "E", weight: 1 }, { code: "F" }, { code: "E", weight: 2 }])',
        'data.0.weight',
        'data.2.weight',
      ],
      [
        'a value and an increment',
        'updateParcel(where: { id: 1 }, data: { weight: 5, _inc: { weight: 1 } })',
        'data.weight',
        'data._inc.weight',
      ],
      [
        'two rows for one to-one',
        order('customer: { connect: { id: 2 }, create: { email: "di@example.com" } }'),
        'data.customer.connect',
        'data.customer.create',
      ],
      [
        'two owners for one one-to-one',
        'saveCustomers(data: [{ id: 1, address: { id: 3 } }, { id: 3, address: { id: 3 } }])',
        'data.0.address',
        'data.1.address',
      ],
    ])('%s', async (_, mutation, one, other) => {
      const t = await start();
      await t.conflicts(mutation, one, other);
    });
  });

  test('saying the same thing twice is fine', async () => {
    const t = await start();
    await t.mutate(
      order(`customerId: 3, customer: { connect: { id: 3 } }, parcels: {
        create: [{ code: "E", orderId: 1, order: { connect: { id: 1 } } }]
        update: [{ where: { id: 1 }, data: { weight: 5 } }, { where: { code: "A" }, data: { weight: 5, active: false } }]
        delete: [{ id: 2 }, { code: "B" }]
      }`),
    );
    expect(await t.rows(PARCELS)).toEqual(['A:1', 'C:2', 'D:-', 'E:1']);
    expect(await t.rows('select weight, active from parcels where id = 1')).toEqual([[5, false]]);
    expect(await t.written()).toEqual({
      'update orders': 1,
      'insert parcels': 1,
      'update parcels': 1,
      'delete parcels': 1,
    });
  });

  test('a key means the row as it was, even when another row takes its value', async () => {
    const t = await start();
    await t.mutate(`updateLine(where: { orderId: 1, lineNo: 1 }, data: {
      product: { update: { sku: "OLD" } }
      order: { update: { lines: { create: [
        { lineNo: 3, product: { create: { sku: "PEN", name: "New pen" } } }
        { lineNo: 4, product: { connect: { sku: "PEN" } } }
      ] } } }
    })`);
    expect(
      await t.rows('select line_no, sku from lines join products on id = product_id where line_no in (3, 4)'),
    ).toEqual([
      [3, 'PEN'],
      [4, 'OLD'],
    ]);
  });
});
