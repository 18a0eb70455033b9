import { type ASTNode, type DocumentNode, GraphQLError, Kind, print, visit } from 'graphql';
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
export function withInputPaths(errors: readonly GraphQLError[], document: DocumentNode): GraphQLError[] {
  const paths = new Map(usagesIn(document).map(({ node, path }) => [node, path]));
  return errors.map((error) => {
    const node = error.nodes?.findLast((each) => paths.has(each));
    const path = node && paths.get(node);
    if (!node || !path) return error;
    const missing =
      node.kind === Kind.OBJECT ? /^(?:Field "\w+\.|.* required field ")(\w+)"/.exec(error.message) : null;
    const quoted = print(node);
    const whole = node.kind === Kind.OBJECT || node.kind === Kind.LIST || quoted.length > MAX_QUOTED;
    return new GraphQLError(whole ? error.message.replace(quoted, '…') : error.message, {
      nodes: error.nodes,
      extensions: {
        ...error.extensions,
        code: 'INVALID_INPUT',
        inputPath: missing?.[1] ? [...path, missing[1]] : path,
      },
    });
  });
}
