import type { Column, Entity } from '../../model/types.ts';
import { childColumns } from '../../write/foreign-keys.ts';
import { inheritsKeys } from '../../write/plan/inserts.ts';
import type { Batch, InsertStep } from '../../write/plan/types.ts';
import { states } from '../../write/plan/usage.ts';
import { newRowOf } from '../../write/planned.ts';
import type { Edit } from '../../write/types.ts';
import { literal } from '../statement.ts';
import type { Deletes } from './delete.ts';
import { editEntries, get, has, ownersOf, type Pieces } from './entries.ts';
import { all, any, countOf, items, listOf, mapOf, unionOf } from './json.ts';
import { insertAheadOfOthers } from './make-room.ts';
import { cast } from './records.ts';
import { BATCH, runWrite, type Write } from './run-write.ts';
import type { Slot } from './script.ts';
import type { Stage } from './stage.ts';
import { choose, consistent, linkColumns, sourcesOf } from './values.ts';

/** A table's new rows. Without a list, they are simply those of its edits. */
export interface NewRows {
  readonly pieces: Pieces;
  readonly list: Slot | undefined;
}

export interface Surroundings {
  readonly newRows: ReadonlyMap<Entity, NewRows>;
  /** The updates that are still to come. */
  readonly later: ReadonlyMap<Entity, Slot>;
  readonly late: Deletes | undefined;
}

/** Beyond this many combinations of columns in one step, the defaults that the schema declares fill the gaps. */
const MAX_VARIANTS = 8;
const MAX_INHERITANCE = 16;
const MARKER = `'writeset.row'`;
const ROW = `coalesce(s.e ->> 'g', s.e ->> 't')`;

interface Insert extends Batch, NewRows {
  /** The sets of columns that rows give. What a row leaves out is left out of its INSERT, for the database to fill. */
  readonly variants: readonly (readonly Column[])[];
  /** The columns whose defaults are evaluated ahead of the insert. */
  readonly drawn: readonly Column[];
}

export function insertRows(stage: Stage, step: InsertStep, { newRows, later, late }: Surroundings): void {
  const { script } = stage;
  const inserts = step.batches.map((batch) => shape(step, batch, newRows.get(batch.entity) as NewRows));
  const lists = inserts.map((insert) => entryList(stage, insert));
  const planned = step.together ? plannedRecords(stage, inserts, lists) : undefined;
  const tagged = inserts.map(
    ({ entity }, index) =>
      () =>
        `select s.e || '{"y": ${entity.index}}' e from ${items(script.read(lists[index] as Slot), 's')}`,
  );
  const list =
    lists.length === 1
      ? (lists[0] as Slot)
      : script.value(listOf('s.e', `(${unionOf(tagged.map((each) => each()))}) s`));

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

function needsRecords(stage: Stage, entity: Entity): boolean {
  const { writeSet, tables, rules } = stage.plan;
  if (entity === writeSet.entity || stage.isAudited(entity) || rules.access.rule(entity, 'create') !== true)
    return true;
  return entity.referencedBy.some((foreignKey) => {
    const table = tables.get(foreignKey.child);
    return table?.fresh.links.has(foreignKey) || table?.stored.links.has(foreignKey);
  });
}

function shape({ together, batches }: InsertStep, batch: Batch, newRows: NewRows): Insert {
  const { entity, usage } = batch;
  const gives = ({ values, filled, links }: Edit, column: Column) =>
    values[column.index] !== undefined ||
    filled?.[column.index] !== undefined ||
    links.some(({ foreignKey }) => foreignKey.pairs.some((pair) => pair.child === column));
  const used = entity.columns.filter((column) => states(usage, column) || usage.filled.has(column));
  const mixed = used.filter((column) => !usage.edits.every((edit) => gives(edit, column)));

  let kinds: Column[][] = [mixed];
  if (mixed.length > 0 && new Set(usage.edits.map((edit) => newRowOf(edit.target))).size === usage.edits.length) {
    const seen = new Map<string, Column[]>();
    for (const edit of usage.edits) {
      const own = mixed.filter((column) => gives(edit, column));
      if (seen.set(own.map((column) => column.index).join(), own).size > MAX_VARIANTS) break;
    }
    if (seen.size <= MAX_VARIANTS) kinds = [...seen].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, own]) => own);
  }

  const isReferred = (column: Column) =>
    batches.some((other) =>
      [...other.usage.links.keys()].some(({ pairs }) => pairs.some((pair) => pair.parent === column)),
    );
  // Several INSERTs would hand out serial keys by variant, and rows are listed by their keys.
  const isDrawn = (column: Column) =>
    (together && isReferred(column) && (column.sequence || column.defaultSql)) || (kinds.length > 1 && column.sequence);
  const drawn = entity.columns.filter(
    (column) => isDrawn(column) && (mixed.includes(column) || !used.includes(column)),
  );
  const common = entity.columns.filter(
    (column) => drawn.includes(column) || (used.includes(column) && !mixed.includes(column)),
  );
  const variants = new Map(
    kinds
      .map((own) => own.filter((column) => !drawn.includes(column)))
      .map((own) => [own.map((column) => column.index).join(), [...common, ...own]]),
  );
  return { ...batch, ...newRows, variants: [...variants.values()], drawn };
}

