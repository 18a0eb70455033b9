import { WritesetError } from '../errors.ts';
import type { Column } from '../model/types.ts';
import { type Path, spell } from './path.ts';
import type { Target } from './types.ts';

export function invalid(message: string, path: Path): WritesetError {
  return new WritesetError('INVALID_INPUT', message, { inputPath: spell(path) });
}

export function conflict(message: string, path: Path, other: Path): WritesetError {
  return new WritesetError('CONFLICTING_INPUT', message, { inputPath: spell(path), otherInputPath: spell(other) });
}

export function notFound({ entity, finds, path }: Target): WritesetError {
  const { type } = entity.names;
  const { within, key } = finds[0] ?? {};
  const place = within && `in "${within.relation.name}" of this ${within.parent.entity.names.type}`;
  const message =
    place && key?.length === 0
      ? `There is no ${type} ${place}.`
      : `No ${type} ${place ? `${place} ` : ''}has this key.`;
  return new WritesetError('NOT_FOUND', message, { inputPath: spell(path) });
}

/** `"orderId" and "lineNo"`, without hidden columns. */
export function quoteFields(columns: readonly Column[]): string {
  const names = columns.filter((column) => !column.hidden).map((column) => `"${column.field}"`);
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : (names[0] ?? '');
}
