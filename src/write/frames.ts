import type { Frame, Target } from './types.ts';

export const TOP: Frame = { when: undefined, root: undefined, owner: undefined, depth: 0 };

/** For the parts that stand in a row's relations. */
export function beneath(frame: Frame, row: Target): Frame {
  const isVersioned = row.entity.version !== undefined && row.role === 'row' && row.finds.length > 0;
  return { when: frame.when, root: frame.root ?? row, owner: isVersioned ? row : frame.owner, depth: frame.depth + 1 };
}

/** A row is found only if its own condition holds, so that one need not be repeated. */
export function ifFound(frame: Frame, row: Target): Frame {
  return { ...frame, when: { found: row, missing: [] } };
}

export function ifMissing(frame: Frame, row: Target): Frame {
  if (row.finds.length === 0) return frame;
  return { ...frame, when: { found: frame.when?.found, missing: [...(frame.when?.missing ?? []), row] } };
}
