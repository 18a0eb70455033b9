import type { Edit, KeyPart, Target } from '../types.ts';

/** Types whose values have one spelling once they are encoded. Text is not among them: a collation may ignore case. */
const CANONICAL = ['int', 'bigint', 'uuid', 'enum', 'boolean'];

/** Whether no two edits can be for the same stored row, so that the database need not look for any to merge. */
export function namesDistinctRows(edits: readonly Edit[]): boolean {
  return edits.length === 1 || areDistinct(edits.map((edit) => edit.target));
}

function areDistinct(targets: readonly Target[]): boolean {
  const model = targets[0]?.finds[0]?.key ?? [];
  const isExact = ({ column, from }: KeyPart) => !from && !column.type.custom && CANONICAL.includes(column.type.kind);
  if (model.length === 0 || !model.every(isExact)) return false;
  const seen = new Set<unknown>();
  return targets.every(({ finds }, count) => {
    const key = finds.length === 1 ? finds[0]?.key : undefined;
    if (key?.length !== model.length) return false;
    let token = '';
    for (const [index, part] of key.entries()) {
      if (part.from || part.column !== model[index]?.column) return false;
      token = index === 0 ? String(part.text) : `${token}\0${part.text}`;
    }
    return seen.add(token).size > count;
  });
}
