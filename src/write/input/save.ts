import { WritesetError } from '../../errors.ts';
import type { Column, Entity, Key, Relation } from '../../model/types.ts';
import { hasDefault, isGenerated, isWritable } from '../columns.ts';
import type { Draft, Place } from '../draft.ts';
import { invalid } from '../errors.ts';
import { beneath } from '../frames.ts';
import { at, spell } from '../path.ts';
import type { Edit, Find, Input, KeyPart, Target, Texts } from '../types.ts';
import { canMatch, inheritedParts, isComplete, readVersion, suppliedParts, type Under } from './keys.ts';
import { link } from './links.ts';
import { label } from './rows.ts';
import { given, readValues, textOf } from './values.ts';
import { drop, sayingOf } from './verbs.ts';

/** Stands for the rows that the field names by primary key, which are known only when all of it is read. */
export const NAMED_BY_PRIMARY_KEY: readonly Target[] = [];

/** A row in the shape in which it was read. Under a relation it is linked as well. */
export function saveRow(draft: Draft, entity: Entity, data: Input, place: Place, under?: Under): Target {
  const { target, edit } = readRow(draft, entity, data, place, under);
  if (under) link(draft, under, target, place, edit);
  return target;
}

function readRow(draft: Draft, entity: Entity, data: Input, place: Place, under: Under | undefined) {
  const values = readValues(entity, data, place.path);
  const target = draft.target(entity, place, [], 'create');
  const edit = draft.edit(target, place, 'new', data);
  target.version = readVersion(entity, data, place.path);
  // Rows that many others refer to would make all their writers wait for each other.
  target.lock = !under || under.relation.kind === 'children' || target.version !== undefined;
  label(draft, target, data, place.path);

  const present = entity.relations.filter((each) => given(data, each.name) !== undefined);
  // The rows that this one refers to may be part of its key, so they come first.
  const parents = present.length === 0 ? [] : readParents(draft, edit, present, data);
  const supplied = suppliedParts(under);
  const inherited = parents.flatMap(({ relation, parent }) => inheritedParts(relation.foreignKey, parent));
  identify(edit, values, data, inherited.length > 0 ? [...inherited, ...supplied] : supplied);
  // The list that a row stands in says who its parent is, whatever the column said when it was read.
  for (const { column } of supplied) values[column.index] = undefined;
  for (const column of entity.primaryKey?.columns ?? []) if (column.readOnly) values[column.index] = undefined;
  edit.values = values;

  if (present.length > 0) {
    const frame = beneath(place.frame, target);
    for (const { relation, parent, path } of parents) link(draft, { edit, relation, frame }, parent, { path, frame });
    for (const relation of present) replace(draft, { edit, relation, frame }, given(data, relation.name));
  }
  return { target, edit };
}

function readParents(draft: Draft, edit: Edit, relations: readonly Relation[], data: Input) {
  const { target } = edit;
  const owner = target.entity.version ? target : edit.frame.owner;
  const frame = { ...beneath(edit.frame, target), owner };
  return relations.flatMap((relation) => {
    const input = given(data, relation.name) as Input | null;
    if (relation.kind !== 'parent' || input === null) return [];
    const place = { path: at(edit.path, relation.name), frame };
    draft.countRow(place);
    const read = () => readRow(draft, relation.target, input, place, { edit, relation, frame }).target;
    const isRepeatable = isFlatWithKey(relation.target, input);
    const subject = `save ${relation.target.index} ${owner?.n}`;
    const parent = isRepeatable ? draft.shared(frame, sayingOf(subject, input), read) : read();
    return [{ relation, parent, path: place.path }];
  });
}

function isFlatWithKey({ primaryKey, relations }: Entity, input: Input): boolean {
  const hasKey = primaryKey?.columns.every((column) => given(input, column.field) != null) ?? false;
  return hasKey && relations.every((relation) => given(input, relation.name) === undefined);
}

function replace(draft: Draft, under: Under, input: unknown): void {
  const { edit, relation, frame } = under;
  const path = at(edit.path, relation.name);
  if (relation.kind === 'parent' && input !== null) return;
  if (relation.many && input === null) {
    throw invalid(`"${relation.name}" is a list. Give [] to empty it, or leave it out to keep it.`, path);
  }
  drop(draft, under, { path, frame }, relation.kind === 'parent' ? 'disconnect' : 'replace');
  const save = (item: unknown, place: Place) => {
    draft.countRow(place);
    saveRow(draft, relation.target, item as Input, place, under);
  };
  if (Array.isArray(input)) for (const [index, item] of input.entries()) save(item, { path: at(path, index), frame });
  else if (input !== null) save(input, { path, frame });
}

/** Settles how the row is found. Its own columns say where it is now, and win over what other rows supply. */
function identify(edit: Edit, values: Texts, data: Input, inherited: readonly KeyPart[]): void {
  const { target, path } = edit;
  const { entity } = target;
  const { primaryKey } = entity;
  const saysNew = primaryKey?.columns.filter((column) => hasDefault(column) && given(data, column.field) === null);
  if (saysNew?.length) {
    for (const column of saysNew) values[column.index] = undefined;
    return;
  }

  const partOf = (column: Column): KeyPart | undefined => {
    const value = given(data, column.field);
    const text = value === undefined ? undefined : (values[column.index] ?? textOf(column, value, path));
    const part = text == null ? inherited.find((each) => each.column === column) : undefined;
    return part ?? (text === undefined ? undefined : { column, text });
  };
  const partsOf = (key: Key): KeyPart[] | undefined => {
    const parts = key.columns.map(partOf);
    return parts.every((part) => part !== undefined) && isComplete(key, parts) ? parts : undefined;
  };

  const byPrimaryKey = primaryKey && partsOf(primaryKey);
  const finds: Find[] = byPrimaryKey
    ? [{ key: byPrimaryKey }]
    : entity.keys.flatMap((each) => {
        const key = partsOf(each);
        return key ? { key, except: NAMED_BY_PRIMARY_KEY } : [];
      });
  if (byPrimaryKey?.some(({ column, from }) => !from && (isGenerated(column) || !isWritable(entity, column)))) {
    target.ifMissing = 'fail';
    target.complaint = cannotReturn;
  }
  target.finds = finds.every(canMatch) ? finds : finds.filter(canMatch);
  if (target.ifMissing === 'create') target.sought = finds[0]?.key.map(({ column }) => ({ column }));
  edit.applies = target.ifMissing === 'fail' ? 'stored' : target.finds.length > 0 ? 'both' : 'new';
}

function cannotReturn({ entity, path }: Target): Error {
  const message = `No ${entity.names.type} has this key. It may have been deleted; to add a new one, leave the key out.`;
  return new WritesetError('NOT_FOUND', message, { inputPath: spell(path) });
}
