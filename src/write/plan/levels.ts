import type { Target } from '../types.ts';

const VISITING = -1;

/** A target is looked for after those that its key, its scope, its exceptions and its condition depend on. */
export function findLevels(targets: readonly Target[], partCount: number): Target[][] {
  // Levels count from 1 here, so that 0 means "not seen yet".
  const known = new Int32Array(partCount);
  const ofLists = new Map<readonly Target[], number>();

  function highest(list: readonly Target[]): number {
    let level = ofLists.get(list);
    if (level === undefined) {
      ofLists.set(list, 0);
      level = list.reduce((most, target) => Math.max(most, levelOf(target)), 0);
      ofLists.set(list, level);
    }
    return level;
  }

  function levelOf(target: Target | undefined): number {
    if (!target || target.finds.length === 0) return 0;
    const seen = known[target.n] ?? 0;
    if (seen !== 0) return Math.max(seen, 0);
    known[target.n] = VISITING;
    const { when } = target.frame;
    let before = when ? Math.max(levelOf(when.found), highest(when.missing)) : 0;
    for (const { key, within, except } of target.finds) {
      before = Math.max(before, levelOf(within?.parent), except ? highest(except) : 0);
      for (const part of key) before = Math.max(before, levelOf(part.from));
    }
    known[target.n] = before + 1;
    return before + 1;
  }

  const levels: Target[][] = [];
  for (const target of targets) {
    const level = levelOf(target);
    while (levels.length < level) levels.push([]);
    levels[level - 1]?.push(target);
  }
  return levels;
}
