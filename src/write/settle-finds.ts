import type { Entity } from '../model/types.ts';
import { entryOf } from './collections.ts';
import type { Draft } from './draft.ts';
import { TOP } from './frames.ts';
import { NAMED_BY_PRIMARY_KEY } from './input/save.ts';
import { plannedPart } from './planned.ts';
import type { Find, KeyPart, Target } from './types.ts';

/** A parent that is new still supplies what it is given, such as a tenant, to the keys of rows that exist. */
export function inheritFromNewParents(targets: readonly Target[]): void {
  for (const target of targets) {
    if (!target.finds.some(inheritsPartly)) continue;
    target.finds = target.finds.flatMap((find) => {
      if (!inheritsPartly(find)) return [find];
      const key = find.key.map((part) => (part.from?.ifMissing === 'create' ? ifParentIsNew(part) : part));
      const asStored = find.key.every((part) => part.from?.finds.length !== 0) ? [find] : [];
      return key.every((part) => part !== undefined) ? [...asStored, { ...find, key }] : asStored;
    });
  }
}

function inheritsPartly({ key, within }: Find): boolean {
  if (within || !key.some((part) => part.from)) return false;
  const isWhole = (from: Target) =>
    from.entity.keys.some(({ columns }) =>
      columns.every((column) => key.some((part) => part.from === from && part.source === column)),
    );
  return key.some(({ from }) => from?.ifMissing === 'create' && !isWhole(from));
}

function ifParentIsNew(start: KeyPart): KeyPart | undefined {
  const seen = new Set<Target>();
  let part: KeyPart | undefined = start;
  while (part?.from && (seen.size === 0 || part.from.finds.length === 0)) {
    if (seen.has(part.from)) return undefined;
    seen.add(part.from);
    part = plannedPart(part.from, part.source);
  }
  return part && { ...part, column: start.column };
}

/** A saved row is never matched by another key to a row that the field names by primary key. */
export function exceptNamedRows(draft: Draft): void {
  const targets = [...draft.targets];
  const named = new Map<Entity, Target[]>();
  for (const target of targets) {
    if (target.finds[0]?.except !== NAMED_BY_PRIMARY_KEY) continue;
    const except = entryOf(named, target.entity, () => namedByPrimaryKey(draft, target.entity, targets));
    target.finds = target.finds.map((find) => ({ ...find, except: except.length > 0 ? except : undefined }));
  }
}

function namedByPrimaryKey(draft: Draft, entity: Entity, targets: readonly Target[]): Target[] {
  const columns = entity.primaryKey?.columns;
  return targets.flatMap((target) => {
    const find = target.entity === entity && target.role === 'row' ? target.finds[0] : undefined;
    if (!find || !columns?.every((column) => find.key.some((part) => part.column === column))) return [];
    if (!find.within && !target.frame.when) return [target];
    // Free of its parent, which may be found by the very key that waits for this one.
    return [draft.target(entity, { path: target.path, frame: TOP }, [{ key: find.key }], 'skip')];
  });
}

/** Where a row is deleted and one with the same key is created, `connect` means the new one. */
export function exceptDeletedRows({ targets, removals }: Draft): void {
  const deleted = new Map<Entity, Target[]>();
  for (const { target } of removals) entryOf(deleted, target.entity, () => []).push(target);
  for (const target of targets) {
    const except = target.twin && target.ifMissing === 'fail' ? deleted.get(target.entity) : undefined;
    if (except) target.finds = target.finds.map((find) => ({ ...find, except }));
  }
}
