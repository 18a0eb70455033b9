import type { Column, Entity, ForeignKey, Key, Relation } from '../../model/types.ts';
import { describeKeys } from '../../read/plan.ts';
import { encodeOperand } from '../../values/encode.ts';
import type { Draft, Place } from '../draft.ts';
import { invalid } from '../errors.ts';
import { at, type Path } from '../path.ts';
import type { Edit, Find, Frame, InheritedPart, Input, KeyPart, Target } from '../types.ts';
import { given, textOf } from './values.ts';

/** The row and the relation under which a part of the input stands. */
export interface Under {
  readonly edit: Edit;
  readonly relation: Relation;
  readonly frame: Frame;
}

export function inheritedParts(foreignKey: ForeignKey, from: Target): InheritedPart[] {
  return foreignKey.pairs.map((pair) => ({ column: pair.child, from, source: pair.parent }));
}

export function suppliedParts(under: Under | undefined): InheritedPart[] {
  return under?.relation.kind === 'children' ? inheritedParts(under.relation.foreignKey, under.edit.target) : [];
}

export function isComplete({ columns, nullsNotDistinct }: Key, parts: readonly KeyPart[]): boolean {
  return columns.every((column) =>
    parts.some((part) => part.column === column && (part.from || part.text !== null || nullsNotDistinct)),
  );
}

/** False if the row could only be stored under a parent that is new. */
export function canMatch({ key, within }: Find): boolean {
  if (within?.parent.finds.length === 0) return false;
  return !key.some(
    ({ from }) =>
      from?.finds.length === 0 &&
      from.entity.keys.some(({ columns }) =>
        columns.every((column) => key.some((part) => part.from === from && part.source === column)),
      ),
  );
}

export function readVersion({ version }: Entity, input: Input, path: Path): string | undefined {
  return (version && textOf(version, given(input, version.field), path, encodeOperand)) ?? undefined;
}

export interface Naming {
  readonly under?: Under | undefined;
  /** Only among the rows that `under` leads to. */
  readonly scoped: boolean;
  readonly ifMissing: Target['ifMissing'];
}

/** The row that a key input names. */
export function keyedTarget(draft: Draft, entity: Entity, where: Input, place: Place, naming: Naming): Target {
  if (given(where, '_ref') != null) {
    throw invalid('Only "connect" and "set" take a "_ref". Name the row by a key.', at(place.path, '_ref'));
  }
  const { under, scoped, ifMissing } = naming;
  const parts: KeyPart[] = [];
  for (const column of entity.columns) {
    const value = given(where, column.field);
    if (value === undefined || column === entity.version) continue;
    parts.push({ column, text: textOf(column, value, place.path, encodeOperand) });
  }
  const partFor = (column: Column) => parts.find((part) => part.column === column);

  let key = entity.keys.find((each) => isComplete(each, parts));
  if (!key) {
    const supplied = suppliedParts(under).filter((part) => !partFor(part.column));
    key = entity.keys.find((each) => isComplete(each, [...parts, ...supplied]));
    if (!key) throw invalid(`To name one ${entity.names.type}, give ${describeKeys(entity)}.`, place.path);
    for (const part of supplied) if (key.columns.includes(part.column)) parts.push(part);
  }

  const find: Find = { key: parts, within: scoped ? scopeOf(under) : undefined };
  const target = draft.target(entity, place, canMatch(find) ? [find] : [], ifMissing);
  target.version = readVersion(entity, where, place.path);
  target.sought = key.columns.map((column) => {
    const part = partFor(column);
    return part && !part.from ? part : { column };
  });
  return target;
}

export function scopeOf(under: Under | undefined): Find['within'] {
  return under && { relation: under.relation, parent: under.edit.target };
}

/** The row that a to-one relation leads to now. */
export function currentTarget(draft: Draft, under: Under, place: Place, ifMissing: Target['ifMissing']): Target {
  const find: Find = { key: [], within: scopeOf(under) };
  return draft.target(under.relation.target, place, canMatch(find) ? [find] : [], ifMissing);
}
