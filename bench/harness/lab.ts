import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Condition, Workload } from '../workloads/types.ts';
import type { Entrant } from './entrant.ts';
import type { Postgres } from './postgres.ts';
import type { Counts } from './results.ts';
import { prepare } from './turn.ts';

/** What every part of a run shares. */
export interface Lab {
  readonly postgres: Postgres;
  readonly folder: string;
  readonly rounds: number;
  readonly profile: boolean;
  readonly explain: boolean;
  admits(condition: Condition): boolean;
}

/** Counts what one more request sends, and keeps its plans if they were asked for. */
export async function inspect(lab: Lab, entrant: Entrant, workload: Workload): Promise<Counts> {
  if (lab.explain) {
    const plans = await lab.postgres.plans(entrant.proxy, (await prepare(entrant, workload, 1)).send);
    writeFileSync(join(lab.folder, `${workload.name}.${entrant.contender.name}.plans.txt`), plans.join('\n\n'));
  }
  const batch = await prepare(entrant, workload, 1);
  const before = entrant.trips();
  const statements = await lab.postgres.countStatements(batch.send);
  const trips = entrant.trips() - before;
  await batch.check();
  return { trips, statements };
}

/** Does the work, under the profiler if that was asked for. */
export async function profiled(lab: Lab, entrants: Entrant[], label: string, work: () => Promise<void>) {
  const watched = lab.profile ? entrants : [];
  for (const entrant of watched) await entrant.call('startProfile');
  await work();
  for (const entrant of watched) {
    await entrant.call('saveProfile', join(lab.folder, `${label}.${entrant.contender.name}.cpuprofile`));
  }
}

/** The same items, starting one later in each round, so that nobody always goes first. */
export function rotated<T>(items: readonly T[], round: number): T[] {
  const first = round % items.length;
  return [...items.slice(first), ...items.slice(0, first)];
}
