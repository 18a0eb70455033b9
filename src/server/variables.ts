import {
  GraphQLError,
  type GraphQLInputField,
  type GraphQLInputObjectType,
  type GraphQLInputType,
  type GraphQLLeafType,
  type GraphQLSchema,
  isInputObjectType,
  isListType,
  isNonNullType,
  isObjectType,
  isSpecifiedScalarType,
} from 'graphql';
import type { InputPath } from '../errors.ts';
import { didYouMean } from '../suggest.ts';

/** Coercion stops at this many faults, as a fault in one row of an import is usually in all. */
const MAX_FAULTS = 20;

export interface Fault {
  /** From the variable's value down. */
  readonly path: InputPath;
  readonly message: string;
}

interface Walk {
  readonly path: (string | number)[];
  readonly faults: Fault[];
}

type Coerce = (value: unknown, walk: Walk) => unknown;

export type Coercer = (value: unknown, type: GraphQLInputType) => { value: unknown; faults: readonly Fault[] };

/**
 * Input coercion as the specification has it, with three differences from graphql-js: a save input drops what can be
 * read but not written, faults have paths and quote no input, and a row costs the fields that it has, not all that
 * its type has.
 */
export function createCoercer(schema: GraphQLSchema): Coercer {
  const objects = new Map<GraphQLInputObjectType, Coerce>();

  function forType(type: GraphQLInputType): Coerce {
    const nullable = isNonNullType(type) ? type.ofType : type;
    const coerce = isListType(nullable)
      ? forList(forType(nullable.ofType))
      : isInputObjectType(nullable)
        ? forObject(nullable)
        : forLeaf(nullable);
    const onNull: Coerce = isNonNullType(type)
      ? (_, walk) => fail(walk, `Expected ${type}, but got null.`)
      : () => null;
    return (value, walk) => (value === null || value === undefined ? onNull(value, walk) : coerce(value, walk));
  }

  function forObject(type: GraphQLInputObjectType): Coerce {
    const known = objects.get(type);
    if (known) return known;
    // On first use only: types refer to each other in circles, and most are never reached.
    let coerce: Coerce | undefined;
    const lazy: Coerce = (value, walk) => {
      coerce ??= compileObject(type, forType, ignoredFields(schema, type));
      return coerce(value, walk);
    };
    objects.set(type, lazy);
    return lazy;
  }

  return (value, type) => {
    const walk: Walk = { path: [], faults: [] };
    return { value: forType(type)(value, walk), faults: walk.faults };
  };
}

function ignoredFields(schema: GraphQLSchema, type: GraphQLInputObjectType): Set<string> {
  const readAs = (type.extensions.writeset as { readAs?: string } | undefined)?.readAs;
  if (readAs === undefined) return new Set();
  const read = schema.getType(readAs);
  return new Set(['__typename', ...(isObjectType(read) ? Object.keys(read.getFields()) : [])]);
}

function compileObject(
  type: GraphQLInputObjectType,
  forType: (type: GraphQLInputType) => Coerce,
  ignored: ReadonlySet<string>,
): Coerce {
  const all = Object.values(type.getFields());
  const fields = new Map(all.map((field) => [field.name, forType(field.type)]));
  const needed = all.filter((field) => field.defaultValue !== undefined || isNonNullType(field.type));
  // Plain objects are much smaller and faster, but a column called "constructor" would seem to be given in one.
  const shadowed = all.some((field) => field.name in Object.prototype);

  return (value, walk) => {
    if (typeof value !== 'object' || Array.isArray(value)) {
      return fail(walk, `Expected an object of type ${type}, but got ${kindOf(value)}.`);
    }
    const given = value as Record<string, unknown>;
    const result: Record<string, unknown> = shadowed ? Object.create(null) : {};
    for (const name of Object.keys(given)) {
      if (walk.faults.length >= MAX_FAULTS) return undefined;
      const coerce = fields.get(name);
      if (given[name] === undefined || (!coerce && ignored.has(name))) continue;
      walk.path.push(name);
      if (coerce) result[name] = coerce(given[name], walk);
      else fail(walk, unknownField(type, name));
      walk.path.pop();
    }
    for (const field of needed) if (!Object.hasOwn(result, field.name)) fillIn(result, field, walk);
    if (type.isOneOf && (Object.keys(result).length !== 1 || Object.values(result)[0] === null)) {
      fail(walk, `${type} takes exactly one field, and not null.`);
    }
    return result;
  };
}

function unknownField(type: GraphQLInputObjectType, name: string): string {
  const shown = name.slice(0, 60);
  return `Field "${shown}" is not defined by type "${type}".${didYouMean(shown, Object.keys(type.getFields()))}`;
}

function fillIn(result: Record<string, unknown>, field: GraphQLInputField, walk: Walk): void {
  if (field.defaultValue !== undefined) {
    result[field.name] = field.defaultValue;
    return;
  }
  walk.path.push(field.name);
  fail(walk, `Field "${field.name}" of required type "${field.type}" was not provided.`);
  walk.path.pop();
}

function forList(coerceItem: Coerce): Coerce {
  return (value, walk) => {
    const items = Array.isArray(value) ? value : [value];
    return items.map((item, index) => {
      if (walk.faults.length >= MAX_FAULTS) return undefined;
      walk.path.push(index);
      const result = coerceItem(item, walk);
      walk.path.pop();
      return result;
    });
  };
}

function forLeaf(type: GraphQLLeafType): Coerce {
  const simple = isSpecifiedScalarType(type) || 'getValues' in type;
  return (value, walk) => {
    let reason = '';
    // The messages of graphql-js quote the value, however large, and search it for suggestions.
    if (!simple || typeof value !== 'object') {
      try {
        const parsed = type.parseValue(value);
        if (parsed !== undefined) return parsed;
      } catch (error) {
        const quotable = !simple || typeof value !== 'string' || value.length <= 60;
        if (error instanceof Error && quotable) reason = error.message;
        if (reason && error instanceof GraphQLError) return fail(walk, reason);
      }
    }
    return fail(walk, reason ? `Expected ${type}. ${reason}` : `Expected ${type}, but got ${kindOf(value)}.`);
  };
}

function kindOf(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

function fail(walk: Walk, message: string): undefined {
  if (walk.faults.length < MAX_FAULTS) walk.faults.push({ path: [...walk.path], message });
  return undefined;
}
