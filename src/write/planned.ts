import type { Column } from '../model/types.ts';
import { parentColumnFor } from './foreign-keys.ts';
import type { Edit, KeyPart, Target } from './types.ts';

export function mayCreate({ applies }: Edit): boolean {
  return applies === 'new' || applies === 'both';
}

/** Whether the target may turn out to be a row that this write set creates. */
export function mayBeNew(target: Target): boolean {
  return target.ifMissing === 'create' || target.twin !== undefined;
}

/** The target that stands for the new row. */
export function newRowOf(target: Target): Target {
  return target.twin ?? target;
}

/** Where a column's value comes from if the row is new, or if it is stored. Undefined if no edit says. */
export function plannedPart({ edits }: Target, column: Column, as: 'new' | 'stored' = 'new'): KeyPart | undefined {
  let fallback: KeyPart | undefined;
  for (const edit of edits) {
    if (edit.applies === (as === 'new' ? 'stored' : 'new')) continue;
    const text = edit.values[column.index];
    if (text !== undefined) return { column, text };
    for (const { foreignKey, parent } of edit.links) {
      const source = parentColumnFor(foreignKey, column);
      if (source) return { column, from: parent, source };
    }
    const filled = edit.filled?.[column.index];
    if (filled?.kind === 'text') fallback = { column, text: filled.text };
  }
  return fallback;
}

/** The value that a column has if the row is found, where the key that finds it says so. */
export function soughtText({ finds }: Target, column: Column): string | null | undefined {
  if (finds.length !== 1) return undefined;
  const part = finds[0]?.key.find((each) => each.column === column);
  return part && !part.from ? part.text : undefined;
}

/** The value that a column has if the row is new, where the input spells it out for this row or one above it. */
export function plannedText(target: Target, column: Column): string | null | undefined {
  const seen = new Set([target]);
  let part = plannedPart(target, column);
  while (part?.from && !seen.has(part.from)) {
    const { from, source } = part;
    const sought = soughtText(from, source);
    if (sought !== undefined) return sought;
    seen.add(from);
    part = plannedPart(newRowOf(from), source);
  }
  return part?.from ? undefined : part?.text;
}
