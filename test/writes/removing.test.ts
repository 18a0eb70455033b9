import { describe, expect, test } from 'vitest';
import { PARCELS, shop, TAGGED } from './fixtures/shop.ts';
import { CHANGES, suite, tally } from './suite.ts';

const order = (data: string) => `updateOrder(where: { id: 1 }, data: { ${data} })`;
const parcelsWith = (parcels: object, labels: object = { onDelete: 'cascade' }) => ({
  entities: { orders: { relations: { parcels } }, parcels: { relations: { labels } } },
});
const cascading = parcelsWith({ onDelete: 'cascade' });
const owning = parcelsWith({ orphans: 'delete' });
const refusing = parcelsWith({ orphans: 'refuse' });

const DROPS = [
  [order('parcels: { disconnect: [{ code: "A" }] }'), 'data.parcels.disconnect.0'],
  [order('parcels: { set: [{ code: "B" }] }'), 'data.parcels.set'],
  [order('parcels: { replace: [{ code: "B" }] }'), 'data.parcels.replace'],
  ['saveOrder(data: { id: 1, parcels: [{ code: "B" }] })', 'data.parcels'],
];

suite('orphans', shop, (start) => {
  describe.each(DROPS)('after %s', (mutation, path) => {
    test('a cascade alone leaves the child', async () => {
      const t = await start(cascading);
      await t.mutate(mutation);
      expect(await t.rows(PARCELS)).toEqual(['A:-', 'B:1', 'C:2', 'D:-']);
    });

    test("orphans: 'delete' deletes it, with what it owns", async () => {
      const t = await start(owning);
      await t.mutate(mutation);
      expect(await t.rows(PARCELS)).toEqual(['B:1', 'C:2', 'D:-']);
      expect(await t.rows('select text from labels')).toEqual(['heavy']);
    });

    test("orphans: 'refuse' refuses", async () => {
      const t = await start(refusing);
      await t.refuses(mutation, 'REQUIRED_RELATION', path, /delete/);
    });
  });

  test("orphans: 'refuse' still lets a child be deleted or moved", async () => {
    const t = await start(refusing);
    await t.mutate(order('parcels: { delete: [{ code: "B" }], set: [{ code: "A" }] }'));
    await t.mutate('saveOrders(data: [{ id: 1, parcels: [] }, { id: 2, parcels: [{ code: "A" }, { code: "C" }] }])');
    expect(await t.rows(PARCELS)).toEqual(['A:2', 'C:2', 'D:-']);
  });

  test('a required child cannot be dropped, and the error names delete as the way', async () => {
    const t = await start();
    await t.refuses(
      order('lines: { disconnect: [{ lineNo: 1 }] }'),
      'REQUIRED_RELATION',
      'data.lines.disconnect.0',
      /delete/,
    );
    await t.refuses(order('lines: { set: [{ lineNo: 1 }] }'), 'REQUIRED_RELATION', 'data.lines.set', /delete/);
    const deeper = order('parcels: { update: [{ where: { id: 1 }, data: { labels: { set: [] } } }] }');
    await t.refuses(deeper, 'REQUIRED_RELATION', 'data.parcels.update.0.data.labels.set', /delete/);
  });

  test.each([
    'saveOrders(data: [{ id: 1, parcels: [{ id: 2 }] }, { id: 2, parcels: [{ id: 3 }, { id: 1, orderId: 1 }] }])',
    'saveOrders(data: [{ id: 2, parcels: [{ id: 3 }, { code: "A" }] }, { id: 1, parcels: [{ id: 2 }] }])',
    order('parcels: { set: [{ id: 2 }], update: [{ where: { id: 1 }, data: { order: { connect: { id: 2 } } } }] }'),
    order('parcels: { set: [{ id: 2 }], update: [{ where: { id: 1 }, data: { orderId: 2 } }] }'),
    'updateOrder(where: { id: 2 }, data: { parcels: { connect: [{ id: 1 }] } })',
  ])('a child that moves is no orphan, and keeps its own children (%#)', async (mutation) => {
    const t = await start(owning);
    await t.mutate(mutation);
    expect(await t.rows(PARCELS)).toEqual(['A:2', 'B:1', 'C:2', 'D:-']);
    expect(await t.written()).toEqual({ 'update parcels': 1 });
  });

  test('a grandchild moves out of a child that is removed', async () => {
    const t = await start(owning);
    await t.mutate('saveOrder(data: { id: 1, parcels: [{ code: "E", labels: [{ id: 1 }] }] })');
    expect(await t.rows('select l.id, code from labels l join parcels p on p.id = parcel_id')).toEqual([
      [1, 'E'],
      [2, 'C'],
    ]);
    expect(await t.rows(PARCELS)).toEqual(['C:2', 'D:-', 'E:1']);
  });

  test('an orphan two levels down loses its links, and what it shared stays', async () => {
    const t = await start({ entities: { lines: { relations: { product: { orphans: 'delete' } } } } });
    await t.mutate('saveOrder(data: { id: 1, lines: [{ lineNo: 1 }] })');
    expect(await t.rows('select sku from products')).toEqual(['PAD', 'PEN']);
    expect(await t.rows(TAGGED)).toEqual(['PEN:new', 'PEN:sale']);
    expect(await t.rows('select name from tags')).toEqual(['gift', 'new', 'sale']);
  });
});

