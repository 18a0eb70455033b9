import {
  type DocumentNode,
  type ExecutionArgs,
  GraphQLError,
  type GraphQLInputType,
  GraphQLScalarType,
  type GraphQLSchema,
  isNonNullType,
  Kind,
  type OperationDefinitionNode,
  typeFromAST,
  type VariableDefinitionNode,
  valueFromAST,
} from 'graphql';
import { usagesIn } from './input-path.ts';
import { refused } from './json-shape.ts';
import { createCoercer, type Fault } from './variables.ts';

/** No valid name, so that no document can mention it. */
const COERCED = 'already coerced';

export type CoerceVariables = (
  args: ExecutionArgs,
  operation: OperationDefinitionNode,
) => ExecutionArgs | GraphQLError[];

/**
 * Coerces an operation's variables, once. An executor has no way to be told so, and would copy them twice more: it
 * gets a document in which every variable has a scalar type that takes any value as it is.
 */
export function variableCoercion(schema: GraphQLSchema): CoerceVariables {
  const coerce = createCoercer(schema);
  const anyValue = new GraphQLScalarType({ name: 'Coerced' });
  const getType = schema.getType.bind(schema);
  schema.getType = (name) => (name === COERCED ? anyValue : getType(name));
  const retyped = new WeakMap<OperationDefinitionNode, DocumentNode>();

  return (args, operation) => {
    if (!operation.variableDefinitions?.length) return args;
    const given = args.variableValues ?? {};
    const variableValues: Record<string, unknown> = Object.create(null);
    const errors: GraphQLError[] = [];

    for (const definition of operation.variableDefinitions) {
      const name = definition.variable.name.value;
      const type = typeFromAST(schema, definition.type) as GraphQLInputType;
      let faults: readonly Fault[] = [];
      if (Object.hasOwn(given, name)) {
        ({ value: variableValues[name], faults } = coerce(given[name], type));
      } else if (definition.defaultValue) {
        variableValues[name] = valueFromAST(definition.defaultValue, type);
      } else if (isNonNullType(type)) {
        faults = [{ path: [], message: `Variable "$${name}" of required type "${type}" was not provided.` }];
      }
      if (faults.length > 0) errors.push(...locate(faults, definition, operation, args.document));
      if (errors.length >= 20) break;
    }
    if (errors.length > 0) return errors;

    const document = retyped.get(operation) ?? retype(args.document, operation);
    retyped.set(operation, document);
    return { ...args, document, variableValues };
  };
}

function retype(document: DocumentNode, operation: OperationDefinitionNode): DocumentNode {
  const type = { kind: Kind.NAMED_TYPE, name: { kind: Kind.NAME, value: COERCED } } as const;
  const variableDefinitions = operation.variableDefinitions?.map((each) => ({
    ...each,
    type,
    defaultValue: undefined,
  }));
  const definitions = document.definitions.map((each) =>
    each === operation ? { ...each, variableDefinitions } : each,
  );
  return { ...document, definitions };
}

/** A fault's path starts where the variable is first used. */
function locate(
  faults: readonly Fault[],
  definition: VariableDefinitionNode,
  operation: OperationDefinitionNode,
  document: DocumentNode,
): GraphQLError[] {
  const name = definition.variable.name.value;
  const fragments = document.definitions.filter((each) => each.kind === Kind.FRAGMENT_DEFINITION);
  const usage = usagesIn({ kind: Kind.DOCUMENT, definitions: [operation, ...fragments] }).find(
    ({ node }) => node.kind === Kind.VARIABLE && node.name.value === name,
  );
  return faults.map(({ path, message }) => {
    const inputPath = [
      ...(usage?.path ?? [name]),
      ...path.map((step) => (typeof step === 'string' ? step.slice(0, 200) : step)),
    ];
    const extensions = { code: 'INVALID_INPUT', inputPath, ...refused };
    return new GraphQLError(message, { nodes: usage?.node ?? definition, extensions });
  });
}
