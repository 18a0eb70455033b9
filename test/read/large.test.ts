import { sql } from 'drizzle-orm';
import { foreignKey, index, integer, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { expect, test } from 'vitest';
import { type App, onEveryDriver, onPostgres } from '../support/index.ts';

const shelves = pgTable('shelves', { aisle: text().notNull(), no: integer().notNull() }, (t) => [
  primaryKey({ columns: [t.aisle, t.no] }),
]);

const onShelf = (t) => foreignKey({ columns: [t.aisle, t.no], foreignColumns: [shelves.aisle, shelves.no] });
const item = () => ({
  id: integer().primaryKey(),
  aisle: text().notNull(),
  no: integer().notNull(),
  weight: integer(),
});
const boxes = pgTable('boxes', item(), (t) => [onShelf(t), index().on(t.aisle, t.no), index().on(t.weight, t.id)]);
/** As `boxes`, without their indexes. */
const crates = pgTable('crates', item(), (t) => [onShelf(t)]);

const ROWS = 20_000;
const warehouse = {
  tables: { shelves, boxes, crates },
  keepRows: true,
  sql: `
    insert into shelves select 'a' || n % 7, n from generate_series(1, ${ROWS}) n;
    insert into boxes select no, aisle, no, nullif(no % 10, 0) from shelves;
    insert into crates select * from boxes;
    analyze`,
};

onEveryDriver('relations of 20,000 rows with composite keys', warehouse, (setup) => {
  test('are read ahead, and also loaded for rows from a resolver', async () => {
    const keys = Array.from({ length: ROWS }, (_, at) => ({ aisle: `a${(at + 1) % 7}`, no: at + 1 }));
    const app = await setup({
      extend: ({ builder, types }) =>
        builder.queryField('own', (t) => t.field({ type: [types.shelves], resolve: () => keys })),
    });
    for (const field of ['shelves', 'own']) {
      const { result, statements } = await app.measure(() =>
        app.ok(`{ rows: ${field} { no boxes { shelf { no } } } }`),
      );
      expect(result.rows.filter(({ no, boxes }) => boxes.length === 1 && boxes[0].shelf.no === no)).toHaveLength(ROWS);
      expect(statements).toBeLessThanOrEqual(2);
    }
  });
});

/** How many rows of a table PostgreSQL visits for a query. */
function visits(app: App, table: string, send: (app: App) => Promise<unknown>): Promise<number> {
  return app.db.transaction(async (db) => {
    const counter = sql`select seq_tup_read + idx_tup_fetch n from pg_stat_xact_user_tables where relname = ${table}`;
    const count = async () => Number((await db.execute(counter)).rows[0].n);
    const before = await count();
    await send(app.another({ db }));
    const visited = (await count()) - before;
    expect(visited).toBeGreaterThan(0);
    return visited;
  });
}

onPostgres('the work of a read', warehouse, (setup) => {
  test('a deep page visits few rows, also among ties and before nulls', async () => {
    const app = await setup();
    for (const order of ['{ id: ASC }', '{ id: DESC }', '{ weight: ASC }', '[{ weight: DESC }, { id: DESC }]']) {
      const { page } = await app.ok(
        `{ page: boxesConnection(orderBy: ${order}, last: 3000) { pageInfo { startCursor } } }`,
      );
      for (const range of ['first: 10, after: $at', 'last: 10, before: $at']) {
        const query = `query ($at: String) {
          boxesConnection(orderBy: ${order}, ${range}) { nodes { id } pageInfo { hasNextPage hasPreviousPage } }
        }`;
        expect(
          await visits(app, 'boxes', ({ ok }) => ok(query, { at: page.pageInfo.startCursor })),
          `${order} ${range}`,
        ).toBeLessThan(50);
      }
    }
  });

  test("children are found by their foreign key's index, or else in one pass", async () => {
    const app = await setup();
    for (const args of ['', '(limit: 1)', '(limit: 1, orderBy: { weight: DESC })']) {
      expect(
        await visits(app, 'boxes', ({ ok }) => ok(`{ shelves(limit: 300) { boxes${args} { id } } }`)),
        args,
      ).toBeLessThan(1000);
      expect(
        await visits(app, 'crates', ({ ok }) => ok(`{ shelves(limit: 300) { crates${args} { id } } }`)),
        args,
      ).toBeLessThan(2 * ROWS);
    }
  });

  test('a query may select many relations, and more than 500 are refused unsent', async () => {
    const app = await setup();
    const roots = (count: number) => {
      const fields = Array.from({ length: count }, (_, n) => `a${n}: box(where: { id: ${n + 1} }) { ...Circle }`);
      return `{ ${fields.join(' ')} } fragment Circle on Box { shelf { boxes { shelf { no } } } }`;
    };
    const data = await app.ok(roots(40));
    expect(Object.values<any>(data).map((box) => box.shelf.boxes[0].shelf.no)).toEqual(
      Array.from({ length: 40 }, (_, n) => n + 1),
    );
    const { result, statements } = await app.measure(() => app.fails(roots(126)));
    expect([result.code, statements]).toEqual(['LIMIT_EXCEEDED', 0]);
  });

  test('reading stops soon after readRows', async () => {
    const app = await setup({ limits: { readRows: 100 } });
    expect(await visits(app, 'boxes', ({ fails }) => fails('{ boxes { id } }'))).toBeLessThan(200);
  });
});
