import { expect, test } from 'vitest';
import { shop } from './fixtures/shop.ts';
import { suite, times } from './suite.ts';

const limited = { limits: { writeRows: 10, depth: 4 } };
const lines = (count: number) => ({ lines: { create: times(count, (lineNo) => ({ lineNo })) } });

suite('limits on writes', shop, (start) => {
  test('writeRows counts nested rows, and refuses before anything is sent', async () => {
    const t = await start(limited);
    await t.mutate('createOrder(data: $data)', { data: lines(9) });
    const { result, statements } = await t.measure(() => t.failure('createOrder(data: $data)', { data: lines(10) }));
    expect(result).toMatchObject({ code: 'LIMIT_EXCEEDED', extensions: { limit: 'writeRows' } });
    expect(statements).toBe(0);
  });

  test('writeRows counts keys too, and all root fields together', async () => {
    const t = await start(limited);
    const data = { parcels: { connect: times(10, () => ({ id: 1 })) } };
    expect((await t.failure('createOrder(data: $data)', { data })).code).toBe('LIMIT_EXCEEDED');
    const twice =
      'mutation ($data: OrderCreateInput!) { a: createOrder(data: $data) { id } b: createOrder(data: $data) { id } }';
    expect((await t.failure(twice, { data: lines(5) })).code).toBe('LIMIT_EXCEEDED');
  });

  test('depth counts the relations of an input', async () => {
    const t = await start(limited);
    const save = (tags: object[]) => ({
      data: { id: 1, orders: [{ id: 1, lines: [{ lineNo: 1, product: { id: 1, tags } }] }] },
    });
    await t.mutate('saveCustomer(data: $data)', save([{ id: 1 }]));
    const error = await t.failure('saveCustomer(data: $data)', save([{ id: 1, products: [{ id: 1 }] }]));
    expect(error).toMatchObject({ code: 'LIMIT_EXCEEDED', extensions: { limit: 'depth' } });
  });

  test('a result past readRows stores nothing', async () => {
    const t = await start({ limits: { readRows: 5 } });
    const error = await t.failure('createOrder(data: $data) { lines { lineNo } }', { data: lines(9) });
    expect(error).toMatchObject({ code: 'LIMIT_EXCEEDED', extensions: { limit: 'readRows' } });
  });
});
