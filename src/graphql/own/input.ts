import type { InputPath } from '../../errors.ts';
import { memberNames, memberOf } from '../../filter/members.ts';
import { invalid } from '../../filter/operators.ts';
import type { Column, Entity, Relation } from '../../model/types.ts';
import { limitExceeded } from '../../runtime/limits.ts';
import { didYouMean } from '../../suggest.ts';
import { Refusal } from '../../values/refusal.ts';
import { isNumeric, isSettable } from '../../write/columns.ts';
import type { Operation } from '../../write/types.ts';

type RowKind = 'key' | 'increments' | 'create' | 'update' | 'save';
/** A row, a filter, a flag, a list of one shape, or an object of several. */
type Shape = RowKind | 'filter' | 'flag' | readonly [Shape] | Fields;
interface Fields {
  readonly [name: string]: Shape;
}

export const ARGUMENTS = {
  create: { data: 'create' },
  update: { where: 'key', data: 'update' },
  upsert: { where: 'key', create: 'create', update: 'update' },
  save: { data: 'save' },
  delete: { where: 'key' },
  createMany: { data: ['create'] },
  saveMany: { data: ['save'] },
  updateMany: { where: 'filter', data: 'update', all: 'flag' },
  deleteMany: { where: 'filter', all: 'flag' },
} as const satisfies Record<Operation, Fields>;

const ONE_IN_CREATE: Fields = { create: 'create', connect: 'key', connectOrCreate: { where: 'key', create: 'create' } };
const MANY_IN_CREATE: Fields = Object.fromEntries(Object.entries(ONE_IN_CREATE).map(([verb, one]) => [verb, [one]]));
const ONE: Fields = {
  ...ONE_IN_CREATE,
  update: 'update',
  upsert: { create: 'create', update: 'update' },
  delete: 'flag',
  disconnect: 'flag',
};
const MANY: Fields = {
  ...MANY_IN_CREATE,
  update: [ARGUMENTS.update],
  upsert: [ARGUMENTS.upsert],
  delete: ['key'],
  disconnect: ['key'],
  set: ['key'],
  replace: ['save'],
  updateMany: [{ where: 'filter', data: 'update' }],
  deleteMany: 'filter',
};

/**
 * Does for the arguments of a write from the user's code what GraphQL does for a client's: it refuses unknown names
 * and wrong shapes. Columns go by their Drizzle keys and take Drizzle's values, and hidden ones can be written.
 */
export function ownArguments(root: Entity, shape: Fields, args: unknown, maxDepth: number): Record<string, unknown> {
  function read(entity: Entity, shape: Shape, input: unknown, path: InputPath, depth: number): unknown {
    if (shape === 'flag') {
      if (typeof input !== 'boolean') throw invalid(`"${path.at(-1)}" takes true or false.`, path);
      return input;
    }
    if (isList(shape)) {
      const items = Array.isArray(input) ? input : [input];
      return Array.from(items, (item, index) => read(entity, shape[0], item, [...path, index], depth));
    }
    const entries = entriesOf(input, path);
    if (shape === 'filter') return input;
    if (typeof shape === 'string') return readRow(entity, shape, entries, path, depth);
    const result: Record<string, unknown> = {};
    for (const [name, value] of entries) {
      const inner = Object.hasOwn(shape, name) ? shape[name] : undefined;
      const names = Object.keys(shape);
      if (!inner) throw invalid(`"${name}" is none of ${names.join(', ')}.${didYouMean(name, names)}`, [...path, name]);
      if (value !== null) result[name] = read(entity, inner, value, [...path, name], depth);
    }
    const isVerbs = 'connect' in shape;
    const missing = isVerbs ? undefined : Object.keys(shape).find((name) => name !== 'all' && !(name in result));
    if (missing) throw invalid(`"${missing}" is required.`, [...path, missing]);
    return result;
  }

  function readRow(entity: Entity, kind: RowKind, entries: [string, unknown][], path: InputPath, depth: number) {
    if (depth > maxDepth) throw limitExceeded('depth', `The input is more than ${maxDepth} relations deep.`);
    const row: Record<string, unknown> = {};
    const isFlat = kind === 'key' || kind === 'increments';
    for (const [name, value] of entries) {
      const at = [...path, name];
      const member = memberOf(entity, name, true);
      if (member && !('target' in member)) {
        // A save takes back what was read, and a key finds a row by any column.
        if ((kind === 'create' || kind === 'update') && !isSettable(entity, member)) {
          throw invalid(`"${name}" gets its value by itself. Leave it out.`, at);
        }
        if (kind === 'increments' && !(isSettable(entity, member) && isNumeric(member))) {
          throw invalid(`"${name}" cannot be added to.`, at);
        }
        row[member.field] = apiValue(member, value, at);
      } else if (member && !isFlat) {
        row[name] = value === null ? null : read(member.target, shapeUnder(member, kind), value, at, depth + 1);
      } else if (name === '_ref' && kind !== 'update' && kind !== 'increments') {
        if (value !== null && typeof value !== 'string') throw invalid('"_ref" takes a string.', at);
        row._ref = value;
      } else if (name === '_inc' && kind === 'update') {
        if (value !== null) row._inc = readRow(entity, 'increments', entriesOf(value, at), at, depth);
      } else if (name !== '__typename') {
        const what = isFlat ? 'column' : 'field';
        throw invalid(
          `${entity.names.type} has no ${what} "${name}".${didYouMean(name, memberNames(entity, true))}`,
          at,
        );
      }
    }
    return row;
  }

  return read(root, shape, args, [], 0) as Record<string, unknown>;
}

function shapeUnder({ many }: Relation, kind: RowKind): Shape {
  if (kind === 'save') return many ? ['save'] : 'save';
  if (kind === 'create') return many ? MANY_IN_CREATE : ONE_IN_CREATE;
  return many ? MANY : ONE;
}

function isList(shape: Shape): shape is readonly [Shape] {
  return Array.isArray(shape);
}

function entriesOf(input: unknown, path: InputPath): [string, unknown][] {
  if (typeof input !== 'object' || input === null || Array.isArray(input)) throw invalid('Expected an object.', path);
  return Object.entries(input).filter(([, value]) => value !== undefined);
}

function apiValue(column: Column, value: unknown, path: InputPath): unknown {
  try {
    return value === null ? null : column.fromDrizzle(value);
  } catch (error) {
    throw error instanceof Refusal ? invalid(`"${column.field}" ${error.message}`, path) : error;
  }
}
