import type { ColdStarts, Race, Results, Timing } from '../harness/results.ts';
import { conditionOf, fastest, figure, table } from './format.ts';

/** All that is known of one race. */
export function raceTable(race: Race): string {
  const base = fastest(race, 'subject')?.medianMs ?? Number.NaN;
  const columns: Record<string, (timing: Timing) => string | number> = {
    [`${race.title}, ${conditionOf(race)}`]: (timing) => timing.title,
    'Median ms': (timing) => timing.medianMs,
    p95: (timing) => timing.p95Ms,
    Ratio: (timing) => timing.medianMs / base,
    'Per s': (timing) => timing.perSecond,
    Trips: (timing) => String(timing.trips),
    Statements: (timing) => String(timing.statements),
    'Node CPU': (timing) => timing.cpuMs,
    'PG CPU': (timing) => timing.databaseCpuMs,
    Requests: (timing) => String(timing.requests),
    ...(race.timings[0]?.heap && {
      'Peak MB': (timing: Timing) => timing.heap!.peakMb,
      'Growth MB': (timing: Timing) => timing.heap!.growthMb,
    }),
  };
  const cell = (value: string | number) => (typeof value === 'number' ? figure(value) : value);
  const rows = race.timings.map((timing) => Object.values(columns).map((column) => cell(column(timing))));
  return table([Object.keys(columns), ...rows]);
}

/** One table for each workload, with its conditions side by side. */
export function workloadTables({ races }: Results): string {
  const tables = [...Map.groupBy(races, (race) => race.title)].map(([title, group]) => {
    const { timings } = group[0]!;
    const time = ({ medianMs, p95Ms }: Timing) => `${figure(medianMs)} (${figure(p95Ms)})`;
    const rows = timings.map(({ title, trips, statements, heap }, index) => [
      title,
      String(trips),
      String(statements),
      ...group.map((race) => time(race.timings[index]!)),
      ...(heap ? [heap.peakMb, heap.growthMb].map(figure) : []),
    ]);
    const memory = timings[0]?.heap ? ['Peak heap, MB', 'Growth, MB'] : [];
    return table([[title, 'Trips', 'Statements', ...group.map(conditionOf), ...memory], ...rows]);
  });
  return tables.join('\n\n');
}

const APPS: Record<keyof ColdStarts, string> = {
  bare: 'Bare Yoga and Pothos: one field, no database',
  byHand: 'The same, its field read through Drizzle and neon-http',
  example: 'The example',
  tables10: 'writeset, 10 tables',
  tables100: 'writeset, 100 tables',
};

export function coldStartTable({ coldStarts }: Results): string {
  const rows = Object.entries(coldStarts ?? {}).map(([name, ms]) => [APPS[name as keyof ColdStarts], figure(ms)]);
  return table([['Cold start, to the first answer', 'Median ms'], ...rows]);
}

export function setUpTable({ setUp }: Results): string {
  return table([['Part', 'As measured'], ...Object.entries(setUp)], 2);
}
