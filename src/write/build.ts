import type { Access } from '../access/types.ts';
import type { Entity } from '../model/types.ts';
import { applyHooks } from './apply-hooks.ts';
import { askAboutConsequences } from './consequences.ts';
import { type Allowance, Draft } from './draft.ts';
import type { Hooks } from './hooks.ts';
import { readRootField } from './input/root.ts';
import { checkCreatable, checkLabels, checkNulls, fillDefaults } from './new-rows.ts';
import { exceptDeletedRows, exceptNamedRows, inheritFromNewParents } from './settle-finds.ts';
import { findPointers, joinTwins } from './twins.ts';
import type { Input, Operation, WriteSet } from './types.ts';

export interface RootField {
  readonly entity: Entity;
  readonly operation: Operation;
  /** As GraphQL has coerced them. */
  readonly args: Input;
}

export interface Caller {
  readonly access: Access;
  readonly hooks: Hooks;
  readonly context: object;
}

/** Async only for the user's hooks. The database is not asked. */
export async function buildWriteSet(field: RootField, caller: Caller, allowance: Allowance): Promise<WriteSet> {
  const { entity, operation, args } = field;
  const draft = new Draft(caller.access, allowance);
  const roots = readRootField(draft, entity, operation, args);
  for (const finish of draft.deferred) finish();

  await applyHooks(draft, caller.hooks, caller.context);
  const consequences = await askAboutConsequences(draft, caller.hooks, caller.context);
  fillDefaults(draft.edits);
  checkNulls(draft);

  inheritFromNewParents(draft.targets);
  exceptNamedRows(draft);
  joinTwins(draft.targets);
  checkLabels(draft);
  checkCreatable(draft);
  exceptDeletedRows(draft);
  findPointers(draft.targets, draft.edits);

  const { parts, targets, edits, removals, drops, refusals } = draft;
  return { entity, operation, roots, parts, targets, edits, removals, drops, refusals, consequences };
}
