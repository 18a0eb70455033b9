import type { Column, Entity } from '../../model/types.ts';
import type { InsertStep } from '../../write/plan/types.ts';
import { newRowOf } from '../../write/planned.ts';
import type { Deletes } from './delete.ts';
import { ownersOf } from './entries.ts';
import { all, countOf, items, listOf, mapOf, unionOf } from './json.ts';
import { insertAheadOfOthers } from './make-room.ts';
import {
  entryList,
  type Insert,
  type NewRows,
  newValue,
  plannedRecords,
  ROW,
  shapeInsert,
  supplies,
} from './new-rows.ts';
import { BATCH, runWrite, type Write } from './run-write.ts';
import type { Slot } from './script.ts';
import type { Stage } from './stage.ts';
import { consistent, linkColumns, sourcesOf } from './values.ts';

export interface Surroundings {
  readonly newRows: ReadonlyMap<Entity, NewRows>;
  /** The updates that are still to come. */
  readonly later: ReadonlyMap<Entity, Slot>;
  readonly late: Deletes | undefined;
}

const MARKER = `'writeset.row'`;

export function insertRows(stage: Stage, step: InsertStep, { newRows, later, late }: Surroundings): void {
  const { script } = stage;
  const inserts = step.batches.map((batch) => shapeInsert(step, batch, newRows.get(batch.entity) as NewRows));
  const lists = inserts.map((insert) => entryList(stage, insert));
  const planned = step.together ? plannedRecords(stage, inserts, lists) : undefined;
  const list = lists.length === 1 ? (lists[0] as Slot) : taggedList(stage, inserts, lists);

  const owners = inserts.some(({ usage }) => usage.edits.some((edit) => edit.frame.owner))
    ? script.reserve()
    : undefined;
  const outputs = inserts.map((insert) => ({
    insert,
    count: script.reserve(),
    rows: needsRecords(stage, insert.entity) ? script.reserve() : undefined,
  }));
  const write: Write = (scope, entries) => {
    const parts = outputs.map(({ insert, count, rows }) => {
      const own = `${items(entries, 's')}${inserts.length > 1 ? ` where s.e -> 'y' = '${insert.entity.index}'` : ''}`;
      return insertSql(
        stage,
        insert,
        `select s.e${linkColumns(stage, scope, insert.usage, { planned })} from ${own}`,
        count,
        rows,
      );
    });
    const effects = parts.flatMap((part) => part.effects);
    return {
      ctes: parts.flatMap((part) => part.ctes),
      effects: owners ? [...effects, owners.store(ownersOf(items(entries, 's')))] : effects,
    };
  };

  const routine = inserts.some((insert) => insert.awaited.length > 0)
    ? insertAheadOfOthers(stage, step, later, late)
    : undefined;
  const entity = `coalesce(${BATCH} -> 0 ->> 'y', '${inserts[0]?.entity.index}')`;
  const statement = runWrite(stage, list, write, routine, entity);
  if (owners) stage.owners.push((scope) => scope.read(owners));
  for (const { insert, count, rows } of outputs) {
    stage.tallies.push({ entity: insert.entity, action: 'create', statement, count: (scope) => scope.read(count) });
    if (!rows) continue;
    stage.inserted.note(
      insert.usage.edits.map((edit) => newRowOf(edit.target)),
      { slot: rows, rank: 0 },
    );
    stage.outcomes.push({ entity: insert.entity, action: 'create', rows });
  }
}

/** The entries of several tables as one list, each with its entity in `y`. */
function taggedList({ script }: Stage, inserts: readonly Insert[], lists: readonly Slot[]): Slot {
  const queries = lists.map(
    (list, index) => `select s.e || '{"y": ${inserts[index]?.entity.index}}' e from ${items(script.read(list), 's')}`,
  );
  return script.value(listOf('s.e', `(${unionOf(queries)}) s`));
}

function needsRecords(stage: Stage, entity: Entity): boolean {
  const { writeSet, tables, rules } = stage.plan;
  if (entity === writeSet.entity || stage.isAudited(entity) || rules.access.rule(entity, 'create') !== true)
    return true;
  return entity.referencedBy.some((foreignKey) => {
    const table = tables.get(foreignKey.child);
    return table?.fresh.links.has(foreignKey) || table?.stored.links.has(foreignKey);
  });
}

/**
 * RETURNING shows nothing of the input and promises no order, and a trigger may change any column. So each row
 * leaves its number in a setting on its way in, and RETURNING reads it. If two rows came back with one number, the
 * rows were not processed one at a time, and the write stops.
 */
function insertSql(stage: Stage, insert: Insert, query: string, count: Slot, rows: Slot | undefined) {
  const { script, records } = stage;
  const { entity, usage, variants, drawn } = insert;
  const source = script.reserve().name;
  const isSingle = variants.length === 1;
  const uneven = entity.columns.filter(
    (column) => variants.some((each) => each.includes(column)) && !variants.every((each) => each.includes(column)),
  );
  const check = consistent(
    stage,
    entity,
    usage,
    new Map(entity.columns.map((column) => [column, sourcesOf(stage, usage, column)])),
  );
  const isCertain = (column: Column) =>
    !isSingle || usage.edits.length === 1 || drawn.includes(column) || !(column.defaultSql || column.sequence);

  const names = variants.map(() => script.reserve().name);
  const ctes = variants.map((columns, index) => {
    const where = all([
      ...uneven.map((column) => `${columns.includes(column) ? '' : 'not '}${supplies(insert, column)}`),
      check,
    ]);
    const from = `(select s.*${rows ? `, set_config(${MARKER}, ${ROW}, true)` : ''} from ${source} s where ${where} offset 0) s`;
    const target = columns.length > 0 ? ` (${columns.map((column) => column.sql).join(', ')})` : '';
    const overriding = columns.some((column) => column.sequence === 'always') ? ' overriding system value' : '';
    const values = columns.map((column) => newValue(stage, insert, column, isCertain(column)));
    const returning = rows ? `current_setting(${MARKER}) n, ${records.of(entity, 't')} r` : '1';
    return `${names[index]} as (insert into ${entity.sql} as t${target}${overriding} select ${values.join(', ')} from ${from} returning ${returning})`;
  });
  const done = `(${names.map((name) => `select * from ${name}`).join(' union all ')}) s`;
  const paired = `(select case when count(distinct s.n::integer) < count(*) then ${stage.stop('unpaired', 'count(*)')} end from ${done})`;
  return {
    ctes: [`${source} as ${isSingle ? `(${query} offset 0)` : `materialized (${query})`}`, ...ctes],
    effects: [
      count.store(countOf(done)),
      ...(rows ? [...(usage.edits.length > 1 ? [paired] : []), rows.store(mapOf('s.n', 's.r', done))] : []),
    ],
  };
}
