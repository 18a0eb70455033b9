import { type FieldNode, Kind, type ValueNode } from 'graphql';
import { type InputPath, WritesetError } from '../../errors.ts';
import type { Input } from '../../write/types.ts';

/**
 * Under a parent, the filter `{}` means all its children. `{ qty: $filter }` turns into just that if the variable
 * was not sent, and only the document can tell the two apart.
 */
export function refuseEmptiedFilters(node: FieldNode, args: Input): void {
  for (const { name, value } of node.arguments ?? []) visit(value, args[name.value], [name.value]);
}

function visit(node: ValueNode, value: unknown, path: InputPath): void {
  if (Array.isArray(value)) {
    // A single object stands for a list of one.
    const nodes = node.kind === Kind.LIST ? node.values : [node];
    for (const [index, item] of nodes.entries()) visit(item, value[index], [...path, index]);
  } else if (node.kind === Kind.OBJECT && typeof value === 'object' && value) {
    const isFilter = path.at(-1) === 'deleteMany' || (path.at(-3) === 'updateMany' && path.at(-1) === 'where');
    if (isFilter && node.fields.length > 0 && Object.values(value).every((each) => each === undefined)) {
      const message = 'The filter would match every row, because its variable was not sent.';
      throw new WritesetError('INVALID_INPUT', message, { inputPath: path });
    }
    for (const { name, value: inner } of node.fields) visit(inner, (value as Input)[name.value], [...path, name.value]);
  }
}
