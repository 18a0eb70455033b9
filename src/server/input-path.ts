import {
  type ASTNode,
  type DocumentNode,
  GraphQLError,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isListType,
  isScalarType,
  isValueNode,
  Kind,
  print,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from 'graphql';
import type { InputPath } from '../errors.ts';

export interface Usage {
  readonly node: ASTNode;
  readonly path: InputPath;
}

/** Every argument and every part of an argument's value, in the order written, with its path from the arguments. */
export function usagesIn(root: ASTNode): Usage[] {
  const usages: Usage[] = [];
  const descend = (node: ASTNode, path: InputPath): void => {
    usages.push({ node, path });
    if (node.kind === Kind.ARGUMENT || node.kind === Kind.OBJECT_FIELD) descend(node.value, path);
    if (node.kind === Kind.OBJECT) for (const field of node.fields) descend(field, [...path, field.name.value]);
    if (node.kind === Kind.LIST) for (const [index, item] of node.values.entries()) descend(item, [...path, index]);
  };
  visit(root, {
    Directive: () => false,
    Argument(node) {
      descend(node, [node.name.value]);
      return false;
    },
  });
  return usages;
}

const MAX_QUOTED = 60;

/** Gives validation errors that point into an argument their `inputPath`, and takes large values out of them. */
export function withInputPaths(
  errors: readonly GraphQLError[],
  document: DocumentNode,
  schema: GraphQLSchema,
): GraphQLError[] {
  const paths = new Map(usagesIn(document).map(({ node, path }) => [node, path]));
  const literals = errors.some((error) => !error.nodes) ? refusedLiterals(document, schema) : undefined;
  return errors.map(({ message, extensions, nodes = literals?.get(message)?.splice(0, 1) }) => {
    const node = nodes?.findLast((each) => paths.has(each));
    const path = node && paths.get(node);
    // Without its cause, as what a scalar threw is the client's fault here.
    if (!node || !path) return new GraphQLError(message, { nodes, extensions: { ...extensions } });
    const missing = node.kind === Kind.OBJECT ? /^(?:Field "\w+\.|.* required field ")(\w+)"/.exec(message) : null;
    const quoted = print(node);
    const whole = node.kind === Kind.OBJECT || node.kind === Kind.LIST || quoted.length > MAX_QUOTED;
    return new GraphQLError(whole ? message.replace(quoted, '…') : message, {
      nodes,
      extensions: { ...extensions, code: 'INVALID_INPUT', inputPath: missing?.[1] ? [...path, missing[1]] : path },
    });
  });
}

/** Validation passes on a scalar's own `GraphQLError` without saying where. This finds the literals, by message. */
function refusedLiterals(document: DocumentNode, schema: GraphQLSchema): Map<string, ASTNode[]> {
  const found = new Map<string, ASTNode[]>();
  const types = new TypeInfo(schema);
  const enter = (node: ASTNode) => {
    if (!isValueNode(node) || node.kind === Kind.VARIABLE || node.kind === Kind.NULL) return undefined;
    const type = getNamedType(types.getInputType());
    // Inside a list, the types already stand at its items.
    if (!isScalarType(type) || (node.kind === Kind.LIST && isListType(getNullableType(types.getParentInputType())))) {
      return undefined;
    }
    try {
      type.parseLiteral(node, undefined);
    } catch (error) {
      const { message } = error as Error;
      if (!found.get(message)?.push(node)) found.set(message, [node]);
    }
    return false;
  };
  visit(document, visitWithTypeInfo(types, { enter }));
  return found;
}
