import { describe, expect, test } from 'vitest';
import { PARCELS, shop } from './fixtures/shop.ts';
import { suite } from './suite.ts';

const all = (rule: unknown) => ({ read: rule, create: rule, update: rule, delete: rule });
const me = ({ id }) => ({ id: { eq: id } });
const mine = ({ id }) => ({ customerId: { eq: id } });
const myOrder = (caller) => ({ order: mine(caller) });

const RULES = {
  customers: { read: me, update: me },
  orders: all(mine),
  lines: all(myOrder),
  options: all((caller) => ({ line: myOrder(caller) })),
  parcels: all(myOrder),
  labels: all((caller) => ({ parcel: myOrder(caller) })),
  // PAD, with a stock of 30, is not on show.
  products: { read: { stock: { lt: 30 } } },
  tags: { read: true },
  productTags: { read: true },
};
const annWith = (rules: object = {}, entities: object = {}) => ({
  context: () => ({ id: 1 }),
  access: { ...RULES, ...rules },
  entities,
});
const ann = annWith();
const order = (data: string) => `updateOrder(where: { id: 1 }, data: { ${data} })`;

suite('access rules on writes', shop, (start) => {
  test('a caller writes their own rows at any depth', async () => {
    const t = await start(ann);
    const made =
      await t.mutate(`createOrder(data: { customer: { connect: { id: 1 } }, parcels: { connect: [{ code: "A" }] },
      lines: { create: [{ lineNo: 1, productId: 1, options: { create: [{ name: "a" }] } }] } }) { lines { options { name } } }`);
    expect(made).toEqual({ lines: [{ options: [{ name: 'a' }] }] });
    await t.mutate(
      'saveOrder(data: { id: 1, lines: [{ lineNo: 2, qty: 3, product: { sku: "PEN", name: "Pen" }, options: [] }] })',
    );
    expect(await t.rows('select line_no, product_id, qty from lines where order_id = 1')).toEqual([[2, 1, 3]]);
  });

  describe('a row that cannot be read is as if it did not exist', () => {
    test.each([
      ['updateOrder(where: { id: # }, data: { note: "x" })', 2, 'where'],
      ['deleteParcel(where: { id: # })', 3, 'where'],
      ['saveOrder(data: { id: #, customerId: 1 })', 2, 'data'],
      ['saveOrder(data: { id: 1, parcels: [{ id: # }] })', 3, 'data.parcels.0'],
      [order('parcels: { connect: [{ id: # }] }'), 3, 'data.parcels.connect.0'],
      [order('parcels: { set: [{ id: 1 }, { id: 2 }, { id: # }] }'), 3, 'data.parcels.set.2'],
      [order('lines: { connect: [{ orderId: #, lineNo: 7 }] }'), 2, 'data.lines.connect.0'],
      [order('customer: { connect: { id: # } }'), 2, 'data.customer.connect'],
      [order('customerId: #'), 2, 'data.customerId'],
      [order('lines: { create: [{ lineNo: 3, productId: # }] }'), 3, 'data.lines.create.0.productId'],
      [
        order('lines: { updateMany: [{ where: {}, data: { productId: # } }] }'),
        3,
        'data.lines.updateMany.0.data.productId',
      ],
      ['saveLine(data: { orderId: 1, lineNo: 1, productId: # })', 3, 'data.productId'],
      ['createOption(data: { orderId: #, lineNo: 7, name: "a" })', 2, 'data'],
      ['saveLine(data: { orderId: #, lineNo: 7, qty: 1 })', 2, 'data.orderId'],
    ])('in %s', async (mutation, hidden, path) => {
      const t = await start(ann);
      const ofHidden = await t.refuses(mutation.replace('#', `${hidden}`), 'NOT_FOUND', path);
      const ofMissing = await t.refuses(mutation.replace('#', '9'), 'NOT_FOUND', path);
      expect(ofHidden.message.replaceAll(`${hidden}`, '9')).toBe(ofMissing.message.replaceAll(`${hidden}`, '9'));
    });

    test('for a filter', async () => {
      const t = await start(ann);
      expect(await t.mutate('updateParcels(where: {}, all: true, data: { weight: 0 }) { count }')).toEqual({
        count: 2,
      });
      expect(await t.mutate('deleteLines(where: { qty: { gt: 1 } }) { count }')).toEqual({ count: 1 });
      expect(await t.rows('select weight from parcels')).toEqual([0, 0, 3, 4]);
      expect(await t.rows('select qty from lines')).toEqual([1, 5, 7]);
    });

    test('for a filter through a relation', async () => {
      const t = await start(ann);
      await t.sql('update lines set product_id = 3');
      const filter = '{ product: { sku: { eq: "PAD" } } }';
      expect(await t.mutate(`deleteLines(where: ${filter}) { count }`)).toEqual({ count: 0 });
      await t.mutate(order(`lines: { deleteMany: ${filter} }`));
      expect(await t.rows('select qty from lines')).toHaveLength(4);
    });

    test('for an increment of a foreign key', async () => {
      const t = await start(ann);
      const mutation = 'updateLine(where: { orderId: 1, lineNo: 1 }, data: { _inc: { productId: 2 } })';
      await t.refuses(mutation, 'NOT_FOUND', 'data._inc.productId');
    });

    test('but keeps the one-to-one that it holds', async () => {
      const t = await start(annWith({ addresses: { read: true } }));
      await t.refuses(
        'updateCustomer(where: { id: 1 }, data: { address: { connect: { id: 2 } } })',
        'UNIQUE_VIOLATION',
        'data',
      );
    });

    test('for its version', async () => {
      const t = await start(annWith({}, { orders: { version: 'version' } }));
      await t.refuses('deleteOrder(where: { id: 2, version: 7 })', 'NOT_FOUND', 'where');
    });

    test.each([
      'upsertParcel(where: { code: "C" }, create: { code: "C", orderId: 1 }, update: { orderId: 1 })',
      'saveParcel(data: { code: "C", orderId: 1 })',
      order('parcels: { connectOrCreate: [{ where: { code: "C" }, create: { code: "C" } }] }'),
    ])('but for its unique value, which %s cannot take', async (mutation) => {
      const t = await start(ann);
      expect((await t.failure(mutation)).code).toBe('UNIQUE_VIOLATION');
    });

    test.each([
      'saveOrder(data: { id: 1, parcels: [] })',
      order('parcels: { set: [] }'),
      order('parcels: { deleteMany: {} }'),
    ])('and is not removed by %s', async (mutation) => {
      const parcels = { ...all(true), read: { weight: { gt: 1 } } };
      const t = await start(annWith({ parcels }, { orders: { relations: { parcels: { orphans: 'delete' } } } }));
      await t.mutate(mutation);
      expect(await t.rows(PARCELS)).toEqual(['A:1', 'C:2', 'D:-']);
    });

    test('and stays linked when what was read is saved back', async () => {
      const t = await start(
        annWith({
          products: { ...RULES.products, update: true },
          productTags: all(true),
          tags: { read: { id: { eq: 1 } } },
        }),
      );
      await t.sql('update lines set product_id = 3 where line_no = 2');
      const { order } = await t.ok(
        '{ order(where: { id: 1 }) { id lines { lineNo productId product { id tags { id } } } } }',
      );
      expect(order.lines.map(({ product }) => product)).toEqual([{ id: 1, tags: [{ id: 1 }] }, null]);
      await t.written();
      await t.mutate('saveOrder(data: $data)', { data: order });
      expect(await t.written()).toEqual({});
    });
  });

  describe('a row that can be read but not written is forbidden', () => {
    // Only parcels that weigh 2 or 4, such as B and D, can be written.
    const even = { parcels: { ...all({ weight: { in: [2, 4] } }), read: true }, labels: all(true) };
    const readable = annWith(even);
    const owning = annWith(even, {
      orders: { relations: { parcels: { orphans: 'delete' } } },
      parcels: { relations: { labels: { onDelete: 'cascade' } } },
    });

    test.each([
      ['createParcels(data: [{ code: "E", weight: 2 }, { code: "F" }])', 'data.1'],
      ['updateParcel(where: { id: 1 }, data: { weight: 2 })', 'data'],
      ['updateParcel(where: { id: 2 }, data: { weight: 1 })', 'data'],
      ['updateParcel(where: { id: 2 }, data: { _inc: { weight: 1 } })', 'data'],
      ['updateParcel(where: { id: 1 }, data: {})', 'data'],
      ['deleteParcel(where: { id: 1 })', 'where'],
      ['updateParcels(where: { weight: { lt: 3 } }, data: { active: false })', 'data'],
      ['deleteParcels(where: { weight: { lt: 3 } })', 'where'],
      [order('parcels: { create: [{ code: "E" }] }'), 'data.parcels.create.0'],
      [order('parcels: { connect: [{ id: 4 }, { id: 3 }] }'), 'data.parcels.connect.1'],
      [
        order('parcels: { connectOrCreate: [{ where: { code: "E" }, create: { code: "E" } }] }'),
        'data.parcels.connectOrCreate.0.create',
      ],
      [
        order('parcels: { upsert: [{ where: { id: 1 }, create: { code: "E", weight: 2 }, update: { code: "E" } }] }'),
        'data.parcels.upsert.0.update',
      ],
      [order('parcels: { disconnect: [{ id: 1 }] }'), 'data.parcels.disconnect.0'],
      [order('parcels: { set: [{ id: 2 }] }'), 'data.parcels.set'],
      [order('parcels: { updateMany: [{ where: {}, data: { active: false } }] }'), 'data.parcels.updateMany.0.data'],
      [order('parcels: { deleteMany: {} }'), 'data.parcels.deleteMany'],
      ['updateLabel(where: { id: 1 }, data: { parcel: { update: { code: "E" } } })', 'data.parcel.update'],
      ['saveOrder(data: { id: 1, parcels: [{ id: 1, code: "E" }, { id: 2 }] })', 'data.parcels.0'],
      ['saveOrder(data: { id: 1, parcels: [{ id: 2 }] })', 'data.parcels'],
      ['saveLine(data: { orderId: 1, lineNo: 1, product: { id: 1, price: "0.01" } })', 'data.product'],
      ['saveLine(data: { orderId: 1, lineNo: 1, product: { sku: "NIB", name: "Nib" } })', 'data.product'],
      ['saveLine(data: { orderId: 1, lineNo: 1, product: { id: 1, tags: [{ id: 1 }] } })', 'data.product.tags'],
      [
        'saveLine(data: { orderId: 1, lineNo: 1, product: { id: 2, tags: [{ id: 1 }, { id: 2 }] } })',
        'data.product.tags.1',
      ],
    ])('in %s', async (mutation, path) => {
      const t = await start(readable);
      await t.refuses(mutation, 'FORBIDDEN', path);
    });

    test('as an orphan or in a cascade', async () => {
      const t = await start(owning);
      await t.refuses('saveOrder(data: { id: 1, parcels: [{ id: 2 }] })', 'FORBIDDEN', 'data.parcels', /Parcel/);
      await t.refuses('deleteOrder(where: { id: 1 })', 'FORBIDDEN', 'where', /Parcel/);
    });

    test('but may be linked to, and saved unchanged', async () => {
      const t = await start(readable);
      await t.mutate('saveOrder(data: { id: 1, parcels: [{ id: 1, weight: 1 }, { id: 2, weight: 4 }] })');
      await t.mutate(order('parcels: { connect: [{ id: 1 }] }'));
      await t.mutate('createLabel(data: { text: "x", parcel: { connect: { id: 3 } } })');
      expect(await t.written()).toEqual({ 'update parcels': 1, 'insert labels': 1 });
    });
  });

  test("a row cannot be put out of its writer's reach", async () => {
    const t = await start(annWith({ customers: { read: true } }));
    await t.refuses(order('customerId: 2'), 'FORBIDDEN', 'data');
    await t.refuses(order('parcels: { disconnect: [{ id: 1 }] }'), 'FORBIDDEN', 'data.parcels.disconnect.0');
    await t.refuses('createOrder(data: { customerId: 2, lines: { create: [{ lineNo: 1 }] } })', 'FORBIDDEN', 'data');
  });

  test('a rule whose operand is undefined denies', async () => {
    const t = await start({ ...ann, context: () => ({}) });
    await t.refuses('createOrder(data: {})', 'FORBIDDEN', 'data');
    await t.refuses(order('note: "x"'), 'NOT_FOUND', 'where');
    expect(await t.mutate('deleteLines(where: {}, all: true) { count }')).toEqual({ count: 0 });
  });
});
