import { parseFilter } from '../../filter/parse.ts';
import type { Entity } from '../../model/types.ts';
import { isWritable } from '../columns.ts';
import type { Draft, Place } from '../draft.ts';
import { invalid } from '../errors.ts';
import { beneath, ifFound, ifMissing } from '../frames.ts';
import { at, type Path, spell } from '../path.ts';
import type { Edit, Input, Target } from '../types.ts';
import { scopeOf, type Under } from './keys.ts';
import { given, readIncrements, readValues } from './values.ts';
import { applyVerbs } from './verbs.ts';

const BULK_VERBS = ['create', 'connect', 'connectOrCreate', 'disconnect'];

export function createRow(draft: Draft, entity: Entity, data: Input, place: Place): Edit {
  return createIfMissing(draft, draft.target(entity, place, [], 'create'), data, place);
}

/** The values in `where` fill in what `data` leaves out. */
export function createIfMissing(draft: Draft, target: Target, data: Input, place: Place, where?: Input): Edit {
  const input = where ? filledIn(target.entity, data, where) : data;
  const edit = draft.edit(target, { path: place.path, frame: ifMissing(place.frame, target) }, 'new', input, where);
  edit.values = readValues(target.entity, input, place.path);
  label(draft, target, data, place.path);
  readRelations(draft, edit, data);
  return edit;
}

export function updateRow(draft: Draft, target: Target, data: Input, { path, frame }: Place, where?: Input): void {
  if (target.finds.length === 0) return;
  target.lock = true;
  const place = { path, frame: target.ifMissing === 'fail' ? frame : ifFound(frame, target) };
  const edit = draft.edit(target, place, 'stored', data, where);
  edit.explicit = true;
  edit.values = readValues(target.entity, data, path);
  edit.increments = readIncrements(edit, data);
  readRelations(draft, edit, data);
}

export function upsertRow(draft: Draft, target: Target, input: Input, { path, frame }: Place): void {
  const where = input.where as Input | undefined;
  updateRow(draft, target, input.update as Input, { path: at(path, 'update'), frame }, where);
  createIfMissing(draft, target, input.create as Input, { path: at(path, 'create'), frame }, where);
}

/** All rows that a filter matches. An empty one passes only with `all`. */
export function matchingRows(draft: Draft, entity: Entity, where: Input, place: Place, all: boolean, under?: Under) {
  const isEmpty = Object.values(where).every((value) => value === undefined);
  const filter = parseFilter(entity, where, {
    path: spell(place.path),
    access: draft.access,
    strict: !(all && isEmpty),
  });
  const within = scopeOf(under);
  return draft.target(
    entity,
    place,
    within?.parent.finds.length === 0 ? [] : [{ key: [], filter, within }],
    'skip',
    'many',
  );
}

export function label(draft: Draft, target: Target, data: Input, path: Path): void {
  const name = given(data, '_ref');
  if (typeof name !== 'string') return;
  const rows = draft.labels.get(name) ?? [];
  rows.push({ target, path: at(path, '_ref') });
  draft.labels.set(name, rows);
}

function readRelations(draft: Draft, edit: Edit, data: Input): void {
  let frame: Under['frame'] | undefined;
  for (const relation of edit.target.entity.relations) {
    const verbs = given(data, relation.name) as Input | null | undefined;
    if (!verbs) continue;
    frame ??= beneath(edit.frame, edit.target);
    const path = at(edit.path, relation.name);
    if (edit.target.role === 'many') checkBulkVerbs(verbs, relation.kind === 'parent', path);
    applyVerbs(draft, { edit, relation, frame }, verbs, path);
  }
}

function checkBulkVerbs(verbs: Input, holdsKey: boolean, path: Path): void {
  for (const [verb, value] of Object.entries(verbs)) {
    if (value == null || value === false || (holdsKey && BULK_VERBS.includes(verb))) continue;
    const message =
      'An update by filter changes only columns, and links whose key the rows hold. Update by key instead.';
    throw invalid(message, at(path, verb));
  }
}

function filledIn(entity: Entity, data: Input, where: Input): Input {
  const gaps = entity.columns.filter((column) => isWritable(entity, column) && given(data, column.field) === undefined);
  return { ...data, ...Object.fromEntries(gaps.map(({ field }) => [field, given(where, field)])) };
}
