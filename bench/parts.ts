import type { TestDatabase } from '../test/support/database.ts';
import { openShop } from '../test/support/shop.ts';
import { type Contender, type Suite, WRITESET } from './contenders/index.ts';
import { coldStarts } from './edge/cold-start.ts';
import { workerCosts } from './edge/worker.ts';
import { bulkRaces } from './harness/bulk.ts';
import { type Entrant, startEntrant, withEntrants } from './harness/entrant.ts';
import type { Lab } from './harness/lab.ts';
import { races } from './harness/race.ts';
import type { Race, Results } from './harness/results.ts';
import { createShop } from './shop/seed.ts';
import { LARGE, LARGE_DATA, SMALL } from './workloads/large-data.ts';
import { READS } from './workloads/reads.ts';
import type { Workload } from './workloads/types.ts';
import { WRITES } from './workloads/writes.ts';

export interface Run extends Lab {
  readonly contenders: readonly Contender[];
  readonly results: Results;
  wants(workload: string): boolean;
  record(race: Race): void;
}

/** Workloads that share their databases and processes. */
interface Part {
  readonly name: string;
  readonly workloads: readonly string[];
  measure(run: Run): Promise<void>;
}

function racing(name: string, workloads: readonly Workload[], start: (run: Run) => Promise<Promise<Entrant>[]>): Part {
  return {
    name,
    workloads: workloads.map((workload) => workload.name),
    measure: async (run) =>
      withEntrants(await start(run), async (entrants) => {
        for (const workload of workloads) {
          if (entrants.length === 0 || !run.wants(workload.name)) continue;
          for await (const race of races(run, workload, entrants)) run.record(race);
        }
      }),
  };
}

function besidePeers(suite: Suite, workloads: readonly Workload[]): Part {
  return racing(suite, workloads, async ({ postgres, contenders }) => {
    const store = await createShop(postgres.url);
    return contenders.filter(({ suites }) => suites.includes(suite)).map((each) => startEntrant(each, store));
  });
}

const largeData = racing('large-data', LARGE_DATA, async ({ postgres }) => {
  const [large, small] = [await createShop(postgres.url, LARGE), await createShop(postgres.url, SMALL)];
  return [
    startEntrant({ ...WRITESET, title: '1,000,000 items, 100,000 of them tagged' }, large),
    startEntrant({ ...WRITESET, ...ON_SMALL_DATA }, small),
  ];
});

const ON_SMALL_DATA = {
  name: 'writeset-small',
  module: 'writeset',
  role: 'variant',
  title: '1,000 items, 10 of them tagged',
} as const;

const bulk: Part = {
  name: 'bulk',
  workloads: ['bulk-8000', 'bulk-80000'],
  async measure(run) {
    const store = await createShop(run.postgres.url);
    const contenders = run.contenders.filter(({ role }) => role === 'subject' || role === 'floor');
    for (const rows of [8000, 80_000]) {
      if (run.wants(`bulk-${rows}`)) (await bulkRaces(run, store, contenders, rows)).forEach(run.record);
    }
  },
};

const edge: Part = {
  name: 'edge',
  workloads: ['worker', 'cold-start'],
  async measure(run) {
    process.env.TEST_DATABASE_URL = run.postgres.url;
    const shop: TestDatabase = await openShop('neon-http');
    if (run.wants('worker')) run.results.worker = await workerCosts(shop);
    if (run.wants('cold-start')) run.results.coldStarts = await coldStarts(run, shop);
    await shop.close();
  },
};

export const PARTS: readonly Part[] = [
  besidePeers('writes', WRITES),
  besidePeers('reads', READS),
  bulk,
  largeData,
  edge,
];
