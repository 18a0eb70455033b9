import { expect, test } from 'vitest';
import { shop } from './fixtures/shop.ts';
import { type Scene, suite, times } from './suite.ts';

const ONE_TRIP = ['neon-http', 'node-postgres-pipelined', 'pglite'];

/** Order 3 holds the parcels "p1"…, the parcels "f1"… are free, and product 3 has the tags "p1"…. */
const fill = (count: number) => `
  insert into orders (id) values (3);
  insert into parcels (order_id, code) select 3, 'p' || n from generate_series(1, ${count}) n;
  insert into parcels (code) select 'f' || n from generate_series(1, ${count}) n;
  insert into tags (name) select kind || n from generate_series(1, ${count}) n, unnest(array['p', 'f']) kind;
  insert into product_tags select 3, id from tags where name like 'p%'`;

/** A verb's item for the nth row, and how many rows it writes: under an order, and across a join table. */
const VERBS: Record<string, [item: (key: (kind: string) => object, change: object) => unknown, number, number]> = {
  create: [(key) => key('n'), 1, 2],
  connect: [(key) => key('f'), 1, 1],
  connectOrCreate: [(key) => ['f', 'n'].map((kind) => ({ where: key(kind), create: key(kind) })), 2, 3],
  update: [(key, data) => ({ where: key('p'), data }), 1, 1],
  upsert: [(key, update) => ['p', 'n'].map((kind) => ({ where: key(kind), create: key(kind), update })), 2, 3],
  delete: [(key) => key('p'), 1, 2],
  disconnect: [(key) => key('p'), 1, 1],
  set: [(key) => key('f'), 2, 2],
  replace: [(key) => [key('f'), key('n')], 3, 4],
};

suite('statements', shop, (start, driver) => {
  test('an order of 3 lines and one of 1,000 lines with 3 options each take the same number', async () => {
    const t = await start();
    await t.ok('{ orders { id } }');
    const order = (count: number) => {
      const options = { create: times(3, (n) => ({ name: `option ${n}` })) };
      const create = times(count, (lineNo) => ({ lineNo, options, product: { connect: { sku: 'PEN' } } }));
      const mutation = 'createOrder(data: $data) { lines { product { sku } options { name } } }';
      return t.measure(() => t.mutate(mutation, { data: { lines: { create } } }));
    };
    const [small, large] = [await order(3), await order(1000)];
    expect(large.result.lines).toHaveLength(1000);
    expect(await t.written()).toEqual({ 'insert orders': 2, 'insert lines': 1003, 'insert options': 3009 });
    expect(large.statements).toBe(small.statements);
    if (ONE_TRIP.includes(driver)) expect([small.trips, large.trips]).toEqual([1, 1]);
  });
});

// Every driver is handed the same statements, so one of them counts for all.
suite(
  'statements are as many for 1,000 rows as for 10',
  shop,
  (start) => {
    /** Runs a mutation at both sizes. `rows` is how many it must write for each one of `count`. */
    async function expectSameCost(rows: number, run: (t: Scene, count: number) => Promise<unknown>) {
      const costs: number[] = [];
      for (const count of [10, 1000]) {
        const t = await start();
        await t.sql(fill(count));
        await t.written();
        const { statements, trips } = await t.measure(() => run(t, count));
        expect(Object.values(await t.written()).reduce((sum, n) => sum + n, 0)).toBe(rows * count);
        expect(trips).toBe(1);
        costs.push(statements);
      }
      expect(costs[1]).toEqual(costs[0]);
    }

    test.each(Object.entries(VERBS))('%s', async (verb, [item, children, links]) => {
      await expectSameCost(children + links, (t, count) => {
        const items = (column: string) =>
          times(count, (n) => item((kind) => ({ [column]: kind + n }), { [column]: `u${n}` })).flat();
        return t.ok(
          `mutation ($order: OrderUpdateInput!, $product: ProductUpdateInput!) {
            updateOrder(where: { id: 3 }, data: $order) { id }
            updateProduct(where: { id: 3 }, data: $product) { id }
          }`,
          { order: { parcels: { [verb]: items('code') } }, product: { tags: { [verb]: items('name') } } },
        );
      });
    });

    const eachParcel = (count: number, data: (n: number) => object) => ({
      parcels: { update: times(count, (n) => ({ where: { code: `p${n}` }, data: data(n) })) },
    });
    const update = (t: Scene, data: object) => t.mutate('updateOrder(where: { id: 3 }, data: $data)', { data });

    test('updateMany, with a filter for each row', () =>
      expectSameCost(1, (t, count) => {
        const updateMany = times(count, (n) => ({ where: { code: { eq: `p${n}` } }, data: { _inc: { weight: n } } }));
        return update(t, { parcels: { updateMany } });
      }));

    test('deleteMany, with a filter for each parent', () =>
      expectSameCost(1, (t, count) =>
        update(
          t,
          eachParcel(count, (n) => ({ labels: { deleteMany: { text: { eq: `${n}` } }, create: [{ text: 'x' }] } })),
        ),
      ));

    test('to-one verbs', () =>
      expectSameCost(2, (t, count) =>
        update(
          t,
          eachParcel(count, (n) => ({ order: { create: { note: `${n}` } } })),
        ),
      ));

    test.each([
      ['createParcels(data: $data)', 'n'],
      ['saveParcels(data: $data)', 'n'],
      ['saveParcels(data: $data)', 'p'],
    ])('%s of codes %s', (field, kind) =>
      expectSameCost(1, (t, count) => t.mutate(field, { data: times(count, (n) => ({ code: kind + n, weight: n })) })),
    );

    test.each([
      'updateParcels(where: { orderId: { eq: 3 } }, data: { weight: 1 })',
      'deleteParcels(where: { orderId: { eq: 3 } })',
    ])('%s', (field) => expectSameCost(1, (t) => t.mutate(field)));
  },
  ['neon-http'],
);