suite('deleting', shop, (start) => {
  test('a delete returns the row as it was, with its relations', async () => {
    const t = await start(cascading);
    const result = await t.mutate(`deleteOrder(where: { id: 2 }) {
      note customer { name } parcels { labels { text } } lines { qty options { value } } linesAggregate { count } }`);
    expect(result).toEqual({
      note: 'second',
      customer: { name: 'Bob' },
      parcels: [{ labels: [{ text: 'heavy' }] }],
      lines: [
        { qty: 5, options: [] },
        { qty: 7, options: [{ value: 'blue' }] },
      ],
      linesAggregate: { count: 2 },
    });
    expect(await t.rows('select id from orders')).toEqual([1]);
    await t.refuses('deleteOrder(where: { id: 2 })', 'NOT_FOUND', 'where', /Order/);
  });

  test("the foreign key's own cascade is followed, and is not counted", async () => {
    const t = await start();
    await t.sql('update parcels set order_id = null');
    const { changes } = await t.mutate(`deleteOrders(where: { id: { eq: 1 } }) { ${CHANGES} }`);
    expect(tally(changes)).toEqual({ Order: { deleted: 1 } });
    expect(await t.rows('select order_id from lines union select order_id from options')).toEqual([2]);
  });

  test('a blocked delete names the relation that blocks it', async () => {
    const t = await start();
    await t.refuses('deleteOrder(where: { id: 1 })', 'FOREIGN_KEY_VIOLATION', 'where', /parcels/);
    await t.refuses('deleteProducts(where: { stock: { gt: 0 } })', 'FOREIGN_KEY_VIOLATION', 'where', /lines/);
    await t.refuses(
      order('parcels: { delete: [{ id: 2 }, { id: 1 }] }'),
      'FOREIGN_KEY_VIOLATION',
      'data.parcels.delete.1',
      /labels/,
    );
  });

  test('a cascade that is blocked further down names that relation', async () => {
    const t = await start(parcelsWith({ onDelete: 'cascade' }, {}));
    await t.refuses('deleteOrder(where: { id: 1 })', 'FOREIGN_KEY_VIOLATION', 'where', /labels/);
  });

  test("onDelete: 'cascade' goes to any depth, also past the database's own", async () => {
    const t = await start({
      entities: { ...cascading.entities, customers: { relations: { orders: { onDelete: 'cascade' } } } },
    });
    const { changes } = await t.mutate(`deleteCustomers(where: { name: { eq: "Ann" } }) { ${CHANGES} }`);
    expect(tally(changes)).toEqual({
      Customer: { deleted: 1 },
      Order: { deleted: 1 },
      Parcel: { deleted: 2 },
      Label: { deleted: 1 },
    });
    expect(await t.rows(PARCELS)).toEqual(['C:2', 'D:-']);
    expect(await t.rows('select text from labels')).toEqual(['heavy']);
    expect(await t.rows('select distinct order_id from options')).toEqual([2]);
  });
});
