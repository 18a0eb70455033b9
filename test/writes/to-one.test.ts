import { describe, expect, test } from 'vitest';
import { HOMES, PARCELS, shop } from './fixtures/shop.ts';
import { suite } from './suite.ts';

const customer = (id: number, verbs: string) => `updateCustomer(where: { id: ${id} }, data: { address: { ${verbs} } })`;
const address = (id: number, verbs: string) => `updateAddress(where: { id: ${id} }, data: { customer: { ${verbs} } })`;
const CITIES = 'select city from addresses';
const owned = { entities: { customers: { relations: { address: { orphans: 'delete' } } } } };

suite('the verbs of a to-one', shop, (start) => {
  describe('on the side that holds the key', () => {
    test.each([
      ['create: { city: "Bern" }', 'Bern', 'Bern Lima Oslo Pune'],
      ['connect: { id: 3 }', 'Pune', 'Lima Oslo Pune'],
      ['connectOrCreate: { where: { id: 3 }, create: { city: "Bern" } }', 'Pune', 'Lima Oslo Pune'],
      ['connectOrCreate: { where: { id: 9 }, create: { city: "Bern" } }', 'Bern', 'Bern Lima Oslo Pune'],
      ['update: { city: "Bern" }', 'Bern', 'Bern Lima Pune'],
      ['upsert: { create: { city: "Kyiv" }, update: { city: "Bern" } }', 'Bern', 'Bern Lima Pune'],
      ['disconnect: true', '-', 'Lima Oslo Pune'],
      ['delete: true', '-', 'Lima Pune'],
      ['delete: true, create: { city: "Bern" }', 'Bern', 'Bern Lima Pune'],
      ['disconnect: true, connect: { id: 3 }', 'Pune', 'Lima Oslo Pune'],
      ['delete: false, disconnect: false, create: null', 'Oslo', 'Lima Oslo Pune'],
    ])('%s', async (verbs, home, cities) => {
      const t = await start();
      const result = await t.mutate(`${customer(1, verbs)} { address { city } }`);
      expect(result.address?.city ?? '-').toBe(home);
      expect(await t.rows(HOMES)).toEqual([`Ann:${home}`, 'Bob:Lima', 'Cy:-']);
      expect((await t.rows(CITIES)).join(' ')).toBe(cities);
    });

    test('with no row, upsert creates one, disconnect does nothing, and update and delete fail', async () => {
      const t = await start();
      await t.refuses(customer(3, 'update: { city: "Bern" }'), 'NOT_FOUND', 'data.address.update');
      await t.refuses(customer(3, 'delete: true'), 'NOT_FOUND', 'data.address.delete');
      await t.mutate(customer(3, 'disconnect: true'));
      expect(await t.written()).toEqual({});
      await t.mutate(customer(3, 'upsert: { create: { city: "Kyiv" }, update: { city: "Bern" } }'));
      expect(await t.rows(HOMES)).toContain('Cy:Kyiv');
    });

    test('a required parent can be changed but not dropped', async () => {
      const t = await start();
      const label = (data: string) => `updateLabel(where: { id: 1 }, data: { ${data} })`;
      await t.refuses(label('parcel: { disconnect: true }'), 'REQUIRED_RELATION', 'data.parcel.disconnect');
      await t.refuses(label('parcelId: null'), 'INVALID_INPUT', 'data.parcelId');
      await t.mutate(label('parcel: { delete: true, create: { code: "E" } }'));
      expect(await t.rows('select parcel_id from labels where id = 1')).toEqual([101]);
      expect(await t.rows(PARCELS)).toEqual(['B:1', 'C:2', 'D:-', 'E:-']);
    });

    test('an update goes up to a parent and down to its other children', async () => {
      const t = await start();
      await t.mutate(`updateLabel(where: { id: 1 }, data: { parcel: { update: { order: { update: {
        note: "rush", parcels: { delete: [{ code: "B" }] } } } } } })`);
      expect(await t.rows('select note from orders')).toEqual(['rush', 'second']);
      expect(await t.written()).toEqual({ 'update orders': 1, 'delete parcels': 1 });
    });
  });

  describe('on the side that is referred to', () => {
    const di = '{ email: "di@example.com", name: "Di" }';
    test.each([
      [`create: ${di}`, 'Ann:Oslo Bob:Lima Cy:- Di:Pune'],
      ['connect: { id: 1 }', 'Ann:Pune Bob:Lima Cy:-'],
      [`connectOrCreate: { where: { email: "di@example.com" }, create: ${di} }`, 'Ann:Oslo Bob:Lima Cy:- Di:Pune'],
      ['update: { name: "Cyd" }', 'Ann:Oslo Bob:Lima Cyd:Pune'],
      [`upsert: { create: ${di}, update: { name: "Cyd" } }`, 'Ann:Oslo Bob:Lima Cyd:Pune'],
      ['disconnect: true', 'Ann:Oslo Bob:Lima Cy:-'],
      ['delete: true', 'Ann:Oslo Bob:Lima'],
      [`delete: true, create: ${di}`, 'Ann:Oslo Bob:Lima Di:Pune'],
    ])('%s', async (verbs, homes) => {
      const t = await start();
      await t.sql('update customers set address_id = 3 where id = 3');
      await t.mutate(address(3, verbs));
      expect((await t.rows(HOMES)).join(' ')).toBe(homes);
    });
  });

  test('connecting what is connected writes nothing, from either side', async () => {
    const t = await start(owned);
    await t.mutate(customer(1, 'connect: { id: 1 }'));
    await t.mutate(address(1, 'connect: { email: "ann@example.com" }'));
    expect(await t.written()).toEqual({});
  });

  test('a one-to-one that has another owner is released first', async () => {
    const t = await start();
    await t.mutate(customer(1, 'connect: { id: 2 }'));
    expect(await t.rows(HOMES)).toEqual(['Ann:Lima', 'Bob:-', 'Cy:-']);
    await t.mutate('createCustomer(data: { email: "d", name: "Di", address: { connect: { id: 2 } } })');
    expect(await t.rows(HOMES)).toEqual(['Ann:-', 'Bob:-', 'Cy:-', 'Di:Lima']);
  });

  test('two owners swap their one-to-ones, and neither is taken for an orphan', async () => {
    const t = await start(owned);
    await t.mutate('saveCustomers(data: [{ id: 1, address: { id: 2 } }, { id: 2, address: { id: 1 } }])');
    expect(await t.rows(HOMES)).toEqual(['Ann:Lima', 'Bob:Oslo', 'Cy:-']);
  });

  describe("with orphans: 'delete' on the side that holds the key, the old row is deleted", () => {
    test.each([
      [customer(1, 'disconnect: true'), 'Lima Pune'],
      [customer(1, 'create: { city: "Bern" }'), 'Bern Lima Pune'],
      [customer(1, 'connect: { id: 3 }'), 'Lima Pune'],
      ['updateCustomer(where: { id: 1 }, data: { addressId: null })', 'Lima Pune'],
      ['saveCustomer(data: { id: 1, address: null })', 'Lima Pune'],
    ])('%s', async (mutation, cities) => {
      const t = await start(owned);
      await t.mutate(mutation);
      expect((await t.rows(CITIES)).join(' ')).toBe(cities);
    });

    test('with its owner', async () => {
      const t = await start(owned);
      await t.sql('update customers set address_id = 3 where id = 3');
      await t.mutate('deleteCustomer(where: { id: 3 })');
      expect(await t.rows(CITIES)).toEqual(['Lima', 'Oslo']);
    });

    test('but not while another row holds it', async () => {
      const t = await start({ entities: { lines: { relations: { product: { orphans: 'delete' } } } } });
      const drop = (key: string) => t.mutate(`updateLine(where: ${key}, data: { product: { disconnect: true } })`);
      await drop('{ orderId: 1, lineNo: 1 }');
      expect(await t.rows('select sku from products')).toEqual(['INK', 'PAD', 'PEN']);
      await drop('{ orderId: 2, lineNo: 7 }');
      expect(await t.rows('select sku from products')).toEqual(['INK', 'PAD']);
    });
  });
});
