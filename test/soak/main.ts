// Sends nested writes from many clients to four API instances while things break, then audits what was stored.
// It starts a PostgreSQL of its own and talks to loopback only.
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { Pool as NeonPool } from '@neondatabase/serverless';
import { drizzle as overNeonSocket } from 'drizzle-orm/neon-serverless';
import { drizzle as overNodePostgres } from 'drizzle-orm/node-postgres';
import pg from 'pg';
import { createApi } from '../../src/index.ts';
import { tables, withKey } from '../server/fixture.ts';
import { type Client, clientFor } from '../support/client.ts';
import { startCluster } from '../support/cluster.ts';
import { openDatabase } from '../support/database.ts';
import { audit, HISTORY, type Sent } from './audit.ts';
import { injectFaults } from './faults.ts';
import { nextWrite, SEED_ROWS, seeded, type Write } from './writes.ts';

const DEFAULTS = { writes: 10_000, clients: 32, seed: 1, minutes: 30 };
const NOTHING_WRITTEN = ['UNAVAILABLE', 'CONTENTION', 'TIMEOUT'];
const MAX_SENDS = 20;

const flags = Object.entries(DEFAULTS).map(([name, value]) => [name, { type: 'string', default: String(value) }]);
const given = Object.entries(parseArgs({ options: Object.fromEntries(flags) }).values);
const { writes, clients, seed, minutes } = Object.fromEntries(given.map(([name, text]) => [name, Number(text)])) as any;
if (![writes, clients, seed, minutes].every((value) => Number.isInteger(value) && value > 0)) {
  throw new Error('--writes, --clients, --seed and --minutes take positive whole numbers.');
}

// PostgreSQL's own default, where the tests' server looks for deadlocks sooner.
const cluster = await startCluster({ deadlock_timeout: '1s' });
const database = await openDatabase('neon-http', { tables, sql: `${SEED_ROWS}; ${HISTORY}` }, cluster.url);
const pools = [true, false].map((pipeline) => new pg.Pool({ connectionString: database.proxy.url, pipeline }));
const socketPool = new NeonPool({ connectionString: database.neon.url });
const dbs = [
  database.db,
  overNeonSocket({ client: socketPool }),
  ...pools.map((client) => overNodePostgres({ client })),
];

let retries = 0;
const instances = dbs.map((db) =>
  clientFor(
    createApi({
      db,
      tables,
      access: 'public',
      idempotency: { table: tables.idempotencyKeys },
      log(entry) {
        if (entry.event === 'request') retries += entry.retries;
      },
    }),
  ),
);

const random = seeded(seed);
const startedAt = Date.now();
const sent: Sent[] = [];
const problems: string[] = [];
const answers: Record<string, number> = {};
let issued = 0;
let clientsDone = 0;

/** Sends again only where the docs say that it is safe, each time to any instance. */
async function deliver(write: Write, isKeyed: boolean): Promise<{ outcome: string; data?: any }> {
  let outcome = '';
  for (let sends = 0; sends < MAX_SENDS; sends++) {
    const { request } = instances[random(instances.length)] as Client;
    const { data, errors } = await request(write.query, write.variables, isKeyed ? withKey(write.token) : {});
    const code = errors?.[0].extensions.code ?? 'OK';
    answers[code] = (answers[code] ?? 0) + 1;
    if (code === (write.mustFailWith ?? 'OK')) return { outcome: code, data };
    if (code !== 'OUTCOME_UNKNOWN' && !NOTHING_WRITTEN.includes(code)) {
      problems.push(`Write ${write.token} was answered with ${JSON.stringify(errors ?? data)}`);
      return { outcome: code };
    }
    if (outcome !== 'OUTCOME_UNKNOWN') outcome = code;
    if (code === 'OUTCOME_UNKNOWN' && !isKeyed) break;
    await sleep(50 * sends);
  }
  return { outcome };
}

async function runClient(): Promise<void> {
  const spares: number[] = [];
  while (issued < writes && Date.now() - startedAt < minutes * 60_000) {
    const write = nextWrite(String(++issued), random, () => spares.pop());
    const { outcome, data } = await deliver(write, random(2) === 0);
    if (data?.createOrder) spares.push(data.createOrder.id);
    if (sent.push({ write, outcome }) % 1000 === 0) console.error(`${sent.length} of ${writes} writes`);
  }
  clientsDone++;
}

const [faults] = await Promise.all([
  injectFaults(cluster, database, random, () => (clientsDone === clients ? 1 : sent.length / (writes + 1))),
  ...Array.from({ length: clients }, runClient),
]);
const seconds = Math.round((Date.now() - startedAt) / 1000);

if (sent.length < writes) problems.push(`Only ${sent.length} writes were sent in ${minutes} minutes.`);
for (const instance of instances) await instance.ok('{ tagsAggregate { count } }');
const held = [...pools, socketPool].reduce((sum, pool) => sum + pool.totalCount - pool.idleCount, 0);
if (held > 0) problems.push(`${held} connections were never given back.`);
await Promise.all([...pools, socketPool].map((pool) => pool.end()));
// Whatever a lost connection had sent must have ended before the audit.
await cluster.restart();
const result = await audit(database, sent);
problems.push(...result.problems);
await database.close();
await cluster.close();

const outcomes: Record<string, number> = {};
for (const { outcome } of sent) outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
console.log({ writes: sent.length, clients, seconds, faults, retries, answers, outcomes, stored: result.stored });
console.log(problems.slice(0, 20).join('\n') || 'Every acknowledged write is stored once, and none in part.');
process.exitCode = problems.length > 0 ? 1 : 0;
