import type { Entity } from '../../model/types.ts';
import { entryOf, groupBy } from '../collections.ts';
import { mayBeNew, newRowOf } from '../planned.ts';
import type { Edit, Target } from '../types.ts';
import { components } from './graph.ts';
import type { InsertStep, TableEdits, Usage } from './types.ts';
import { usageOf } from './usage.ts';

/** Tables whose new rows refer to each other, with the steps that insert them. */
export interface InsertGroup {
  readonly entities: readonly Entity[];
  readonly steps: readonly InsertStep[];
}

/** The tables in which some of these edits refer to a row that may be new. */
export function newParents({ edits, links }: Usage): Set<Entity> {
  const entities = new Set<Entity>();
  for (const [foreignKey, parents] of links) if ([...parents].some(mayBeNew)) entities.add(foreignKey.parent);
  for (const { pointers } of edits) for (const { parent } of pointers) entities.add(parent.entity);
  return entities;
}

export function planInserts(tables: ReadonlyMap<Entity, TableEdits>): InsertGroup[] {
  const inserting = [...tables.values()].filter((table) => table.fresh.edits.length > 0);
  const parents = new Map(inserting.map((table) => [table, newParents(table.fresh)]));
  const childrenOf = ({ entity }: TableEdits) => inserting.filter((other) => parents.get(other)?.has(entity));
  return components(inserting, childrenOf).map((group) => {
    const isCircular = group.some((table) => childrenOf(table).some((child) => group.includes(child)));
    return {
      entities: group.map((table) => table.entity),
      steps: isCircular ? untangle(group) : [inOneStep(group, false)],
    };
  });
}

function inOneStep(tables: readonly TableEdits[], together: boolean): InsertStep {
  const batches = tables.map(({ entity, fresh }) => ({ entity, usage: fresh, level: undefined, awaited: [] }));
  return { kind: 'insert', batches, together };
}

/**
 * A tree goes in level by level, so that triggers and policies see each row's parent. A cycle, or a chain of
 * references longer than the input is deep, goes in as one statement with its keys drawn first.
 */
function untangle(tables: readonly TableEdits[]): InsertStep[] {
  const edits = tables.flatMap((table) => table.fresh.edits);
  const levels = rowLevels(edits);
  const depth = edits.reduce((most, edit) => Math.max(most, edit.frame.depth), 0);
  const highest = [...(levels?.values() ?? [])].reduce((most, level) => Math.max(most, level), 0);
  if (!levels || (highest > depth && !inheritsKeys(tables))) return [inOneStep(tables, true)];

  const byLevel = [...groupBy(edits, (edit) => levels.get(newRowOf(edit.target)) ?? 0)].sort(([a], [b]) => a - b);
  return byLevel.flatMap(([level, group]) =>
    [...groupBy(group, (edit) => edit.target.entity)].map(([entity, own]): InsertStep => {
      const batch = { entity, usage: usageOf(entity, own, 'fresh'), level, awaited: [] };
      return { kind: 'insert', batches: [batch], together: false };
    }),
  );
}

/** Whether a column that these rows refer to each other by may itself come from one of them. */
export function inheritsKeys(tables: readonly { entity: Entity; fresh: Usage }[]): boolean {
  const inner = tables
    .flatMap((table) => [...table.fresh.links.keys()])
    .filter((foreignKey) => tables.some((table) => table.entity === foreignKey.parent))
    .flatMap((foreignKey) => foreignKey.pairs);
  return inner.some((pair) => inner.some((other) => other.child === pair.parent));
}

/** Each new row's distance from those without a new parent. Undefined if there is a cycle. */
function rowLevels(edits: readonly Edit[]): Map<Target, number> | undefined {
  const waiting = new Map(edits.map((edit) => [newRowOf(edit.target), 0]));
  const children = new Map<Target, Target[]>();
  for (const edit of edits) {
    const row = newRowOf(edit.target);
    for (const link of [...edit.links, ...edit.pointers]) {
      const parent = newRowOf(link.parent);
      if (!waiting.has(parent)) continue;
      entryOf(children, parent, () => []).push(row);
      waiting.set(row, (waiting.get(row) ?? 0) + 1);
    }
  }
  const levels = new Map([...waiting].filter(([, count]) => count === 0));
  for (const [row, level] of levels) {
    for (const child of children.get(row) ?? []) {
      const left = (waiting.get(child) ?? 0) - 1;
      waiting.set(child, left);
      if (left === 0) levels.set(child, level + 1);
    }
  }
  return levels.size === waiting.size ? levels : undefined;
}
