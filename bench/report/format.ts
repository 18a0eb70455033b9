import type { Race, Timing } from '../harness/results.ts';
import type { Condition } from '../workloads/types.ts';

/** Fewer decimals as the number grows. */
export function figure(value: number): string {
  if (Number.isNaN(value)) return '–';
  const decimals = value < 10 ? 2 : value < 100 ? 1 : 0;
  return value.toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export function conditionOf({ delayMs, clients }: Condition): string {
  return `${delayMs} ms${clients > 1 ? `, ${clients} clients` : ''}`;
}

/** Markdown that also lines up in a terminal. The first `textColumns` are aligned left. */
export function table(rows: readonly (readonly string[])[], textColumns = 1): string {
  const [head = [], ...body] = rows;
  const widths = head.map((_, column) => Math.max(3, ...rows.map((row) => row[column]?.length ?? 0)));
  const line = (cell: (column: number, width: number) => string) =>
    `| ${widths.map((width, column) => cell(column, width)).join(' | ')} |`;
  const padded = (row: readonly string[]) =>
    line((column, width) => (row[column] ?? '')[column < textColumns ? 'padEnd' : 'padStart'](width));
  const rule = line((column, width) => (column < textColumns ? '-' : ':').padStart(width, '-'));
  return [padded(head), rule, ...body.map(padded)].join('\n');
}

export function fastest(race: Race | undefined, role: Timing['role']): Timing | undefined {
  return race?.timings.filter((timing) => timing.role === role).sort((a, b) => a.medianMs - b.medianMs)[0];
}
