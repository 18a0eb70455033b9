import type { Entity } from '../../model/types.ts';
import type { Compiled } from '../../sql/write/index.ts';
import type { Tally } from '../../sql/write/stage.ts';
import { entryOf } from '../../write/collections.ts';

export interface ChangeCount {
  readonly entity: string;
  readonly created: number;
  readonly updated: number;
  readonly deleted: number;
  readonly unchanged: number;
}

export interface PlanStep {
  readonly field: string;
  readonly entity: string;
  readonly action: 'create' | 'update' | 'delete';
  readonly rows: number;
  readonly sql?: string | undefined;
}

export function changeCounts(
  tallies: readonly Tally[],
  counts: readonly number[],
  isShown: (entity: Entity) => boolean,
): ChangeCount[] {
  const totals = new Map<Entity, Record<Tally['action'], number>>();
  tallies.forEach(({ entity, action }, index) => {
    const count = counts[index] ?? 0;
    if (count > 0 && isShown(entity))
      entryOf(totals, entity, () => ({ create: 0, update: 0, delete: 0, named: 0 }))[action] += count;
  });
  return [...totals]
    .map(([{ names }, total]) => ({
      entity: names.type,
      created: total.create,
      updated: total.update,
      deleted: total.delete,
      unchanged: Math.max(total.named - total.update, 0),
    }))
    .sort((a, b) => (a.entity < b.entity ? -1 : 1));
}

/** The steps that wrote something, in the order in which they ran. */
export function planSteps(
  field: string,
  { tallies, statements }: Compiled,
  counts: readonly number[],
  explain: boolean,
): PlanStep[] {
  return tallies.flatMap(({ entity, action, statement }, index) => {
    const rows = counts[index] ?? 0;
    if (action === 'named' || statement === undefined || rows === 0) return [];
    return { field, entity: entity.names.type, action, rows, ...(explain && { sql: statements[statement]?.sql }) };
  });
}
