import type { Column, Entity, ForeignKey, Key } from '../../model/types.ts';
import { isGenerated } from '../columns.ts';
import { blocksKeyChange } from '../foreign-keys.ts';
import { arrives, mayJoinNew } from './arrivals.ts';
import { Precedence } from './graph.ts';
import { type InsertGroup, newParents, planInserts } from './inserts.ts';
import type { Deletion, Step, TableEdits, UpdateStep, Usage } from './types.ts';
import { states } from './usage.ts';

type Node = InsertGroup | UpdateStep;

/**
 * Orders the inserts and updates. A new row must precede whatever refers to it. The rest are wishes, granted in
 * order of weight as far as they close no circle.
 */
export function orderSteps(
  tables: ReadonlyMap<Entity, TableEdits>,
  unstable: ReadonlySet<Column>,
  { late }: Deletion,
): Step[] {
  const graph = new Precedence<Node>();
  const updates = new Map<Entity, UpdateStep>();
  const inserts = new Map<Entity, InsertGroup>();
  const writers: { node: Node; table: TableEdits; usage: Usage }[] = [];
  const addUpdate = (table: TableEdits, onlyKeys?: Column[]) => {
    const step: UpdateStep = { kind: 'update', entity: table.entity, onlyKeys, crowded: crowdedKeys(table, late) };
    graph.add(step);
    return step;
  };

  for (const table of tables.values()) {
    if (table.changing.size === 0) continue;
    const node = addUpdate(table);
    updates.set(table.entity, node);
    writers.push({ node, table, usage: table.stored });
  }
  for (const node of planInserts(tables)) {
    graph.add(node);
    for (const table of node.entities.flatMap((entity) => tables.get(entity) ?? [])) {
      inserts.set(table.entity, node);
      writers.push({ node, table, usage: table.fresh });
    }
  }
  const wish = (first: Node | undefined, second: Node | undefined) => !first || !second || graph.require(first, second);

  for (const { node, usage } of writers) for (const parent of newParents(usage)) wish(inserts.get(parent), node);

  // A key changes before rows are put under it. If its table has to wait for those rows, the key goes ahead alone.
  const keysFirst = new Map<Entity, UpdateStep>();
  const leaving: [Node, Entity][] = [];
  for (const { node, table, usage } of writers) {
    for (const foreignKey of table.entity.foreignKeys) {
      if (!foreignKey.pairs.some((pair) => unstable.has(pair.parent))) continue;
      for (const source of rekeyingTables(foreignKey, tables)) {
        if (!arrives(usage, foreignKey, source)) {
          if ('kind' in node && table.moving.has(foreignKey)) leaving.push([node, source.entity]);
        } else if (!wish(updates.get(source.entity), node) && givenKeys(source).length > 0) {
          const ahead = keysFirst.get(source.entity) ?? addUpdate(source, givenKeys(source));
          keysFirst.set(source.entity, ahead);
          wish(ahead, updates.get(source.entity));
          wish(ahead, node);
        }
      }
    }
  }
  for (const [node, entity] of leaving) wish(node, keysFirst.get(entity) ?? updates.get(entity));

  // Where a table's update has to follow a key change, the rows that would block that change are detached before all else.
  for (const [entity, node] of updates) {
    for (const foreignKey of tables.get(entity)?.detaching ?? []) {
      const rekeying = blocksKeyChange(foreignKey) ? rekeyingTables(foreignKey, tables) : [];
      if (rekeying.every((source) => wish(node, keysFirst.get(source.entity) ?? updates.get(source.entity)))) continue;
      const others = graph.sorted();
      const ahead = graph.add({ ...node, onlyDetaching: foreignKey, crowded: [] });
      for (const other of others) wish(ahead, other);
    }
  }

  // Updates make room for inserts, and a foreign key given as a column may mean any new row.
  for (const [entity, node] of updates) wish(node, inserts.get(entity));
  for (const { node, table, usage } of writers) {
    for (const each of table.entity.foreignKeys) {
      const parents = inserts.get(each.parent);
      if (parents && mayJoinNew(table, usage, each)) wish(parents, node);
    }
  }

  const steps = graph.sorted().flatMap((node): readonly Step[] => ('kind' in node ? [node] : node.steps));
  return steps.map((step, index) =>
    step.kind === 'insert' ? withAwaited(step, steps.slice(index), tables, late) : step,
  );
}

/** The tables whose updates may change the key that a foreign key refers to, directly or by a cascade. */
function rekeyingTables(start: ForeignKey, tables: ReadonlyMap<Entity, TableEdits>): TableEdits[] {
  const columns = new Map(start.pairs.map((pair) => [pair.parent, start.parent]));
  for (const [column, entity] of columns) {
    for (const { pairs, parent, onUpdate } of entity.foreignKeys) {
      for (const pair of pairs) if (pair.child === column && onUpdate === 'cascade') columns.set(pair.parent, parent);
    }
  }
  return [...tables.values()].filter(({ changing }) => [...changing].some((column) => columns.has(column)));
}

function givenKeys({ entity, changing, stored }: TableEdits): Column[] {
  const referred = new Set(entity.referencedBy.flatMap(({ pairs }) => pairs.map((pair) => pair.parent)));
  return [...referred].filter(
    (column) => changing.has(column) && (stored.values.has(column) || stored.increments.has(column)),
  );
}

function uniquesOf(entity: Entity): Key[] {
  return [...entity.keys, ...entity.otherUniques];
}

export function changingKeys({ entity, changing }: TableEdits): Key[] {
  return uniquesOf(entity).filter((key) => key.columns.some((column) => changing.has(column)));
}

function crowdedKeys(table: TableEdits, late: ReadonlySet<Entity>): Key[] {
  const [first, second] = table.stored.edits;
  const isAlone = !second && first?.target.role !== 'many' && table.detaching.size === 0;
  return isAlone && !late.has(table.entity) ? [] : changingKeys(table);
}

function withAwaited(
  step: Step & { kind: 'insert' },
  rest: readonly Step[],
  tables: ReadonlyMap<Entity, TableEdits>,
  late: ReadonlySet<Entity>,
): Step {
  const batches = step.batches.map((batch) => {
    const { entity, usage } = batch;
    const table = tables.get(entity);
    const isUpdatedLater = rest.some((other) => other.kind === 'update' && other.entity === entity);
    const held = late.has(entity) ? uniquesOf(entity) : table && isUpdatedLater ? changingKeys(table) : [];
    const canCollide = (key: Key) => key.columns.every((column) => !isGenerated(column) || states(usage, column));
    return { ...batch, awaited: held.filter(canCollide) };
  });
  return { ...step, batches };
}
