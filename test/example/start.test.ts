import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { TOUR } from '../../drizzle/tour.ts';
import { clientFor } from '../support/client.ts';
import { startScript } from '../support/program.ts';
import { createDatabase } from '../support/store.ts';
import { executablePath, launchBrowser } from '../web/browser.ts';

const folder = mkdtempSync(join(tmpdir(), 'writeset-start-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

/** What `npm start` runs, and what it tells its user. */
async function start(env?: Record<string, string>) {
  const program = startScript('scripts/start.ts', { DATA_DIR: folder, PORT: '0', JWT_SECRET: '', ...env });
  await program.printed(/Staff\nAuthorization: .*\n/);
  const url = /GraphiQL +(\S+)/.exec(program.output)![1]!;
  const as = (name: string) => {
    const authorization = new RegExp(`${name}.*\nAuthorization: (.*)`).exec(program.output)![1]!;
    return { headers: { authorization } };
  };
  const callers = { customer: as('Alice'), staff: as('Staff'), anonymous: {} };
  return { program, url, callers, ...clientFor({ fetch }, url) };
}

describe('on embedded PGlite', () => {
  let shop: Awaited<ReturnType<typeof start>>;
  beforeAll(async () => {
    shop = await start();
  });
  afterAll(() => shop?.program.stop('SIGKILL'));

  test('serves the editor, and a GraphiQL that opens on the tour and loads no script from elsewhere', async () => {
    expect(shop.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    expect((await fetch(new URL('/editor.js', shop.url))).status).toBe(200);
    const page = await (await fetch(shop.url, { headers: { accept: 'text/html' } })).text();
    expect(page.includes('mutation PlaceOrder')).toBe(true);
    expect(page.includes(shop.callers.staff.headers.authorization)).toBe(true);
    expect(page.match(/<(script|link)\b[^>]*\b(src|href)="https?:[^"]*/g)).toBeNull();
  });

  test('runs every tab of the tour, twice, with the tokens that it printed', async () => {
    let data = {};
    for (const { as, query, variables } of [...TOUR, ...TOUR]) {
      data = { ...data, ...(await shop.ok(query, variables, shop.callers[as])) };
    }
    expect(data).toMatchObject({
      createOrder: {
        id: 6,
        orderLines: [{ lineOptions: [{ value: 'fine' }] }, { product: { name: 'Stoneware mug' } }],
      },
      saveOrder: { version: 2, orderLines: [{ lineNo: 2 }, { lineNo: 1, qty: 5 }, { lineNo: 4 }] },
      saveProduct: { category: { parent: { name: 'Tea' } }, tags: [{ name: 'organic' }, { name: 'new' }] },
      categories: [{ name: 'Drinks' }, { name: 'Equipment' }],
      orders: [],
    });
  });

  test.skipIf(!executablePath && !process.env.CI)(
    "GraphiQL's tabs run in Chromium as they stand, offline",
    async () => {
      const browser = await launchBrowser();
      onTestFinished(() => browser.close());
      const page = await browser.newPage();
      await page.route(
        ({ hostname }) => hostname !== '127.0.0.1',
        (route) => route.abort(),
      );
      await page.goto(shop.url);
      await page.getByText('PlaceOrder {').waitFor();
      for (const [index, { query }] of TOUR.entries()) {
        const name = /^(?:mutation|query) (\w+)/m.exec(query)![1]!;
        // A tab moves when the pointer reaches it, so a click with the mouse can miss.
        if (index > 0) await page.getByRole('button', { name }).dispatchEvent('click');
        // GraphiQL takes a moment to learn a new tab's operation, and sends nothing until it has.
        const request = await vi.waitFor(
          async () => {
            const sent = page.waitForRequest((it) => it.postData()?.includes(name) ?? false, { timeout: 3000 });
            return (await Promise.all([sent, page.locator('.graphiql-execute-button').click()]))[0];
          },
          { timeout: 30_000 },
        );
        const { data, errors } = await (await request.response())!.json();
        expect(errors, name).toBeUndefined();
        expect(data).toBeTruthy();
      }
    },
    120_000,
  );

  test('keeps data and tokens over a restart, and does not seed again', async () => {
    const { staff } = shop.callers;
    await shop.ok('mutation { updateOrder(where: { id: 3 }, data: { note: "kept" }) { id } }', {}, staff);
    expect(await shop.program.stop('SIGINT')).toBe(0);
    shop = await start();
    expect(await shop.ok('{ order(where: { id: 3 }) { note } customersAggregate { count } }', {}, staff)).toEqual({
      order: { note: 'kept' },
      customersAggregate: { count: 2 },
    });
  });
});

test('migrates, seeds and serves the database at DATABASE_URL', async () => {
  const database = await createDatabase();
  onTestFinished(database.close);
  const shop = await start({ DATABASE_URL: database.url });
  onTestFinished(async () => void (await shop.program.stop('SIGKILL')));
  await shop.ok(TOUR[0]!.query, {}, shop.callers.customer);
  expect(await database.sql('select qty from order_lines where order_id = 5 order by position')).toEqual([
    { qty: 2 },
    { qty: 1 },
  ]);
  expect(shop.program.output).not.toContain(':postgres@');
});
