import { expect, test } from 'vitest';
import { shop } from './fixtures/shop.ts';
import { suite, times } from './suite.ts';

const order = (data: string) => `updateOrder(where: { id: 1 }, data: { note: "changed", ${data} })`;

suite('constraint failures', shop, (start) => {
  test.each([200, 77, 1])('row %i of many breaks a check: nothing is stored, and the path is its own', async (bad) => {
    const t = await start();
    const create = times(200, (lineNo) => ({
      lineNo,
      options: { create: [{ name: 'a' }, { name: lineNo === bad ? '' : 'b' }] },
    }));
    const path = `data.lines.create.${bad - 1}.options.create.1.name`;
    await t.refuses(
      ['createOrder(data: $data)', { data: { lines: { create } } }],
      'CHECK_VIOLATION',
      path,
      /Option.*option_has_name/,
    );
  });

  test.each([
    [
      order(
        'lines: { update: [{ where: { lineNo: 1 }, data: { qty: 3 } }, { where: { lineNo: 2 }, data: { qty: 0 } }] }',
      ),
      'data.lines.update.1.data.qty',
    ],
    [
      order('lines: { updateMany: [{ where: {}, data: { _inc: { qty: -1 } } }] }'),
      'data.lines.updateMany.0.data._inc.qty',
    ],
    [
      order('lines: { upsert: [{ where: { lineNo: 3 }, create: { lineNo: 3, qty: 0 }, update: {} }] }'),
      'data.lines.upsert.0.create.qty',
    ],
    [
      order('lines: { upsert: [{ where: { lineNo: 2 }, create: { lineNo: 2 }, update: { qty: 0 } }] }'),
      'data.lines.upsert.0.update.qty',
    ],
    ['saveOrder(data: { id: 1, lines: [{ lineNo: 1 }, { lineNo: 3 }, { lineNo: 2, qty: -1 }] })', 'data.lines.2.qty'],
    ['updateProduct(where: { id: 1 }, data: { _inc: { stock: -11 } })', 'data._inc.stock'],
  ])('a check fails in %s', async (mutation, path) => {
    const t = await start();
    await t.refuses(mutation, 'CHECK_VIOLATION', path);
  });

  test.each([
    [
      'createProducts(data: [{ sku: "NIB", name: "" }, { sku: "PEN", name: "" }, { sku: "CAP", name: "" }])',
      'data.1.sku',
      /Product.*sku/,
    ],
    ['createTags(data: [{ name: "x" }, { name: "y" }, { name: "x" }])', 'data.2.name', /Tag.*name/],
    [order('lines: { create: [{ lineNo: 3 }, { lineNo: 2 }] }'), 'data.lines.create.1.lineNo', /Line.*orderId.*lineNo/],
    [order('lines: { connect: [{ orderId: 2, lineNo: 1 }] }'), 'data.lines.connect.0', /Line.*lineNo/],
    [order('customer: { update: { email: "bob@example.com" } }'), 'data.customer.update.email', /Customer.*email/],
    ['updateParcels(where: { weight: { gt: 2 } }, data: { code: "X" })', 'data.code', /Parcel.*code/],
  ])('a unique value is taken in %s', async (mutation, path, message) => {
    const t = await start();
    await t.refuses(mutation, 'UNIQUE_VIOLATION', path, message);
  });

  test('a foreign key column names no row', async () => {
    const t = await start();
    const lines = order('lines: { create: [{ lineNo: 3, productId: 1 }, { lineNo: 4, productId: 99 }] }');
    await t.refuses(lines, 'FOREIGN_KEY_VIOLATION', 'data.lines.create.1.productId', /productId/);
    await t.refuses(order('customerId: 99'), 'FOREIGN_KEY_VIOLATION', 'data.customerId', /customerId/);
    await t.refuses(
      'createOption(data: { orderId: 1, lineNo: 7, name: "a" })',
      'FOREIGN_KEY_VIOLATION',
      'data',
      /orderId.*lineNo/,
    );
  });

  test('a required value is missing or null', async () => {
    const t = await start();
    await t.refuses('createLabel(data: { text: "x" })', 'INVALID_INPUT', 'data.parcelId', /parcel/);
    await t.refuses('createProduct(data: { sku: "X", name: "X", stock: null })', 'INVALID_INPUT', 'data.stock');
    await t.refuses(
      order('lines: { update: [{ where: { lineNo: 1 }, data: { qty: null } }] }'),
      'INVALID_INPUT',
      'data.lines.update.0.data.qty',
    );
    await t.refuses('saveProduct(data: { id: 1, name: null })', 'INVALID_INPUT', 'data.name');
    await t.refuses(['createProducts(data: $data)', { data: [{ sku: 'X' }] }], 'INVALID_INPUT', 'data.0.name', /name/);
    await t.refuses(
      'updateProduct(where: { id: 1 }, data: { _inc: { stock: null } })',
      'INVALID_INPUT',
      'data._inc.stock',
    );
  });

  test('a value does not fit its column', async () => {
    const t = await start();
    const long = order('parcels: { create: [{ code: "E" }, { code: "123456789" }] }');
    await t.refuses(long, 'INVALID_INPUT', 'data.parcels.create.1.code', /8/);
    await t.refuses('updateProduct(where: { id: 1 }, data: { price: "10000" })', 'INVALID_INPUT', 'data.price');
    await t.refuses('updateProduct(where: { id: 1 }, data: { _inc: { price: "9999" } })', 'INVALID_INPUT', 'data');
    await t.refuses('updateProduct(where: { id: 1 }, data: { _inc: { stock: 2147483647 } })', 'INVALID_INPUT', 'data');
  });

  test('an error speaks of the API, not of the database', async () => {
    const t = await start({ entities: { lines: { name: 'Item' } } });
    const error = await t.failure('createItem(data: { orderId: 1, lineNo: 1 })');
    expect(error.message).toMatch(/Item/);
    expect(JSON.stringify(error)).not.toMatch(/line_no|order_id|insert into|duplicate key/i);
  });

  test('text that looks like SQL or like a failure is only a value', async () => {
    const t = await start();
    const note = `'); delete from orders; -- $1 \\ "writeset:{} ☃`;
    await t.mutate('createOrder(data: $data)', {
      data: { note, lines: { create: [{ lineNo: 1, options: { create: [{ name: note }] } }] } },
    });
    expect(await t.rows('select note from orders join options on id = order_id and name = note')).toEqual([note]);
    await t.refuses(['deleteTag(where: $where)', { where: { name: note } }], 'NOT_FOUND', 'where');
  });
});
