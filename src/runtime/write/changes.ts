import type { Cell } from '../../drivers/types.ts';
import type { Column, Entity } from '../../model/types.ts';
import type { ChangeCells } from '../../sql/write/report.ts';
import type { Outcome } from '../../sql/write/stage.ts';
import { decode } from '../../values/decode.ts';
import { entryOf } from '../../write/collections.ts';
import type { Change, Values } from '../../write/hooks.ts';
import type { WriteSet } from '../../write/types.ts';
import type { Session } from '../session.ts';

export interface Audited {
  readonly writeSet: WriteSet;
  readonly outcomes: readonly Outcome[];
  readonly cell: Cell;
}

/** Calls each entity's `afterCommit` once, with its changes in the order of the steps and then of the input. */
export async function notifyHooks(session: Session, fields: readonly Audited[]): Promise<void> {
  const byEntity = new Map<Entity, Change[]>();
  for (const field of fields)
    for (const [entity, change] of readChanges(field)) entryOf(byEntity, entity, () => []).push(change);
  for (const [entity, changes] of byEntity) {
    try {
      await session.hooks.get(entity)?.afterCommit?.(changes, session.context);
    } catch (error) {
      session.report(error);
    }
  }
}

function* readChanges({ writeSet, outcomes, cell }: Audited): Generator<[Entity, Change]> {
  const [rows, roots] = JSON.parse(cell ?? '[[], []]') as [ChangeCells[], [number, unknown[]][]];
  const rootKeys = new Map(roots);
  const rootColumns = writeSet.entity.identity?.columns ?? [];
  for (const [position, n, beforeCells, afterCells, rootCells] of rows.sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
    const { entity, action } = outcomes[position] as Outcome;
    const before = valuesOf(entity.columns, beforeCells);
    const after = valuesOf(entity.columns, afterCells);
    const key = Object.fromEntries((entity.identity?.columns ?? []).map(({ key }) => [key, (after ?? before)?.[key]]));

    const part = writeSet.parts[n];
    const root = part?.frame.root ?? (part && 'target' in part ? part.target : part);
    const isChosenByFilter = root?.kind === 'target' && root.role === 'many';
    const ownKey = entity === writeSet.entity ? key : {};
    const rootKey = valuesOf(rootColumns, isChosenByFilter ? rootCells : rootKeys.get(root?.n ?? -1)) ?? ownKey;
    yield [
      entity,
      {
        entity: entity.names.type,
        action,
        key,
        before,
        after,
        root: { entity: writeSet.entity.names.type, key: rootKey },
      },
    ];
  }
}

function valuesOf(columns: readonly Column[], cells: readonly unknown[] | null | undefined): Values | undefined {
  return cells
    ? Object.fromEntries(columns.map((column, index) => [column.key, decode(column, cells[index])]))
    : undefined;
}
