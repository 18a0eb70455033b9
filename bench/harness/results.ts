import type { Contender } from '../contenders/index.ts';
import type { Condition } from '../workloads/types.ts';
import { median, percentile, sum } from './statistics.ts';
import type { Turn } from './turn.ts';

export interface Counts {
  readonly trips: number;
  readonly statements: number;
}

export interface Timing extends Pick<Contender, 'name' | 'title' | 'role'>, Counts {
  readonly requests: number;
  readonly medianMs: number;
  readonly p95Ms: number;
  readonly perSecond: number;
  /** Means for one request. */
  readonly cpuMs: number;
  readonly databaseCpuMs: number;
  /** The highest use of the heap, and the median of how far a request raised it. */
  readonly heap?: { readonly peakMb: number; readonly growthMb: number };
}

/** One workload under one condition. */
export interface Race extends Condition {
  readonly workload: string;
  readonly title: string;
  readonly timings: readonly Timing[];
}

export interface WorkerCosts {
  readonly gzippedKib: number;
  readonly cpuMs: number;
}

/** Median milliseconds to the first answer. */
export type ColdStarts = Readonly<Record<'bare' | 'byHand' | 'example' | 'tables10' | 'tables100', number>>;

export interface Results {
  /** Hardware and versions. */
  readonly setUp: Readonly<Record<string, string>>;
  readonly races: Race[];
  worker?: WorkerCosts;
  coldStarts?: ColdStarts;
}

export function summarise({ name, title, role }: Contender, counts: Counts, turns: readonly Turn[]): Timing {
  const times = turns.flatMap((turn) => turn.times);
  const mean = (key: 'wallMs' | 'cpuMs' | 'databaseCpuMs') => sum(turns.map((turn) => turn[key])) / times.length;
  return {
    name,
    title,
    role,
    ...counts,
    requests: times.length,
    medianMs: median(times),
    p95Ms: percentile(times, 0.95),
    perSecond: 1000 / mean('wallMs'),
    cpuMs: mean('cpuMs'),
    databaseCpuMs: mean('databaseCpuMs'),
  };
}
