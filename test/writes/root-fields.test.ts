import { describe, expect, test } from 'vitest';
import { shop } from './fixtures/shop.ts';
import { CHANGES, suite, tally } from './suite.ts';

suite('one mutation', shop, (start, driver) => {
  describe('with several root fields', () => {
    const fields = `
      before: updateOrder(where: { id: 1 }, data: { note: "a" }) { note lines { lineNo } }
      added: createLine(data: { lineNo: 3, orderId: 1, product: { create: { sku: "NIB", name: "Nib" } } }) {
        order { note lines { lineNo } }
      }
      moved: updateLine(where: { orderId: 1, lineNo: 3 }, data: { lineNo: 4, order: { update: { note: "b" } } }) {
        product { sku }
      }
      gone: deleteLine(where: { orderId: 1, lineNo: 1 }) { order { note lines { lineNo } } }`;
    const numbered = (...numbers: number[]) => numbers.map((lineNo) => ({ lineNo }));

    test('takes effect in order, and each result shows the state right after its field', async () => {
      const t = await start();
      expect(await t.ok(`mutation { ${fields} }`)).toEqual({
        before: { note: 'a', lines: numbered(1, 2) },
        added: { order: { note: 'a', lines: numbered(1, 2, 3) } },
        moved: { product: { sku: 'NIB' } },
        gone: { order: { note: 'b', lines: numbered(1, 2, 4) } },
      });
      expect(await t.rows('select line_no from lines where order_id = 1')).toEqual([2, 4]);
    });

    test('is one transaction', async () => {
      const t = await start();
      await t.ok('{ orders { id } }');
      const { trips } = await t.measure(() => t.ok(`mutation { ${fields} }`));
      const writers = 'select xmin::text from orders where id = 1 union select xmin::text from products where id > 100';
      expect(await t.rows(writers)).toHaveLength(1);
      if (['neon-http', 'node-postgres-pipelined', 'pglite'].includes(driver)) expect(trips).toBe(1);
    });

    test.each([
      ['deleteTag(where: { id: 99 })', 'NOT_FOUND', 'where'],
      ['createTag(data: { name: "new" })', 'UNIQUE_VIOLATION', 'data.name'],
      ['createLine(data: { orderId: 1, lineNo: 9, qty: 0 })', 'CHECK_VIOLATION', 'data.qty'],
      ['deleteTags(where: {})', 'INVALID_INPUT', 'where'],
    ])('stores and shows nothing if %s fails, and names that field', async (last, code, path) => {
      const t = await start();
      const mutation = `mutation { ${fields} bad: ${last} { __typename } after: createOrder(data: {}) { id } }`;
      expect((await t.refuses(mutation, code, path)).path).toEqual(['bad']);
      const { data, errors } = await t.request(mutation);
      expect(Object.values(data ?? {}).filter(Boolean)).toEqual([]);
      expect(errors).toHaveLength(1);
    });

    test('runs those in fragments, a repeated one once, and skipped ones never', async () => {
      const t = await start();
      const data = await t.ok(
        `mutation ($no: Boolean!) {
          __typename
          a: createTag(data: { name: "a" }) { id }
          b: createTag(data: { name: "b" }) @include(if: $no) { id }
          ...more
        }
        fragment more on Mutation { a: createTag(data: { name: "a" }) { name } c: createTag(data: { name: "c" }) { id } }`,
        { no: false },
      );
      expect(data).toEqual({ __typename: 'Mutation', a: { id: 101, name: 'a' }, c: { id: 102 } });
      expect(await t.written()).toEqual({ 'insert tags': 2 });
    });

    test('keeps a _ref within its field', async () => {
      const t = await start();
      const mutation = `mutation {
        createOrder(data: { _ref: "a" }) { id }
        createParcel(data: { code: "E", order: { connect: { _ref: "a" } } }) { id }
      }`;
      await t.refuses(mutation, 'NOT_FOUND', 'data.order.connect._ref');
    });
  });

  test('is seen by the request that follows', async () => {
    const t = await start();
    const read = async () => (await t.ok('{ order(where: { id: 1 }) { lines { qty } } }')).order.lines;
    expect(await read()).toHaveLength(2);
    await t.mutate('createLine(data: { orderId: 1, lineNo: 3 })');
    expect(await read()).toHaveLength(3);
  });

  describe('with @dryRun', () => {
    const save = `saveOrders(data: [{ id: 1, note: "rush", lines: [
      { lineNo: 2, qty: 3 }, { lineNo: 3, options: [{ name: "a" }, { name: "b" }] }, { lineNo: 4 }
    ] }]) { nodes { note lines { lineNo qty options { name } } } ${CHANGES} }`;

    test('returns what the real run returns, and keeps nothing', async () => {
      const t = await start();
      const dry = await t.ok(`mutation @dryRun { ${save} }`);
      expect(await t.written()).toEqual({});
      expect(tally(dry.saveOrders.changes).Line).toEqual({ created: 2, updated: 1, deleted: 1 });
      const real = await t.request(`mutation { ${save} }`);
      expect(real).toEqual({ data: dry });
    });

    test('lists the steps in order with their rows, and no SQL', async () => {
      const t = await start();
      const { extensions } = await t.request(
        `mutation @dryRun { saved: ${save} tag: createTag(data: { name: "x" }) { id } }`,
      );
      const steps = extensions.plan.map((step) => Object.values(step).join(' '));
      expect(steps.toSorted()).toEqual([
        'saved Line create 2',
        'saved Line delete 1',
        'saved Line update 1',
        'saved Option create 2',
        'saved Order update 1',
        'tag Tag create 1',
      ]);
      const order = ['saved Line delete 1', 'saved Line create 2', 'saved Option create 2', 'tag Tag create 1'];
      expect(steps.filter((step) => order.includes(step))).toEqual(order);
      expect(Object.keys(extensions.plan[0])).toEqual(['field', 'entity', 'action', 'rows']);
    });

    test('shows SQL with the option explain', async () => {
      const t = await start({ explain: true });
      const { extensions } = await t.request('mutation @dryRun { createTag(data: { name: "x" }) { id } }');
      expect(extensions.plan).toMatchObject([{ sql: expect.stringMatching(/insert into .*"tags"/is) }]);
    });

    test('lets a later field see an earlier one', async () => {
      const t = await start();
      const data = await t.ok(`mutation @dryRun {
        createTag(data: { name: "x" }) { name }
        updateProduct(where: { id: 3 }, data: { tags: { connect: [{ name: "x" }] } }) { tags { name } }
      }`);
      expect(data.updateProduct.tags).toEqual([{ name: 'x' }]);
      expect(await t.written()).toEqual({});
    });

    test('fails as the real run would', async () => {
      const t = await start();
      await t.refuses('mutation @dryRun { createTag(data: { name: "new" }) { id } }', 'UNIQUE_VIOLATION', 'data.name');
      await t.refuses('mutation @dryRun { deleteTag(where: { id: 9 }) { id } }', 'NOT_FOUND', 'where');
    });
  });
});
