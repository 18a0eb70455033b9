import { expect, test } from 'vitest';
import { createApi } from '../../src/index.ts';
import { clientFor } from '../support/index.ts';
import { shop } from './fixtures/shop.ts';
import { CHANGES, suite, tally, times } from './suite.ts';

const UNLOGGED = 'set local session_replication_role = replica';

suite(
  'large writes',
  shop,
  (start) => {
    test('an item gets a tag that has 100,000 items, which are never read', async () => {
      const t = await start();
      await t.sql(`${UNLOGGED};
        insert into products (sku, name) select n, '' from generate_series(1, 100000) n;
        insert into product_tags select id, 3 from products where id > 100; analyze products, product_tags`);
      const readSoFar = `select sum(pg_stat_get_xact_tuples_returned(oid) + pg_stat_get_xact_tuples_fetched(oid))::int as count
        from pg_class where relname like 'product%'`;
      // Inside a transaction of the test's own, PostgreSQL can say how many rows the write read.
      await t.db.transaction(async (db) => {
        const before = (await db.execute(readSoFar)).rows[0].count;
        const client = clientFor(createApi({ db, tables: shop.tables, access: 'public', log: 'errors' }));
        await client.ok(
          'mutation { updateProduct(where: { id: 3 }, data: { tags: { connect: [{ name: "gift" }] } }) { id } }',
        );
        await client.ok(
          'mutation { updateTag(where: { id: 3 }, data: { products: { connect: [{ sku: "INK" }] } }) { id } }',
        );
        const read = (await db.execute(readSoFar)).rows[0].count - before;
        expect(read).toBeGreaterThan(0);
        expect(read).toBeLessThan(100);
      });
      expect(await t.written()).toEqual({ 'insert product_tags': 2 });
    });

    test('80,000 rows of an import are saved in one request, and changes says what became of them', async () => {
      const t = await start({ limits: { timeoutMs: 120_000 } });
      await t.sql(`${UNLOGGED};
        insert into lines select 1, n, null, 1 from generate_series(3, 15000) n;
        insert into options select 1, n, name, 'old' from generate_series(1, 15000) n, unnest(array['a', 'b', 'c']) name;
        analyze lines, options`);
      const data = times(20_000, (lineNo) => ({
        orderId: 1,
        lineNo,
        qty: lineNo <= 1000 ? 9 : 1,
        options: ['a', 'b', 'c'].map((name) => ({ name, value: name === 'a' ? 'new' : 'old' })),
      }));
      const { result, trips } = await t.measure(() =>
        t.mutate(`saveLines(data: $data) { count ${CHANGES} }`, { data }),
      );
      expect([result.count, trips]).toEqual([20_000, 1]);
      expect(tally(result.changes)).toEqual({
        Line: { created: 5000, updated: 1000, unchanged: 14_000 },
        Option: { created: 15_000, updated: 15_000, deleted: 2, unchanged: 30_000 },
      });
      expect(await t.written()).toEqual({
        'insert lines': 5000,
        'update lines': 1000,
        'insert options': 15_000,
        'update options': 15_000,
        'delete options': 2,
      });
    }, 180_000);
  },
  ['node-postgres-pipelined'],
);