function entryList(stage: Stage, insert: Insert): Slot {
  const { script } = stage;
  const { entity, usage, level, drawn, pieces } = insert;
  const list = insert.list ?? script.data(editEntries(usage.edits, pieces, 'new'));
  const isPart = insert.list && level !== undefined;
  if (!isPart && drawn.length === 0) return list;
  const additions = drawn.map(
    (column) =>
      ` || case when ${supplies(insert, column)} then '{}' else jsonb_build_object('d${column.index}', (${defaultOf(entity, column)})::text) end`,
  );
  return script.value(
    listOf(
      `s.e${additions.join('')}`,
      `${items(script.read(list), 's')}${isPart ? ` where s.e -> 'v' = '${level}'` : ''}`,
    ),
  );
}

function supplies({ usage }: Insert, column: Column): string {
  const links = [...usage.links.keys()].filter((foreignKey) => childColumns(foreignKey).includes(column));
  return any([
    has('s.e', 'c', column),
    has('s.e', 'd', column),
    ...links.map((foreignKey) => has('s.e', 'k', foreignKey)),
  ]);
}

function defaultOf(entity: Entity, column: Column): string {
  const sequence = `(select pg_get_serial_sequence(${literal(entity.sql)}, ${literal(column.name)})::regclass)`;
  return cast(column, column.defaultSql ?? (column.sequence ? `nextval(${sequence})` : 'null'));
}

function newValue(stage: Stage, { entity, usage, drawn, pieces }: Insert, column: Column, isCertain: boolean): string {
  const sources = sourcesOf(stage, usage, column);
  const isFilled = usage.filled.has(column) || drawn.includes(column);
  if (isCertain && !isFilled && sources.length === 1) return sources[0]?.value as string;
  const filled = `when ${has('s.e', 'd', column)} then ${cast(column, get('s.e', 'd', column))}`;
  return choose(
    sources,
    isCertain ? cast(column, 'null') : defaultOf(entity, column),
    isFilled ? [...pieces.branches(column, 's.e'), filled] : [],
  );
}

/** What the rows' records will be, so that they can refer to each other. A key that is inherited takes rounds. */
function plannedRecords(stage: Stage, inserts: readonly Insert[], lists: readonly Slot[]): Map<Entity, Slot> {
  const { script, records } = stage;
  const rowCount = inserts.reduce((sum, { usage }) => sum + usage.edits.length, 0);
  const inherits = inheritsKeys(inserts.map(({ entity, usage }) => ({ entity, fresh: usage })));
  let planned = new Map<Entity, Slot>();
  for (let round = inherits ? Math.min(rowCount, MAX_INHERITANCE) : 1; round > 0; round--) {
    const known = planned;
    planned = new Map(
      inserts.map((insert, index) => {
        const links = linkColumns(stage, script, insert.usage, { planned: known, isLenient: true });
        const from = `(select s.e${links} from ${items(script.read(lists[index] as Slot), 's')} offset 0) s`;
        const record = records.planned(insert.entity, (column) => newValue(stage, insert, column, true));
        return [insert.entity, script.value(mapOf(ROW, record, from))];
      }),
    );
  }
  return planned;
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
