import { expect, test } from 'vitest';
import { HOMES, PARCELS, shop, TAGGED } from './fixtures/shop.ts';
import { CHANGES, suite, tally, times } from './suite.ts';

suite('creating', shop, (start) => {
  test('a field left out takes its default, and null is NULL', async () => {
    const t = await start();
    const made = await t.mutate('createProduct(data: { sku: "NIB", name: "Nib" }) { id price stock }');
    expect(made).toEqual({ id: 101, price: '1.00', stock: 0 });
    expect(await t.mutate('createOrder(data: { note: null }) { note version }')).toEqual({ note: null, version: 1 });
    expect(await t.mutate('createOrder(data: {}) { id }')).toEqual({ id: 102 });
    expect(await t.written()).toEqual({ 'insert products': 1, 'insert orders': 2 });
  });

  test('rows of one list may each give other columns', async () => {
    const t = await start();
    await t.mutate(`createParcels(data: [
      { code: "E", weight: 9 }, { code: "F", active: false }, { id: 50, code: "G", orderId: 1 }])`);
    expect(await t.rows(`select code, id, order_id, weight, active from parcels where code > 'D'`)).toEqual([
      ['E', 101, null, 9, true],
      ['F', 102, null, 0, false],
      ['G', 50, 1, 0, true],
    ]);
  });

  test('required children are inserted with the generated key, and never updated', async () => {
    const t = await start();
    const parcel = await t.mutate(`createParcel(data: {
      code: "E", labels: { create: [{ text: "up" }, { text: "dry" }, { text: "dry" }] }
    }) { id labels { text } }`);
    expect(parcel).toEqual({ id: 101, labels: [{ text: 'up' }, { text: 'dry' }, { text: 'dry' }] });
    expect(await t.rows('select text from labels where parcel_id = 101')).toEqual(['dry', 'dry', 'up']);
    expect(await t.written()).toEqual({ 'insert parcels': 1, 'insert labels': 3 });
  });

  test('a generated key flows into the keys of children and grandchildren', async () => {
    const t = await start();
    await t.mutate(`createCustomer(data: { email: "di@example.com", orders: { create: [
      { note: "x", lines: { create: [
        { lineNo: 1, options: { create: [{ name: "a", value: "x1" }, { name: "b", value: "x1" }] } }
        { lineNo: 2, options: { create: [{ name: "a", value: "x2" }] } }] } }
      { note: "y", lines: { create: [{ lineNo: 1, options: { create: [{ name: "a", value: "y1" }] } }] } }
    ] } })`);
    const stored =
      'select note, line_no, name, value from options join orders on id = order_id where customer_id = 101';
    expect(await t.rows(stored)).toEqual([
      ['x', 1, 'a', 'x1'],
      ['x', 1, 'b', 'x1'],
      ['x', 2, 'a', 'x2'],
      ['y', 1, 'a', 'y1'],
    ]);
    expect(await t.written()).toEqual({
      'insert customers': 1,
      'insert orders': 2,
      'insert lines': 3,
      'insert options': 4,
    });
  });

  test('a row is created together with its parents, upward', async () => {
    const t = await start();
    const option = await t.mutate(`createOption(data: { name: "a", line: { create: {
      lineNo: 4, order: { create: { customer: { create: { email: "di@example.com" } } } }
    } } }) { orderId lineNo line { order { customer { email } } } }`);
    expect(option).toEqual({ orderId: 101, lineNo: 4, line: { order: { customer: { email: 'di@example.com' } } } });
    expect(await t.rows(`select order_id, line_no from options where name = 'a'`)).toEqual([[101, 4]]);
  });

  test('a foreign key is given as its column, by primary key or by another key', async () => {
    const t = await start();
    await t.mutate(`createOrder(data: { lines: { create: [
      { lineNo: 1, productId: 3 }
      { lineNo: 2, product: { connect: { id: 2 } } }
      { lineNo: 3, product: { connect: { sku: "PEN" } } }
      { lineNo: 4, productId: 1, product: { connect: { id: 1, sku: "PEN" } } }
      { lineNo: 5, product: { create: { sku: "NIB", name: "Nib" } } }
      { lineNo: 6, product: null }
    ] } })`);
    const stored = await t.rows('select line_no, product_id from lines where order_id = 101');
    expect(stored.map(([, product]) => product)).toEqual([3, 2, 1, 1, 101, null]);
  });

  test('a new parent takes over existing children', async () => {
    const t = await start();
    await t.mutate('createOrder(data: { parcels: { connect: [{ code: "A" }, { id: 4 }], create: [{ code: "E" }] } })');
    expect(await t.rows(PARCELS)).toEqual(['A:101', 'B:1', 'C:2', 'D:101', 'E:101']);
  });

  test('a one-to-one is created from either side', async () => {
    const t = await start();
    await t.mutate('createCustomer(data: { email: "d", name: "Di", address: { create: { city: "Bern" } } })');
    await t.mutate('createAddress(data: { city: "Kyiv", customer: { create: { email: "e", name: "Ed" } } })');
    expect(await t.rows(`${HOMES} where c.id > 100`)).toEqual(['Di:Bern', 'Ed:Kyiv']);
    expect(await t.written()).toEqual({ 'insert customers': 2, 'insert addresses': 2 });
  });

  test('a thousand children that name a few parents make each parent once and write to none', async () => {
    const t = await start();
    const skus = ['PEN', 'NIB', 'INK', 'CAP'];
    const create = times(1000, (lineNo) => {
      const product = {
        connectOrCreate: { where: { sku: skus[lineNo % 4] }, create: { sku: skus[lineNo % 4], name: 'New' } },
      };
      return { lineNo, product };
    });
    await t.mutate('createOrder(data: $data)', { data: { lines: { create } } });
    expect(await t.written()).toEqual({ 'insert orders': 1, 'insert lines': 1000, 'insert products': 2 });
    const stored = `select distinct line_no % 4, sku, name from lines join products on id = product_id where order_id = 101`;
    expect(await t.rows(stored)).toEqual([
      [0, 'PEN', 'Pen'],
      [1, 'NIB', 'New'],
      [2, 'INK', 'Ink'],
      [3, 'CAP', 'New'],
    ]);
  });

  test('what is nested in connectOrCreate is written only if the row is created', async () => {
    const t = await start();
    await t.mutate(`createOrder(data: { parcels: { connectOrCreate: [
      { where: { code: "D" }, create: { code: "D", weight: 9, labels: { create: [{ text: "of D" }] } } }
      { where: { code: "E" }, create: { code: "E", weight: 9, labels: { create: [{ text: "of E" }] } } }
    ] } })`);
    expect(await t.rows('select code, weight from parcels where order_id = 101')).toEqual([
      ['D', 4],
      ['E', 9],
    ]);
    expect(await t.rows('select text from labels where id > 100')).toEqual(['of E']);
  });

  const maker = (n: number) => `{ lineNo: ${n}, product: { create: { _ref: "nib", sku: "NIB", name: "Nib" } } }`;
  test.each([
    ['its key, earlier', `${maker(1)}, { lineNo: 2, product: { connect: { sku: "NIB" } } }`],
    ['its key, later', `{ lineNo: 1, product: { connect: { sku: "NIB" } } }, ${maker(2)}`],
    ['_ref, earlier', `${maker(1)}, { lineNo: 2, product: { connect: { _ref: "nib" } } }`],
    ['_ref, later', `{ lineNo: 1, product: { connect: { _ref: "nib" } } }, ${maker(2)}`],
    [
      'connectOrCreate',
      `{ lineNo: 1, product: { connectOrCreate: { where: { sku: "NIB" }, create: { sku: "NIB", name: "Nib" } } } }, ${maker(2)}`,
    ],
  ])('a row that another branch creates is linked: %s', async (_, lines) => {
    const t = await start();
    await t.mutate(`createOrder(data: { lines: { create: [${lines}] } })`);
    expect(await t.rows('select sku from lines join products on id = product_id where order_id = 101')).toEqual([
      'NIB',
      'NIB',
    ]);
    expect(await t.written()).toEqual({ 'insert orders': 1, 'insert lines': 2, 'insert products': 1 });
  });

  test('a _ref reaches across the rows of a list, and through a join table', async () => {
    const t = await start();
    await t.mutate(`createProducts(data: [
      { sku: "X", name: "X", tags: { connect: [{ _ref: "t" }, { name: "new" }] } }
      { sku: "Y", name: "Y", tags: { create: [{ _ref: "t", name: "rare" }] } }
    ])`);
    expect(await t.rows(`${TAGGED} where p.id > 100`)).toEqual(['X:new', 'X:rare', 'Y:rare']);
  });

  test('a _ref must label one row of the right type', async () => {
    const t = await start();
    const unknown = 'createOrder(data: { customer: { connect: { _ref: "who" } } })';
    await t.refuses(unknown, 'NOT_FOUND', 'data.customer.connect._ref', /same root field/);
    const otherType = 'createOrder(data: { _ref: "a", customer: { connect: { _ref: "a" } } })';
    await t.refuses(otherType, 'NOT_FOUND', 'data.customer.connect._ref', /Customer/);
    await t.conflicts(
      'createTags(data: [{ _ref: "a", name: "x" }, { _ref: "a", name: "y" }])',
      'data.0._ref',
      'data.1._ref',
    );
    await t.refuses('updateTag(where: { _ref: "a" }, data: { name: "x" })', 'INVALID_INPUT', 'where._ref');
  });

  test('many rows come back in input order, with what changed', async () => {
    const t = await start();
    const result = await t.mutate(`createParcels(data: [
      { id: 90, code: "Z", labels: { create: [{ text: "a" }, { text: "b" }] } }, { code: "E" }, { id: 10, code: "M" }
    ]) { count nodes { code } ${CHANGES} }`);
    expect(result).toMatchObject({ count: 3, nodes: [{ code: 'Z' }, { code: 'E' }, { code: 'M' }] });
    expect(tally(result.changes)).toEqual({ Parcel: { created: 3 }, Label: { created: 2 } });
    expect(await t.mutate('createParcels(data: []) { count nodes { id } }')).toEqual({ count: 0, nodes: [] });
  });

  test('upsert creates a missing row with the values of its key, and updates it the next time', async () => {
    const t = await start();
    const upsert = `upsertLine(
      where: { orderId: 1, lineNo: 3 }
      create: { lineNo: 3, qty: 5, options: { create: [{ name: "created" }] } }
      update: { _inc: { qty: 1 }, options: { create: [{ name: "updated" }] } }
    ) { orderId qty options { name } }`;
    expect(await t.mutate(upsert)).toEqual({ orderId: 1, qty: 5, options: [{ name: 'created' }] });
    expect(await t.mutate(upsert)).toEqual({ orderId: 1, qty: 6, options: [{ name: 'created' }, { name: 'updated' }] });
    expect(await t.written()).toEqual({ 'insert lines': 1, 'update lines': 1, 'insert options': 2 });
  });
});
