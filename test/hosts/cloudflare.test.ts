import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import type { TestDatabase } from '../support/database.ts';
import { JWT_SECRET } from '../support/shop.ts';
import { expectClosed, servesTheShop } from './contract.ts';
import { bundleWorker, startWorker, type WorkerBundle, type WorkerOptions } from './workerd.ts';

const WORKERS = [
  {
    title: "Neon's HTTP driver",
    environment: '',
    driver: 'neon-http',
    secrets: { JWT_SECRET, DATABASE_URL: 'postgresql://shop:password@ep-shop.neon.invalid/shop' },
    reach: (shop: TestDatabase) => ({ neonEndpoint: shop.neon.endpoint }),
  },
  {
    title: 'Hyperdrive',
    environment: 'hyperdrive',
    driver: 'node-postgres-pipelined',
    secrets: { JWT_SECRET },
    reach: (shop: TestDatabase) => ({ hyperdrive: shop.proxy.url }),
  },
] as const;

describe.each(WORKERS)('the Worker on $title, in workerd', ({ environment, driver, secrets, reach }) => {
  let bundle: WorkerBundle;
  beforeAll(async () => {
    bundle = await bundleWorker(environment);
  });
  const start = (shop: TestDatabase, more?: Partial<WorkerOptions>) =>
    startWorker(bundle, { secrets, ...reach(shop), ...more });
  const shop = servesTheShop(driver, start);

  test('is at most 300 KiB, minified and gzipped', () => {
    expect(gzipSync(bundle.script).length).toBeLessThanOrEqual(300 * 1024);
  });

  test.each(Object.keys(secrets))('refuses to serve without %s', async (missing) => {
    const rest = Object.fromEntries(Object.entries(secrets).filter(([name]) => name !== missing));
    const worker = await start(shop(), { secrets: rest });
    onTestFinished(worker.close);
    expect((await shop().measure(() => expectClosed(worker, missing))).trips).toBe(0);
  });
});
