import type { Column, ForeignKey } from '../../model/types.ts';
import { comparable } from '../../values/comparable.ts';
import { blocksKeyChange, childColumns } from '../foreign-keys.ts';
import { soughtText } from '../planned.ts';
import type { Edit, Target } from '../types.ts';
import type { TableEdits, Usage } from './types.ts';
import { touches } from './usage.ts';

/** Whether some of these rows may be meant to end up under a changed key, as opposed to only leaving it. */
export function arrives(usage: Usage, foreignKey: ForeignKey, source: TableEdits): boolean {
  if (!touches(usage, foreignKey)) return false;
  if (foreignKey.onUpdate === 'cascade' || source.entity !== foreignKey.parent) return true;
  const pairs = foreignKey.pairs.filter((pair) => source.changing.has(pair.parent));
  const rekeying = source.stored.edits.filter((edit) => pairs.some((pair) => rekeys(edit, pair.parent)));
  // A wrong "no" ends in a refusal where the constraint blocks, but would cut the link unnoticed where it does not.
  const isRekeyed = mayBeAmong(new Set(rekeying.map((edit) => edit.target)), !blocksKeyChange(foreignKey));

  const [only] = pairs;
  const newKeys = only && pairs.length === 1 ? givenValues(source, only.parent) : undefined;
  return usage.edits.some((edit) => {
    const parent = edit.links.find((link) => link.foreignKey === foreignKey)?.parent;
    if (parent) return !edit.frame.when?.missing.includes(parent) && isRekeyed(parent);
    if (!pointsByColumns(edit, foreignKey)) return false;
    // The old key, written first, would be replaced by the foreign key's action instead of refused.
    if (!blocksKeyChange(foreignKey)) return true;
    const text = only && edit.values[only.child.index];
    return !only || !newKeys || text == null || newKeys.has(comparable(only.parent, text));
  });
}

/** Whether some of these rows may be put under a parent that the same write creates. */
export function mayJoinNew({ moving, stored }: TableEdits, usage: Usage, foreignKey: ForeignKey): boolean {
  if (!touches(usage, foreignKey)) return false;
  if (usage !== stored) return true;
  return usage.edits.some((edit) => {
    const links = edit.links.filter((link) => moving.has(link.foreignKey));
    return pointsByColumns({ ...edit, links }, foreignKey);
  });
}

function pointsByColumns(edit: Edit, foreignKey: ForeignKey): boolean {
  const columns = childColumns(foreignKey);
  return columns.some((column) => gives(edit, column)) && columns.every(({ index }) => edit.values[index] !== null);
}

/** Tells by their keys whether a target is the row of one of these. `ifUnknown` is the answer where the keys do not say. */
function mayBeAmong(targets: ReadonlySet<Target>, ifUnknown: boolean): (target: Target) => boolean {
  const [first] = targets;
  const sought = (first?.entity.columns ?? []).flatMap((column) => {
    const values = new Set([...targets].map((target) => soughtValue(target, column)));
    return values.has(undefined) ? [] : { column, values };
  });
  return (target) => {
    if (targets.has(target)) return true;
    if (!first || target.finds.length === 0) return false;
    const common = sought.filter(({ column }) => soughtValue(target, column) !== undefined);
    return common.length > 0
      ? common.every(({ column, values }) => values.has(soughtValue(target, column)))
      : ifUnknown;
  };
}

function soughtValue(target: Target, column: Column): string | undefined {
  const text = soughtText(target, column);
  return text == null ? undefined : comparable(column, text);
}

function gives({ values, increments, links }: Edit, column: Column): boolean {
  if (values[column.index] !== undefined || increments?.[column.index] !== undefined) return true;
  return links.some((link) => childColumns(link.foreignKey).includes(column));
}

function rekeys(edit: Edit, column: Column): boolean {
  if (edit.applies === 'new' || edit.target.finds.length === 0) return false;
  const text = edit.values[column.index];
  return text === undefined ? gives(edit, column) : text !== soughtText(edit.target, column);
}

/** The values that stored rows get in a column. Undefined if some are known only to the database. */
function givenValues({ stored }: TableEdits, column: Column): Set<string> | undefined {
  const texts = stored.edits.filter((edit) => rekeys(edit, column)).map((edit) => edit.values[column.index]);
  if (texts.includes(undefined)) return undefined;
  return new Set(texts.flatMap((text) => (text == null ? [] : comparable(column, text))));
}
