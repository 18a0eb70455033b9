import { expect } from 'vitest';
import { anOrder, CREATE_ORDER, NOTHING, ONE_ORDER, rowCounts, tables } from '../server/fixture.ts';
import type { App } from '../support/index.ts';

export const options = { idempotency: { table: tables.idempotencyKeys }, log: false };

const BUSY = `select from pg_stat_activity
  where datname = current_database() and pid <> pg_backend_pid() and backend_type = 'client backend' and state <> 'idle'`;

/** PostgreSQL may still be working through what a lost connection had sent. */
export async function settled(app: Pick<App, 'sql'>): Promise<void> {
  await expect.poll(() => app.sql(BUSY), { interval: 10, timeout: 10_000 }).toEqual([]);
}

/** Places an order, checks that it is stored whole or not at all and that the answer is true, and says which. */
export async function placeOrder(app: App, requestOptions = {}): Promise<string> {
  const { data, errors } = await app.request(CREATE_ORDER, anOrder(), requestOptions);
  await settled(app);
  const code = errors?.[0].extensions.code ?? 'OK';
  const counts = await rowCounts(app);
  if (!errors) expect(data.createOrder.lines).toHaveLength(2);
  expect(code === 'OK' ? [ONE_ORDER] : code === 'OUTCOME_UNKNOWN' ? [ONE_ORDER, NOTHING] : [NOTHING]).toContainEqual(
    counts,
  );
  return `${code}, ${counts.orders ? 'stored' : 'not stored'}`;
}

/** Makes each insert of a line, or the commit after it, take this long. Gives the way to undo that. */
export async function slowDown(app: Pick<App, 'sql'>, step: 'statement' | 'commit', seconds: number) {
  await app.sql(`create function slow() returns trigger language plpgsql as
      $$ begin perform pg_sleep(${seconds}); return null; end $$;
    create constraint trigger slow after insert on lines ${step === 'commit' ? 'initially deferred' : ''}
      for each row execute function slow()`);
  return async () => void (await app.sql('drop function slow cascade'));
}

export const SLEEPERS = `from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'`;

export async function untilAsleep(app: Pick<App, 'sql'>): Promise<void> {
  await expect.poll(() => app.sql(`select ${SLEEPERS}`), { interval: 10, timeout: 10_000 }).toHaveLength(1);
}
