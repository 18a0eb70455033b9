import { readdirSync, readFileSync } from 'node:fs';

/** The CPU time that a process's threads have had. Only Linux tells: elsewhere this is NaN. */
export function cpuMsOf(pid: number): number {
  try {
    const nanoseconds = readdirSync(`/proc/${pid}/task`).map((thread) =>
      Number.parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, 'utf8'), 10),
    );
    return nanoseconds.reduce((sum, each) => sum + each) / 1e6;
  } catch {
    return Number.NaN;
  }
}
