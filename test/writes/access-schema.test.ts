import { getNamedType } from 'graphql';
import { describe, expect, test } from 'vitest';
import { shop } from './fixtures/shop.ts';
import { type Scene, suite } from './suite.ts';

const open = { read: true, create: true, update: true, delete: true };

/** The fields of an input type, or of the type that lies at a path below it. */
function inputFields(t: Scene, path: string): string[] {
  const [name, ...steps] = path.split('.');
  const type = steps.reduce(
    (above: any, step) => getNamedType(above.getFields()[step].type),
    t.api.schema.getType(name),
  );
  return Object.keys(type.getFields()).sort();
}
const mutations = (t: Scene, pattern: RegExp) => inputFields(t, 'Mutation').filter((name) => pattern.test(name));

suite('what a caller is offered', shop, (start) => {
  describe('verbs that can never pass', () => {
    const narrow = {
      access: {
        orders: open,
        lines: { read: true, create: true },
        products: { read: true },
        parcels: { read: true, update: true },
      },
    };

    test('are absent at the root', async () => {
      const t = await start(narrow);
      expect(mutations(t, /Product|Customer/)).toEqual([]);
      expect(mutations(t, /^(?!save).*Line/)).toEqual(['createLine', 'createLines']);
      expect(mutations(t, /Parcel/)).toEqual(['saveParcel', 'saveParcels', 'updateParcel', 'updateParcels']);
    });

    test('are absent in relations, and so are tables without an entry', async () => {
      const t = await start(narrow);
      expect(inputFields(t, 'LineCreateInput.product')).toEqual(['connect']);
      expect(inputFields(t, 'OrderUpdateInput.parcels')).toEqual([
        'connect',
        'disconnect',
        'replace',
        'set',
        'update',
        'updateMany',
      ]);
      expect(inputFields(t, 'OrderCreateInput.lines')).toEqual(['connectOrCreate', 'create']);
      expect(inputFields(t, 'OrderCreateInput')).not.toContain('customer');
    });

    test('cannot be done by a plain column either', async () => {
      const t = await start(narrow);
      await t.refuses('createOrder(data: { customerId: 1 })', 'NOT_FOUND', 'data.customerId');
    });

    test('cannot be done by a cascade either, whose error does not name the table', async () => {
      const t = await start({
        access: { orders: open },
        entities: { orders: { relations: { parcels: { onDelete: 'cascade' } } } },
      });
      const error = await t.refuses('deleteOrder(where: { id: 1 })', 'FORBIDDEN', 'where');
      expect(error.message).not.toMatch(/parcel/i);
    });

    test('leave a read-only API without mutations', async () => {
      const t = await start({ access: { orders: { read: true } } });
      expect(t.api.schema.getMutationType()).toBeFalsy();
    });
  });

  test('a create rule may depend on rows of the same request', async () => {
    const withAnn = { orders: { some: { note: { eq: 'by Ann' } } } };
    const t = await start({ access: { customers: { read: withAnn, create: withAnn }, orders: open } });
    const made = await t.mutate(
      'createCustomer(data: { email: "d", orders: { create: [{ note: "by Ann" }] } }) { email }',
    );
    expect(made).toEqual({ email: 'd' });
    await t.mutate('createOrder(data: { note: "by Ann", customer: { create: { email: "e" } } })');
    await t.refuses(
      'createCustomer(data: { email: "f", orders: { create: [{ note: "by Bob" }] } })',
      'FORBIDDEN',
      'data',
    );
  });

  describe('a table that can be created in but not read', () => {
    const dropBox = { access: { parcels: open, labels: { create: true } } };

    test('takes rows, on its own and under a parent, and shows none', async () => {
      const t = await start(dropBox);
      expect(await t.mutate('createLabel(data: { text: "a", parcelId: 1 })')).toBeNull();
      expect(await t.mutate('createLabels(data: [{ text: "b", parcelId: 1 }]) { count }')).toEqual({ count: 1 });
      await t.mutate('createParcel(data: { code: "E", labels: { create: [{ text: "c" }] } })');
      expect(await t.rows('select text from labels where id > 100')).toEqual(['a', 'b', 'c']);
      expect(inputFields(t, 'Query').filter((name) => /label/i.test(name))).toEqual([]);
      expect(inputFields(t, 'ParcelUpdateInput.labels')).toEqual(['create']);
    });

    test('gives no row back where the read rule hides it', async () => {
      const t = await start({ access: { tags: { create: true, read: { name: { eq: 'shown' } } } } });
      expect(await t.mutate('createTag(data: { name: "a" }) { name }')).toBeNull();
      const many = await t.mutate('createTags(data: [{ name: "b" }, { name: "shown" }]) { count nodes { name } }');
      expect(many).toEqual({ count: 2, nodes: [{ name: 'shown' }] });
      expect(await t.written()).toEqual({ 'insert tags': 3 });
    });
  });

  describe('hidden and readOnly columns', () => {
    const guarded = {
      entities: {
        products: { hidden: ['stock'], readOnly: ['price'] },
        orders: { readOnly: ['customerId'] },
        parcels: { hidden: ['code'], beforeWrite: ({ action }) => (action === 'create' ? { code: 'A' } : {}) },
      },
    };

    test('are in no input', async () => {
      const t = await start(guarded);
      for (const input of ['ProductCreateInput', 'ProductUpdateInput']) {
        expect(inputFields(t, input).filter((name) => ['stock', 'price', '_inc'].includes(name))).toEqual([]);
      }
      expect(inputFields(t, 'ProductSaveInput')).not.toContain('stock');
      expect(inputFields(t, 'ParcelKey')).toEqual(['_ref', 'id']);
    });

    test('are not written by a save', async () => {
      const t = await start(guarded);
      await t.mutate('saveProduct(data: $data)', { data: { id: 1, price: '0.01' } });
      expect(await t.written()).toEqual({});
      await t.refuses(['saveProduct(data: $data)', { data: { id: 1, stock: 0 } }], 'INVALID_INPUT', 'data.stock');
    });

    test.each([
      'updateOrder(where: { id: 1 }, data: { customer: { connect: { id: 2 } } })',
      'updateCustomer(where: { id: 2 }, data: { orders: { connect: [{ id: 1 }] } })',
      'updateCustomer(where: { id: 1 }, data: { orders: { set: [] } })',
      'saveOrder(data: { id: 1, customer: { id: 2 } })',
      'saveCustomer(data: { id: 2, orders: [{ id: 1 }, { id: 2 }] })',
    ])('are not changed through their relation: %s', async (mutation) => {
      const t = await start(guarded);
      expect((await t.failure(mutation)).message).toMatch(/^Field "\w+" is not defined by type/);
    });

    test('are in no error', async () => {
      const t = await start(guarded);
      const error = await t.refuses('createParcel(data: {})', 'UNIQUE_VIOLATION', 'data');
      expect(error.message).not.toMatch(/code|"A"/);
    });

    test('are not given away by a value that does not fit', async () => {
      const t = await start({ entities: { products: { hidden: ['stock'], beforeWrite: () => ({ stock: 0.5 }) } } });
      const error = await t.refuses('createProduct(data: { sku: "NIB", name: "Nib" })', 'INVALID_INPUT', 'data');
      expect(error.message).not.toMatch(/stock/);
    });

    test('are not given away by the name of a check', async () => {
      const t = await start({ entities: { products: { hidden: ['stock'], beforeWrite: () => ({ stock: -77 }) } } });
      const error = await t.refuses('createProduct(data: { sku: "NIB", name: "Nib" })', 'CHECK_VIOLATION', 'data');
      expect(JSON.stringify(error)).not.toMatch(/stock|77/);
    });
  });
});
