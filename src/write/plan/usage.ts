import type { Column, Entity, ForeignKey } from '../../model/types.ts';
import type { Edit, Target } from '../types.ts';
import type { Usage } from './types.ts';

export function usageOf({ columns }: Entity, edits: readonly Edit[], of: 'stored' | 'fresh'): Usage {
  const links = new Map<ForeignKey, Set<Target>>();
  for (const edit of edits) {
    for (const { foreignKey, parent } of edit.links) {
      const parents = links.get(foreignKey);
      if (parents) parents.add(parent);
      else links.set(foreignKey, new Set([parent]));
    }
  }
  const used = (has: (edit: Edit, index: number) => unknown) =>
    new Set(columns.filter(({ index }) => edits.some((edit) => has(edit, index))));
  return {
    edits,
    links,
    values: used((edit, index) => edit.values[index] !== undefined),
    increments: used((edit, index) => edit.increments?.[index] !== undefined),
    filled: used((edit, index) => edit.filled?.[index] && (of === 'fresh' || edit.applies !== 'both')),
  };
}

/** Whether some edit gives the column a value, directly or through a link. */
export function states({ values, increments, links }: Usage, column: Column): boolean {
  if (values.has(column) || increments.has(column)) return true;
  return [...links.keys()].some(({ pairs }) => pairs.some((pair) => pair.child === column));
}

export function touches(usage: Usage, foreignKey: ForeignKey): boolean {
  return foreignKey.pairs.some((pair) => states(usage, pair.child));
}
