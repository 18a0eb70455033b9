import type { Column, Entity, ForeignKey } from '../model/types.ts';
import { hookValue } from './apply-hooks.ts';
import type { Draft } from './draft.ts';
import { childColumns, detachableColumns, fateOf, keyOf, toParent } from './foreign-keys.ts';
import type { Hooks } from './hooks.ts';
import { type Path, spell } from './path.ts';
import { cascadesFrom, victimOf } from './plan/deletion.ts';
import type { Consequence } from './types.ts';

/**
 * Runs `beforeWrite` for the rows that the input does not name: orphans, and those that a cascade reaches. Only the
 * database knows whether there are any, so each table is asked once, and its answer counts for all of them.
 */
export async function askAboutConsequences(draft: Draft, hooks: Hooks, context: object): Promise<Consequence[]> {
  if (![...hooks.values()].some((each) => each.beforeWrite)) return [];
  const consequences: Consequence[] = [];
  const ask = async (entity: Entity, detachedFrom: ForeignKey | undefined, path: Path) => {
    const beforeWrite = hooks.get(entity)?.beforeWrite;
    if (!beforeWrite) return;
    const nulled = detachedFrom ? detachableColumns(detachedFrom) : [];
    const values = Object.fromEntries(nulled.map((column) => [column.key, null]));
    const filled = new Map<Column, string | null>();
    const action = detachedFrom ? 'update' : 'delete';
    try {
      const returned = await beforeWrite({ action, values, key: undefined, inputPath: spell(path), context });
      for (const [key, value] of Object.entries((detachedFrom && returned) || {})) {
        if (value === undefined || Object.hasOwn(values, key)) continue;
        const { column, text } = hookValue(entity, key, value, path);
        filled.set(column, text);
      }
      consequences.push({ entity, detachedFrom, filled, refusal: undefined });
    } catch (error) {
      consequences.push({ entity, detachedFrom, filled, refusal: { error, inputPath: spell(path) } });
    }
  };
  for (const [foreignKey, path] of detached(draft)) await ask(foreignKey.child, foreignKey, path);
  for (const [entity, path] of deleted(draft)) await ask(entity, undefined, path);
  return consequences;
}

/** Each with the first place in the input that may cause it. */
function detached({ drops }: Draft): Map<ForeignKey, Path> {
  const places = new Map<ForeignKey, Path>();
  for (const drop of drops) {
    const foreignKey = keyOf(drop.relation);
    // A row that lets go of its own parent is named by the input, and has been through its hooks.
    if (drop.relation.kind === 'parent' || places.has(foreignKey)) continue;
    if (fateOf(drop) === 'detach') places.set(foreignKey, drop.path);
  }
  return places;
}

function deleted({ drops, edits, removals }: Draft): Map<Entity, Path> {
  const places = new Map<Entity, Path>();
  const causes = new Map<Entity, Path>();
  const note = (entity: Entity, path: Path, isAsked = true) => {
    if (!causes.has(entity)) causes.set(entity, path);
    if (isAsked && !places.has(entity)) places.set(entity, path);
  };
  const ownsParent = (foreignKey: ForeignKey) => toParent(foreignKey)?.orphans === 'delete';

  for (const { target, path } of removals) note(target.entity, path, false);
  for (const drop of drops) {
    const foreignKey = keyOf(drop.relation);
    if (fateOf(drop) === 'delete') note(foreignKey.child, drop.path);
    if (drop.relation.kind === 'parent' && ownsParent(foreignKey)) note(foreignKey.parent, drop.path);
  }
  for (const { target, applies, links, values, increments, path } of edits) {
    if (applies === 'new') continue;
    const isGiven = ({ index }: Column) => values[index] !== undefined || increments?.[index] !== undefined;
    for (const foreignKey of target.entity.foreignKeys.filter(ownsParent)) {
      const mayLeave = links.some((link) => link.foreignKey === foreignKey) || childColumns(foreignKey).some(isGiven);
      if (mayLeave) note(foreignKey.parent, path);
    }
  }
  for (const [entity, path] of causes) {
    for (const cascade of cascadesFrom(entity)) note(victimOf(cascade), path, cascade.kind !== 'database');
  }
  return places;
}
