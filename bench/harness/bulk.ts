import type { Store } from '../../test/support/store.ts';
import type { Contender } from '../contenders/index.ts';
import { resetOrders } from '../shop/seed.ts';
import { bulkWorkloads } from '../workloads/bulk.ts';
import { LOCAL, type Workload } from '../workloads/types.ts';
import { type Entrant, startEntrant, withEntrants } from './entrant.ts';
import { inspect, type Lab, profiled, rotated } from './lab.ts';
import { type Counts, type Race, summarise, type Timing } from './results.ts';
import { median } from './statistics.ts';
import { prepare, type Turn, takeTurn } from './turn.ts';

export const HEAP_LIMIT_MB = 256;
const MB = 2 ** 20;

interface Sample extends Turn {
  readonly peakMb: number;
  readonly growthMb: number;
}

interface Series {
  readonly entrant: Entrant;
  readonly workload: Workload;
  readonly counts: Counts;
  readonly samples: Sample[];
}

/** One large request at a time, in new processes whose heap is capped. */
export function bulkRaces(lab: Lab, store: Store, contenders: readonly Contender[], rows: number): Promise<Race[]> {
  const workloads = bulkWorkloads(rows);
  const starting = contenders.map((each) => startEntrant(each, store, [`--max-old-space-size=${HEAP_LIMIT_MB}`]));
  return withEntrants(starting, async (entrants) => {
    const all: Series[] = [];
    for (const entrant of entrants) {
      await resetOrders(store);
      await warmUp(entrant);
      for (const workload of workloads) {
        all.push({ entrant, workload, counts: await inspect(lab, entrant, workload), samples: [] });
      }
    }
    await profiled(lab, entrants, `bulk-${rows}`, async () => {
      for (let round = 0; round < Math.ceil(lab.rounds / 4); round++) {
        for (const entrant of rotated(entrants, round)) {
          await resetOrders(store);
          for (const series of all) if (series.entrant === entrant) series.samples.push(await sample(lab, series));
        }
      }
    });
    return workloads.map((workload) => {
      const timings = all.filter((series) => series.workload === workload).map(timingOf);
      return { workload: workload.name, title: workload.title, ...LOCAL, timings };
    });
  });
}

/** Or the smaller size would mostly measure the compiler, which flatters the ratio between the two. */
async function warmUp(entrant: Entrant): Promise<void> {
  for (let round = 0; round < 5; round++) {
    for (const workload of bulkWorkloads(4000)) await (await prepare(entrant, workload, 1)).send();
  }
}

async function sample(lab: Lab, { entrant, workload }: Series): Promise<Sample> {
  const batch = await prepare(entrant, workload, 1);
  const resting = await entrant.call('watchHeap');
  const turn = await takeTurn(lab.postgres, entrant, batch, 1);
  const peak = await entrant.call('peakHeap');
  return { ...turn, peakMb: peak / MB, growthMb: (peak - resting) / MB };
}

function timingOf({ entrant, counts, samples }: Series): Timing {
  const peakMb = Math.max(...samples.map((each) => each.peakMb));
  const growthMb = median(samples.map((each) => each.growthMb));
  return { ...summarise(entrant.contender, counts, samples), heap: { peakMb, growthMb } };
}
