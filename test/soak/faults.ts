import { setTimeout as sleep } from 'node:timers/promises';
import type { Cluster } from '../support/cluster.ts';
import type { TestDatabase } from '../support/database.ts';
import type { NeonFault } from '../support/neon.ts';
import type { Random } from './writes.ts';

const NEON_FAULTS: NeonFault[] = [
  { answer: 429 },
  { answer: 503 },
  { answer: 502, run: true },
  { answer: 'half', run: true },
  { answer: 'cut' },
  { answer: 'cut', run: true },
];

/** Spread over the writes, so that a slow machine gets no more of them. */
const MAX_KILLS = 200;

const KILL_ONE = `select pg_terminate_backend(pid) from (
  select pid from pg_stat_activity
  where datname = current_database() and pid <> pg_backend_pid() and backend_type = 'client backend' and state <> 'idle'
  limit 1
) as busy`;

/** Breaks things until `progress` reaches 1, and then gives how often it did. */
export async function injectFaults(cluster: Cluster, database: TestDatabase, random: Random, progress: () => number) {
  const counts = { cutConnections: 0, badNeonAnswers: 0, killedBackends: 0, restarts: 0 };
  database.proxy.intercept = () => {
    if (random(400) > 0) return undefined;
    counts.cutConnections++;
    return random(2) ? 'cut' : 'cut after';
  };
  database.neon.intercept = () => {
    if (random(20) > 0) return undefined;
    counts.badNeonAnswers++;
    return NEON_FAULTS[random(NEON_FAULTS.length)];
  };
  while (progress() < 1) {
    await sleep(250);
    if (progress() < 1 && progress() * 3 > counts.restarts + 1) {
      await cluster.restart({ crash: ++counts.restarts === 2 });
    } else if (progress() * MAX_KILLS > counts.killedBackends) {
      counts.killedBackends += (await database.sql(KILL_ONE).catch(() => [])).length;
    }
  }
  database.proxy.intercept = undefined;
  database.neon.intercept = undefined;
  return counts;
}
