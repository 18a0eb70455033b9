import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { WritesetError } from '../../src/index.ts';
import { shop, TAGGED } from './fixtures/shop.ts';
import { suite } from './suite.ts';

const order = (data: string) => `updateOrder(where: { id: 1 }, data: { ${data} })`;

suite('hooks before a write', shop, (start) => {
  describe('validate', () => {
    const fewItems = {
      entities: { lines: { validate: z.object({ qty: z.number().max(10, 'Ten at most.').optional() }) } },
    };

    test.each([
      ['createLine(data: { orderId: 1, lineNo: 3, qty: 11 })', 'data.qty'],
      ['updateLines(where: { qty: { eq: 1 } }, data: { qty: 11 })', 'data.qty'],
      [order('lines: { create: [{ lineNo: 3 }, { lineNo: 4, qty: 11 }] }'), 'data.lines.create.1.qty'],
      [order('lines: { update: [{ where: { lineNo: 1 }, data: { qty: 11 } }] }'), 'data.lines.update.0.data.qty'],
      [order('lines: { updateMany: [{ where: {}, data: { qty: 11 } }] }'), 'data.lines.updateMany.0.data.qty'],
      [
        order('lines: { upsert: [{ where: { lineNo: 1 }, create: { lineNo: 1 }, update: { qty: 11 } }] }'),
        'data.lines.upsert.0.update.qty',
      ],
      [
        order('lines: { connectOrCreate: [{ where: { lineNo: 3 }, create: { lineNo: 3, qty: 11 } }] }'),
        'data.lines.connectOrCreate.0.create.qty',
      ],
      [order('lines: { replace: [{ lineNo: 1, qty: 11 }] }'), 'data.lines.replace.0.qty'],
      [
        'saveCustomer(data: { id: 1, orders: [{ id: 1, lines: [{ lineNo: 3, qty: 11 }] }] })',
        'data.orders.0.lines.0.qty',
      ],
    ])('gives the path of the value in %s', async (mutation, path) => {
      const t = await start(fewItems);
      await t.refuses(mutation, 'INVALID_INPUT', path, /Ten at most/);
    });

    test('stores what the schema makes of the values, and keeps those that it does not know', async () => {
      const t = await start({
        entities: { products: { validate: z.object({ sku: z.string().trim().toUpperCase() }) } },
      });
      await t.mutate('createProduct(data: { sku: " nib ", name: "Nib", stock: 3 })');
      expect(await t.rows('select sku, name, stock from products where id > 100')).toEqual([['NIB', 'Nib', 3]]);
    });

    test('matches a saved row by the key that the schema makes of it', async () => {
      const t = await start({ entities: { tags: { validate: z.object({ name: z.string().toLowerCase() }) } } });
      await t.mutate(
        'saveProduct(data: { id: 3, tags: [{ name: "NEW" }, { name: "Rare" }, { name: "RARE" }, { id: 2 }] })',
      );
      expect(await t.rows(`${TAGGED} where p.id = 3`)).toEqual(['PAD:new', 'PAD:rare', 'PAD:sale']);
      expect(await t.written()).toEqual({ 'insert tags': 1, 'insert product_tags': 3 });
    });

    test('for one action counts only if that action happens', async () => {
      const t = await start({
        entities: { parcels: { validate: { create: z.object({ weight: z.number().min(1) }) } } },
      });
      await t.mutate('saveParcel(data: { code: "A", weight: 0 })');
      await t.mutate('upsertParcel(where: { code: "B" }, create: { code: "B" }, update: { weight: 0 })');
      expect(await t.rows('select code from parcels where weight = 0')).toEqual(['A', 'B']);
      await t.refuses('saveParcels(data: [{ code: "A" }, { code: "E", weight: 0 }])', 'INVALID_INPUT', 'data.1.weight');
    });
  });

  describe('beforeWrite', () => {
    test('sees each row with its action, values, key, path and the context', async () => {
      const events: any[] = [];
      const t = await start({
        context: () => ({ user: 'ann' }),
        entities: { parcels: { beforeWrite: (event) => void events.push(event) } },
      });
      await t.mutate(
        order(
          'parcels: { create: [{ code: "E" }], update: [{ where: { id: 1 }, data: { weight: 5 } }], delete: [{ code: "B" }] }',
        ),
      );
      const seen = events.map(({ action, values, key, inputPath, context }) => [
        action,
        values,
        key,
        inputPath.join('.'),
        context.user,
      ]);
      expect(seen.sort()).toEqual([
        ['create', { code: 'E' }, undefined, 'data.parcels.create.0', 'ann'],
        ['delete', {}, { code: 'B' }, 'data.parcels.delete.0', 'ann'],
        ['update', { weight: 5 }, { id: 1 }, 'data.parcels.update.0.data', 'ann'],
      ]);
    });

    test('fills in values, hidden and required ones too, and may be async', async () => {
      const beforeWrite = async ({ action, values }) =>
        action === 'create' ? { name: `About ${values.sku}`, stock: 7 } : {};
      const t = await start({ entities: { products: { hidden: ['stock'], beforeWrite } } });
      await t.mutate(order('lines: { create: [{ lineNo: 3, product: { create: { sku: "NIB" } } }] }'));
      await t.mutate('saveProducts(data: [{ sku: "CAP" }, { sku: "PEN", price: "9" }])');
      expect(await t.rows(`select name, stock from products where sku in ('NIB', 'CAP', 'PEN')`)).toEqual([
        ['About CAP', 7],
        ['About NIB', 7],
        ['Pen', 10],
      ]);
    });

    test('is not got round by a relation or an increment', async () => {
      const t = await start({
        entities: {
          orders: { beforeWrite: () => ({ customerId: 2 }) },
          products: { beforeWrite: () => ({ stock: 0 }) },
        },
      });
      await t.conflicts(
        'createOrder(data: { customer: { connect: { id: 1 } } })',
        'data.customerId',
        'data.customer.connect',
      );
      const fromAbove = 'updateCustomer(where: { id: 1 }, data: { orders: { connect: [{ id: 2 }] } })';
      expect((await t.failure(fromAbove)).code).toBe('CONFLICTING_INPUT');
      await t.mutate('createOrders(data: [{ customerId: 1 }, { customer: { connect: { id: 2 } } }, {}])');
      expect(await t.rows('select customer_id from orders where id > 100')).toEqual([2, 2, 2]);
      await t.mutate('updateProduct(where: { id: 1 }, data: { _inc: { stock: 5 } })');
      expect(await t.rows('select stock from products where id = 1')).toEqual([0]);
    });

    test('stamps only the rows that change anyway', async () => {
      const t = await start({ entities: { products: { beforeWrite: () => ({ name: 'Edited' }) } } });
      await t.mutate('saveProducts(data: [{ id: 1, stock: 10 }, { id: 2, stock: 21 }])');
      expect(await t.rows('select name from products')).toEqual(['Edited', 'Pad', 'Pen']);
    });

    const noDeletes = {
      entities: {
        orders: { relations: { lines: { orphans: 'delete' } } },
        lines: {
          beforeWrite({ action }) {
            if (action === 'delete') throw new WritesetError('FORBIDDEN', 'Lines stay.');
          },
        },
      },
    };
    test.each([
      ['deleteLine(where: { orderId: 1, lineNo: 1 })', 'where'],
      ['deleteLines(where: { qty: { eq: 1 } })', 'where'],
      [order('lines: { delete: [{ lineNo: 1 }] }'), 'data.lines.delete.0'],
      [order('lines: { deleteMany: {} }'), 'data.lines.deleteMany'],
      [order('lines: { disconnect: [{ lineNo: 1 }] }'), 'data.lines.disconnect.0'],
      ['saveOrder(data: { id: 1, lines: [{ lineNo: 1 }] })', 'data.lines'],
    ])('refuses a delete by %s', async (mutation, path) => {
      const t = await start(noDeletes);
      await t.refuses(mutation, 'FORBIDDEN', path, /Lines stay/);
    });

    const refusing = (table: string, relations: object) => {
      const beforeWrite = ({ action }) => {
        throw new WritesetError('FORBIDDEN', `No ${action} here.`);
      };
      return { entities: { ...relations, [table]: { beforeWrite } } };
    };
    const cascade = (relation: string) => ({ relations: { [relation]: { onDelete: 'cascade' } } });
    const owned = { customers: { relations: { address: { orphans: 'delete' } } } };
    test.each([
      [
        'a cascade',
        refusing('labels', { orders: cascade('parcels'), parcels: cascade('labels') }),
        'deleteOrder(where: { id: 1 })',
        'where',
        /delete/,
      ],
      [
        'an owned row',
        refusing('addresses', owned),
        'updateCustomer(where: { id: 1 }, data: { addressId: 3 })',
        'data',
        /delete/,
      ],
      [
        'a link',
        refusing('productTags', {}),
        'saveProducts(data: [{ id: 3, tags: [] }, { id: 2, tags: [] }])',
        'data.1.tags',
        /delete/,
      ],
      ['a detached child', refusing('parcels', {}), order('parcels: { set: [] }'), 'data.parcels.set', /update/],
    ])('refuses what follows from the input: %s', async (_, options, mutation, path, message) => {
      const t = await start(options);
      await t.refuses(mutation, 'FORBIDDEN', path, message);
    });

    test('stamps a child that is detached', async () => {
      const beforeWrite = ({ values }) => (values.orderId === null ? { active: false } : {});
      const t = await start({ entities: { parcels: { beforeWrite } } });
      await t.mutate('saveOrder(data: { id: 1, parcels: [{ id: 2, weight: 9 }] })');
      expect(await t.rows('select code from parcels where not active')).toEqual(['A']);
    });

    test('refuses no delete that does not happen', async () => {
      const t = await start(noDeletes);
      await t.mutate('saveOrder(data: { id: 1, lines: [{ lineNo: 1 }, { lineNo: 2, qty: 3 }] })');
      expect(await t.written()).toEqual({ 'update lines': 1 });
    });

    test.each([
      ['throws', () => Promise.reject(new Error('a secret'))],
      ['returns an unknown column', () => ({ secret: 1 })],
    ])('that %s by mistake is an internal error', async (_, beforeWrite) => {
      const t = await start({ log: false, entities: { tags: { beforeWrite } } });
      const error = await t.failure('createTag(data: { name: "x" })');
      expect(error.code).toBe('INTERNAL');
      expect(JSON.stringify(error)).not.toMatch(/secret/);
    });
  });
});
