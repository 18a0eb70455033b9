import pg from 'pg';
import { describe, expect, onTestFinished, test } from 'vitest';
import type { TestDatabase } from '../support/database.ts';
import { freePort } from '../support/net.ts';
import { startScript } from '../support/program.ts';
import { JWT_SECRET, signedIn } from '../support/shop.ts';
import { clientOf, PLACE_ORDER, servesTheShop } from './contract.ts';

async function start(shop: TestDatabase) {
  const PORT = String(await freePort());
  const program = startScript('functions/node.ts', {
    DATABASE_URL: shop.proxy.url,
    JWT_SECRET,
    HOST: '127.0.0.1',
    PORT,
  });
  await program.printed(/Listening/);
  return { url: `http://127.0.0.1:${PORT}`, fetch, program, close: () => program.stop('SIGKILL') };
}

describe('the Node server', () => {
  const shop = servesTheShop('node-postgres-pipelined', start);
  const patiently = { timeout: 30_000 };

  test('on SIGTERM takes no more requests, finishes the write under way and exits', async () => {
    const server = await start(shop());
    const blocker = new pg.Client(shop().url);
    onTestFinished(async () => void (await Promise.all([server.close(), blocker.end()])));
    await blocker.connect();
    await blocker.query('begin; lock table orders');

    const answer = clientOf(server).ok(PLACE_ORDER, { note: 'last' }, await signedIn({ customerId: 1 }));
    const waiting = `select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
    await expect.poll(() => shop().sql(waiting), patiently).toHaveLength(1);
    const exited = server.program.stop('SIGTERM');
    await expect.poll(() => fetch(`${server.url}/health`).catch(() => 'refused'), patiently).toBe('refused');
    await blocker.query('commit');

    const { createOrder } = await answer;
    expect(await shop().sql(`select id from orders where note = 'last'`)).toEqual([{ id: createOrder.id }]);
    expect(await exited).toBe(0);
  });

  test('does not start without its secret', async () => {
    const program = startScript('functions/node.ts', { DATABASE_URL: shop().url, JWT_SECRET: '', PORT: '0' });
    expect(await program.exited).toBe(1);
    expect(program.output).toMatch(/Error: Set .*JWT_SECRET/);
  });
});
