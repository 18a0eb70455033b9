import type { Column, Entity } from '../model/types.ts';
import { once } from '../once.ts';
import { entryOf, groupBy } from './collections.ts';
import { hasDefault, isRequired } from './columns.ts';
import type { Draft } from './draft.ts';
import { conflict, invalid, notFound } from './errors.ts';
import { toParent } from './foreign-keys.ts';
import { at } from './path.ts';
import { mayCreate, newRowOf, plannedPart } from './planned.ts';
import type { Edit, Target } from './types.ts';

/** Drizzle's `$defaultFn`, and a first version. */
export function fillDefaults(edits: readonly Edit[]): void {
  const defaulted = once((entity: Entity) =>
    entity.columns.filter((column) => column.defaultFn || (column === entity.version && !hasDefault(column))),
  );
  for (const edit of edits) {
    if (!mayCreate(edit)) continue;
    for (const column of defaulted(edit.target.entity)) {
      if (plannedPart(edit.target, column)) continue;
      edit.filled ??= [];
      edit.filled[column.index] = column.defaultFn?.() ?? { kind: 'text', text: '1' };
    }
  }
}

/** A row that could not be created has to exist. */
export function checkCreatable(draft: Draft): void {
  const twins = groupBy(
    draft.targets.filter((target) => target.twin),
    newRowOf,
  );
  const required = once((entity: Entity) => entity.columns.filter((column) => isRequired(entity, column)));
  const lacking = new Map<Target, Column | undefined>();
  for (const target of draft.targets) {
    if (target.ifMissing !== 'create') continue;
    const { entity, twin } = target;
    const columns = required(entity);
    const lacked = twin
      ? entryOf(lacking, twin, () =>
          columns.find((column) => !twins.get(twin)?.some((each) => plannedPart(each, column))),
        )
      : columns.find((column) => !plannedPart(target, column));
    const isReference = target.sought !== undefined && target.edits.every(saysOnlyKey);
    if (lacked) {
      mustExist(target, isReference ? notFound : (row) => lacks(row, lacked));
    } else if (isReference && target.role === 'row' && draft.access.rule(entity, 'create') === false) {
      mustExist(target, notFound);
    }
  }
  for (const [leader, group] of twins) {
    if (leader.ifMissing !== 'create' && group.every((each) => each.ifMissing !== 'create')) {
      for (const each of group) each.twin = undefined;
    }
  }
  for (const target of draft.targets) {
    if (target.ifMissing !== 'fail' || target.finds.length > 0 || target.twin) continue;
    draft.refuse(target, target.complaint?.(target) ?? notFound(target));
  }
}

function saysOnlyKey({ target, values, where, explicit }: Edit): boolean {
  const { columns, keys } = target.entity;
  const isKey = (column: Column) => keys.some((key) => key.columns.includes(column));
  return !where && !explicit && columns.every((column) => values[column.index] === undefined || isKey(column));
}

function mustExist(target: Target, complaint: Target['complaint']): void {
  target.ifMissing = 'fail';
  target.complaint = complaint;
  for (const edit of target.edits) if (edit.applies === 'both') edit.applies = 'stored';
}

function lacks(target: Target, column: Column): Error {
  const { entity, edits, path } = target;
  const foreignKey = entity.foreignKeys.find(({ pairs }) => pairs.some((pair) => pair.child === column));
  const relation = foreignKey && toParent(foreignKey);
  const ways = relation && !relation.hidden ? `"${column.field}" or "${relation.name}"` : `"${column.field}"`;
  return invalid(`A new ${entity.names.type} needs ${ways}.`, at(edits.find(mayCreate)?.path ?? path, column.field));
}

export function checkNulls(draft: Draft): void {
  for (const edit of draft.edits) {
    if (!edit.values.includes(null)) continue;
    const column = edit.target.entity.columns.find((each) => each.notNull && edit.values[each.index] === null);
    if (column) draft.refuse(edit, invalid(`"${column.field}" cannot be null.`, at(edit.path, column.field)));
  }
}

export function checkLabels({ labels }: Draft): void {
  for (const [first, ...others] of labels.values()) {
    const other = first && others.find(({ target }) => newRowOf(target) !== newRowOf(first.target));
    if (other) throw conflict('Two rows have the same "_ref". Give each its own.', first.path, other.path);
  }
}
