import {
  type DocumentNode,
  type ExecutionArgs,
  type FieldNode,
  type GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLResolveInfo,
  isLeafType,
  isListType,
  isNonNullType,
  responsePathAsArray,
} from 'graphql';
import { isLoaded, preloaded } from '../read/row.ts';
import { meaningOf } from './meaning.ts';
import { collectSubfields, type SelectionInfo } from './selection.ts';

type Shape = (value: unknown) => unknown;
type Parent = Record<string | number, unknown>;

interface Execution {
  readonly document: DocumentNode;
  readonly lists: { readonly path: readonly (string | number)[]; readonly items: unknown }[];
  /** By a field's nodes. Null where the executor has to do the work. */
  readonly shapes: Map<readonly FieldNode[], Shape | null>;
}

const executions = new WeakMap<object, Execution>();

/**
 * Executing a list field by field costs far more than reading it. So where everything under a list is a generated
 * field that no plugin has wrapped, its resolver builds that part of the response itself and hands the executor an
 * empty list, which this wrapper replaces afterwards. Whatever is out of the ordinary, any error included, is left
 * to the executor, so the response is the same either way.
 */
export function withDirectResults<Args extends Pick<ExecutionArgs, 'schema' | 'document' | 'contextValue'>, Result>(
  execute: (args: Args) => Result,
): (args: Args) => Promise<Awaited<Result>> {
  return async (args): Promise<Awaited<Result>> => {
    const { schema, contextValue: context } = args;
    const isIncremental = schema.getDirective('defer') ?? schema.getDirective('stream');
    if (isIncremental || typeof context !== 'object' || !context || executions.has(context)) return await execute(args);
    const execution: Execution = { document: args.document, lists: [], shapes: new Map() };
    executions.set(context, execution);
    try {
      const result = await execute(args);
      for (const { path, items } of execution.lists) {
        // An error beside the list may have made one of its ancestors null.
        const parent = path
          .slice(0, -1)
          .reduce((value, key) => value?.[key] as Parent | undefined, (result as { data?: Parent }).data);
        if (parent) parent[path.at(-1) as string] = items;
      }
      return result;
    } finally {
      executions.delete(context);
    }
  };
}

/** What the resolver of a generated field returns for `value`. Only lists are built directly. */
export function directResult<Value>(value: Value, context: unknown, info: GraphQLResolveInfo): Value | never[] {
  if (!Array.isArray(value) || value.length === 0) return value;
  const execution = executions.get(context as object);
  // A resolver may execute a document of its own with the request's context.
  if (!execution?.document.definitions.includes(info.operation)) return value;
  try {
    let shape = execution.shapes.get(info.fieldNodes);
    if (shape === undefined) {
      execution.shapes.set(info.fieldNodes, null);
      shape = isUnwrapped(info.parentType, info.fieldName) ? shapeOf(info.returnType, info.fieldNodes, info) : null;
      execution.shapes.set(info.fieldNodes, shape);
    }
    if (!shape) return value;
    execution.lists.push({ items: shape(value), path: responsePathAsArray(info.path) });
    return [];
  } catch {
    return value;
  }
}

/** Whether a field still has the resolver that it was defined with. */
export function isUnwrapped(type: GraphQLObjectType, name: string): boolean {
  const field = type.getFields()[name];
  return field !== undefined && field.resolve === field.extensions.pothosOriginalResolve;
}

function giveUp(): never {
  throw new Error('Left to the executor.');
}

function shapeOf(type: GraphQLOutputType, nodes: readonly FieldNode[], info: SelectionInfo): Shape {
  const inner = isNonNullType(type) ? type.ofType : type;
  let shape: Shape;
  if (isLeafType(inner)) {
    shape = (value) => inner.serialize(value) ?? giveUp();
  } else if (isListType(inner)) {
    const item = shapeOf(inner.ofType, nodes, info);
    shape = (value) => (value as unknown[]).map(item);
  } else {
    shape = objectShape(inner as GraphQLObjectType, nodes, info);
  }
  const isNullable = inner === type;
  return (value) => (value != null ? shape(value) : value === null && isNullable ? null : giveUp());
}

function objectShape(type: GraphQLObjectType, nodes: readonly FieldNode[], info: SelectionInfo): Shape {
  if (type.isTypeOf) giveUp();
  const keys: string[] = [];
  const values: ((source: Parent) => unknown)[] = [];
  for (const [key, group] of collectSubfields(nodes, type.name, info)) {
    if (key === '__proto__') giveUp();
    keys.push(key);
    values.push(fieldShape(type, group, info));
  }
  return (source) => {
    const object: Parent = {};
    for (let index = 0; index < keys.length; index++) {
      object[keys[index] as string] = (values[index] as Shape)(source);
    }
    return object;
  };
}

function fieldShape(type: GraphQLObjectType, nodes: readonly FieldNode[], info: SelectionInfo) {
  const node = nodes[0] as FieldNode;
  const name = node.name.value;
  if (name === '__typename') return () => type.name;
  const field = type.getFields()[name] ?? giveUp();
  const meaning = meaningOf(field);
  if (!meaning || meaning.kind === 'computed' || !isUnwrapped(type, name)) giveUp();
  const shape = shapeOf(field.type, nodes, info);
  if (meaning.kind === 'property') return (source: Parent) => shape(source[name]);
  if (meaning.kind !== 'column') return (row: Parent) => shape(preloaded(row, node));
  const { key } = meaning.column;
  return (row: Parent) => (isLoaded(row) ? shape(row[key]) : giveUp());
}
