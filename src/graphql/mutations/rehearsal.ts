import { type FieldNode, type GraphQLField, type GraphQLResolveInfo, getArgumentValues } from 'graphql';
import { WritesetError } from '../../errors.ts';
import type { Input } from '../../write/types.ts';
import { isUnwrapped } from '../direct.ts';

export interface Sibling {
  readonly key: string;
  readonly nodes: readonly FieldNode[];
  readonly definition: GraphQLField<unknown, unknown>;
}

const rehearsals = new WeakMap<GraphQLResolveInfo['path'], Input | undefined>();

/**
 * The arguments of another root field, which is about to be written without the executor having called it. A plugin
 * may have wrapped its resolver to refuse the call or to change the arguments, so that wrapper is called first.
 */
export async function siblingArguments(
  { key, nodes, definition }: Sibling,
  root: unknown,
  context: unknown,
  info: GraphQLResolveInfo,
): Promise<Input> {
  const args = getArgumentValues(definition, nodes[0] as FieldNode, info.variableValues);
  if (isUnwrapped(info.parentType, definition.name)) return args;
  const path = { ...info.path, key };
  rehearsals.set(path, undefined);
  const own = { fieldName: definition.name, fieldNodes: nodes, returnType: definition.type, path };
  try {
    await definition.resolve?.(root, args, context, { ...info, ...own });
  } catch (error) {
    // Once the wrapper has let the call through, it can only have stumbled over the missing result.
    if (!rehearsals.get(path)) throw error;
  }
  const passed = rehearsals.get(path);
  if (!passed) throw new WritesetError('FORBIDDEN', `"${definition.name}" was refused, so nothing was written.`);
  return passed;
}

/** If a resolver is only being rehearsed, this notes its arguments, and it must do nothing more. */
export function noteRehearsal(args: Input, { path }: GraphQLResolveInfo): boolean {
  if (!rehearsals.has(path)) return false;
  rehearsals.set(path, args);
  return true;
}
