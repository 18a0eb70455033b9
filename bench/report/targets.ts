import { HEAP_LIMIT_MB } from '../harness/bulk.ts';
import type { Race, Results } from '../harness/results.ts';
import { conditionOf, fastest, figure, table } from './format.ts';

export interface Verdict {
  readonly work: string;
  readonly measure: string;
  readonly target: string;
  readonly value: number;
  readonly unit: string;
  readonly met: boolean;
}

type Bound = Pick<Verdict, 'target' | 'unit'> & { holds(value: number): boolean };

const bound =
  (words: string, holds: (value: number, limit: number) => boolean) =>
  (limit: number, unit = '×'): Bound => ({
    target: `${words} ${limit}${unit}`,
    unit,
    holds: (value) => holds(value, limit),
  });
const atMost = bound('at most', (value, limit) => value <= limit);
const atLeast = bound('at least', (value, limit) => value >= limit);
const over = bound('over', (value, limit) => value > limit);
const under = bound('under', (value, limit) => value < limit);

/** Nothing, if the run left out a part that the value needs. */
function verdict(work: string, measure: string, value: number | undefined, { holds, ...rest }: Bound): Verdict[] {
  return value === undefined || Number.isNaN(value) ? [] : [{ work, measure, value, ...rest, met: holds(value) }];
}

const ratio = (value = Number.NaN, base = Number.NaN) => value / base;

function ofRace(race: Race, races: readonly Race[]): Verdict[] {
  const { workload, title, delayMs } = race;
  const own = fastest(race, 'subject');
  const peer = fastest(race, 'peer');
  const work = `${title}, ${conditionOf(race)}`;
  const lead = (target: Bound) =>
    verdict(work, `lead over the fastest peer, ${peer?.title}`, ratio(peer?.medianMs, own?.medianMs), target);
  const ofFloor = (target: Bound) =>
    verdict(work, 'time against the floor', ratio(own?.medianMs, fastest(race, 'floor')?.medianMs), target);

  switch (workload) {
    case 'create-13':
    case 'create-401':
      return delayMs ? [...lead(atLeast(3)), ...ofFloor(atMost(1.5))] : lead(over(1));
    case 'save':
      return lead(delayMs ? atLeast(3) : over(1));
    case 'create-80000':
    case 'resave-80000': {
      const tenth = fastest(
        races.find((other) => `${other.workload}0` === workload),
        'subject',
      );
      return [
        ...ofFloor(atMost(2)),
        ...verdict(work, 'time against 8,000 rows', ratio(own?.medianMs, tenth?.medianMs), atMost(12)),
        ...verdict(
          work,
          'heap growth against 8,000 rows',
          ratio(own?.heap?.growthMb, tenth?.heap?.growthMb),
          atMost(12),
        ),
        ...verdict(work, 'peak heap', own?.heap?.peakMb, under(HEAP_LIMIT_MB, ' MB')),
      ];
    }
    case 'link':
    case 'deep-page':
      return verdict(
        title,
        'time against small data',
        ratio(own?.medianMs, fastest(race, 'variant')?.medianMs),
        atMost(1.5),
      );
    default:
      return lead(over(1));
  }
}

export function judge({ races, worker, coldStarts: cold }: Results): Verdict[] {
  return [
    ...races.flatMap((race) => ofRace(race, races)),
    ...verdict("The example's Worker", 'size, minified and gzipped', worker?.gzippedKib, atMost(300, ' KiB')),
    ...verdict("The example's Worker", 'CPU for a 13-row write, warm', worker?.cpuMs, atMost(10, ' ms')),
    ...verdict('Cold start, the example', 'time against a bare app', ratio(cold?.example, cold?.bare), atMost(2)),
    ...verdict('Cold start, 100 tables', 'time against 10 tables', ratio(cold?.tables100, cold?.tables10), atMost(12)),
    ...verdict('Cold start, 100 tables', 'time', cold?.tables100, under(500, ' ms')),
  ];
}

export function targetTable(verdicts: readonly Verdict[]): string {
  const rows = verdicts.map(({ work, measure, target, value, unit, met }) => [
    work,
    measure,
    target,
    figure(value) + unit,
    met ? 'met' : '**missed**',
  ]);
  return table([['Work', 'Measure', 'Target', 'Result', 'Verdict'], ...rows], 3);
}
