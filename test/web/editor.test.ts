import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { seed } from '../../drizzle/seed.ts';
import { createShop } from '../../drizzle/shop.ts';
import { signToken } from '../../drizzle/token.ts';
import { serveLocally } from '../../src/node/index.ts';
import { editorAssets } from '../../web/assets.ts';
import type { TestDatabase } from '../support/database.ts';
import { JWT_SECRET, openShop } from '../support/shop.ts';
import { executablePath, launchBrowser } from './browser.ts';

const SEEDED = ['ESPRESSO 2', 'GRINDER 1', 'MUG 4', 'PAPERS 1'];

describe.skipIf(!executablePath && !process.env.CI)('the order editor, in Chromium', () => {
  let database: TestDatabase;
  let server: Awaited<ReturnType<typeof serveLocally>>;
  let browser: Browser;
  let page: Page;
  let crashes: Error[];

  beforeAll(async () => {
    browser = await launchBrowser();
    database = await openShop();
    const shop = createShop({ db: database.db, log: 'errors' });
    const users = [
      { name: 'Alice', token: await signToken({ customerId: 1 }, JWT_SECRET) },
      { name: 'Bob', token: await signToken({ customerId: 2 }, JWT_SECRET) },
    ];
    const api = { fetch: (request: Request) => shop.fetch(request, { JWT_SECRET }) };
    server = await serveLocally({ api, port: 0, assets: await editorAssets({ users }) });
  });
  afterAll(async () => {
    await browser?.close();
    await server?.close();
    await database?.close();
  });
  beforeEach(async () => {
    await database.reset();
    await seed(database.db);
    crashes = [];
    page = await browser.newPage();
    page.on('pageerror', (error) => crashes.push(error));
    await page.goto(server.url);
    await page.getByRole('heading', { name: 'Order 1' }).waitFor();
  });
  afterEach(async () => {
    await page.close();
    expect(crashes).toEqual([]);
  });

  const line = (index: number) => page.getByRole('list', { name: 'Lines' }).getByRole('listitem').nth(index);
  const quantity = (index: number) => line(index).getByLabel('Quantity');
  const press = (name: string | RegExp) => page.getByRole('button', { name, exact: true }).click();
  const saved = (version: number) => page.getByText(`Saved as version ${version}.`).waitFor();
  const stored = async (orderId = 1) => {
    const text = `select sku || ' ' || qty as line from order_lines join products p on p.id = product_id
      where order_id = $1 order by position`;
    return (await database.sql(text, [orderId])).map((row) => row.line);
  };

  /** The rows in the picture, added up by action and entity. */
  async function picture() {
    const steps = page.getByRole('list', { name: 'Steps' });
    await steps.waitFor();
    const totals: Record<string, number> = {};
    for (const step of await steps.getByRole('listitem').all()) {
      const [name, rows] = (await step.getAttribute('aria-label'))!.split(', ');
      totals[name!] = (totals[name!] ?? 0) + Number.parseInt(rows!, 10);
    }
    return totals;
  }

  test('previews added, edited, moved and removed lines, and then saves them with one request', async () => {
    await quantity(0).fill('3');
    await line(1).getByLabel('Move up').click();
    await line(3).getByLabel('Remove line').click();
    await press(/Drop option wrap/);
    await press('+ Add line');
    await line(3).getByLabel('Product').selectOption({ label: 'Sencha, 100 g' });

    await press('Preview');
    expect(await picture()).toEqual({
      'create OrderLine': 1,
      'update OrderLine': 2,
      'delete OrderLine': 1,
      'delete LineOption': 1,
      'update Order': 1,
    });
    expect(await stored()).toEqual(SEEDED);

    const sent: string[] = [];
    page.on('request', (request) => sent.push(request.postDataJSON()?.operationName));
    await press('Save');
    await saved(2);
    expect(sent).toEqual(['SaveOrder']);
    expect(await stored()).toEqual(['GRINDER 1', 'ESPRESSO 3', 'MUG 4', 'SENCHA 1']);
    expect(await database.sql('select name from line_options where order_id = 1 order by name')).toEqual([
      { name: 'colour' },
      { name: 'grind' },
    ]);
  });

  test('says that an untouched order writes nothing', async () => {
    await press('Preview');
    await page.getByText('Nothing to write').waitFor();
    expect(await page.getByRole('button', { name: 'Save' }).isDisabled()).toBe(true);
  });

  test("shows the database's refusal in the line at its inputPath", async () => {
    await quantity(0).fill('5');
    await quantity(2).fill('0');
    await press('Save');
    expect(await line(2).getByRole('alert').textContent()).toBe('The quantity must be at least 1.');
    expect(await quantity(2).getAttribute('aria-invalid')).toBe('true');
    expect(await page.getByRole('alert').count()).toBe(1);
    expect(await stored()).toEqual(SEEDED);

    await quantity(2).fill('1');
    await press('Save');
    await saved(2);
    expect(await stored()).toEqual(['ESPRESSO 5', 'GRINDER 1', 'MUG 1', 'PAPERS 1']);
  });

  test.each(['', '1.5', '99999999999'])('shows an error beside the quantity "%s"', async (text) => {
    await quantity(1).fill(text);
    await press('Save');
    await line(1).getByRole('alert').waitFor();
    expect(await quantity(1).getAttribute('aria-invalid')).toBe('true');
  });

  describe('after somebody else has saved', () => {
    beforeEach(async () => {
      await database.sql(`update order_lines set qty = 9 where order_id = 1 and line_no = 2;
        update orders set version = 2 where id = 1`);
      await quantity(0).fill('7');
      await press('Save');
      await page.getByText('Somebody else changed this order').waitFor();
      expect(await stored()).toEqual(['ESPRESSO 2', 'GRINDER 9', 'MUG 4', 'PAPERS 1']);
    });

    test('loads their version', async () => {
      await press('Load theirs');
      await page.getByText('version 2').waitFor();
      expect([await quantity(0).inputValue(), await quantity(1).inputValue()]).toEqual(['2', '9']);
    });

    test('shows what keeping the draft would overwrite, and then saves it', async () => {
      await press('Keep mine');
      expect(await picture()).toEqual({ 'update OrderLine': 2, 'update Order': 1 });
      await press('Save');
      await saved(3);
      expect(await stored()).toEqual(['ESPRESSO 7', 'GRINDER 1', 'MUG 4', 'PAPERS 1']);
    });
  });

  test('keeps the draft when the network fails, and while another order is open', async () => {
    await quantity(0).fill('6');
    await page.context().setOffline(true);
    await press('Save');
    await page.getByText('The server cannot be reached').waitFor();
    await page.context().setOffline(false);

    await press(/^Order 2/);
    await page.getByRole('heading', { name: 'Order 2' }).waitFor();
    await press(/^Order 1/);
    await press('Save');
    await saved(2);
    expect(await stored()).toContain('ESPRESSO 6');
  });

  test('shows each customer their own orders, and the refusal to change a shipped one', async () => {
    await page.getByLabel('Acting as').selectOption({ label: 'Bob' });
    await press(/^Order 4/);
    await page.getByRole('heading', { name: 'Order 4' }).waitFor();
    expect(await page.getByRole('navigation').getByRole('button').allTextContents()).toEqual([
      'Order 3 draft',
      'Order 4 shipped',
    ]);
    await quantity(0).fill('8');
    await press('Save');
    await page.getByRole('alert').waitFor();
    expect(await stored(4)).toEqual(['MUG 2']);
  });
});
