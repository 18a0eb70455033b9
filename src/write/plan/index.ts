import type { Column, Entity, ForeignKey, Key } from '../../model/types.ts';
import { keyOf } from '../foreign-keys.ts';
import type { WriteSet } from '../types.ts';
import { abandoning, isWritten, planDeletion } from './deletion.ts';
import { findLevels } from './levels.ts';
import { orderSteps } from './order.ts';
import { planTables, unstableColumns } from './tables.ts';
import type { Deletion, Plan, Rules, Step, TableEdits } from './types.ts';

export function planWrite(writeSet: WriteSet, rules: Rules): Plan {
  const tables = planTables(writeSet, rules);
  const changed = unstableColumns(tables);
  const deletion = planDeletion(writeSet, tables, rules);
  const steps = orderSteps(tables, changed, deletion);
  const parked = [...parkedKeys(steps)].flatMap(([entity, keys]) =>
    keys.flatMap((key) => key.columns.map((column): [Entity, Column] => [entity, column])),
  );
  const shifting = shiftingKeys(steps, tables);
  return {
    writeSet,
    rules,
    levels: findLevels(writeSet.targets, writeSet.parts.length),
    tables,
    deletion,
    steps,
    unstable: parked.length > 0 ? unstableColumns(tables, parked) : changed,
    shifting,
    carried: carriedColumns(writeSet, tables, deletion, shifting),
  };
}

/** The keys in which a stored row may get a temporary value. */
export function parkedKeys(steps: readonly Step[]): Map<Entity, Key[]> {
  const keys = new Map<Entity, Key[]>();
  for (const step of steps) {
    const needs = step.kind === 'update' ? [{ entity: step.entity, awaited: step.crowded }] : step.batches;
    for (const { entity, awaited } of needs) {
      if (awaited.length > 0) keys.set(entity, [...new Set([...(keys.get(entity) ?? []), ...awaited])]);
    }
  }
  return keys;
}

function shiftingKeys(steps: readonly Step[], tables: ReadonlyMap<Entity, TableEdits>): ForeignKey[] {
  return [...tables.values()].flatMap(({ entity, changing }) => {
    const isCrowded = steps.some((step) => step.kind === 'update' && step.entity === entity && step.crowded.length > 0);
    if (!isCrowded) return [];
    return entity.referencedBy.filter(
      ({ enforced, onUpdate, pairs }) =>
        enforced && onUpdate === 'no action' && pairs.some((pair) => changing.has(pair.parent)),
    );
  });
}

function carriedColumns(
  { targets, drops }: WriteSet,
  tables: ReadonlyMap<Entity, TableEdits>,
  deletion: Deletion,
  shifting: readonly ForeignKey[],
) {
  const columns = new Set<Column>();
  const keys = new Set([...deletion.cascades.map((cascade) => cascade.foreignKey), ...shifting]);
  for (const { finds, version, entity } of targets) {
    if (version !== undefined && entity.version) columns.add(entity.version);
    for (const { key, within } of finds) {
      if (within) keys.add(keyOf(within.relation));
      for (const part of key) if (part.from) columns.add(part.source);
    }
  }
  for (const { relation } of drops) {
    keys.add(keyOf(relation));
    if (relation.kind === 'through') keys.add(relation.far);
  }
  for (const table of tables.values()) {
    const { stored, fresh, guarded } = table;
    for (const each of [...stored.links.keys(), ...guarded.stored, ...abandoning(table)]) keys.add(each);
    for (const { pairs } of fresh.links.keys()) for (const pair of pairs) columns.add(pair.parent);
  }
  for (const entity of deletion.entities) {
    for (const each of entity.referencedBy)
      if (deletion.late.has(each.child) || isWritten(tables, each)) keys.add(each);
  }
  for (const { pairs } of keys) for (const pair of pairs) columns.add(pair.child).add(pair.parent);
  return columns;
}
