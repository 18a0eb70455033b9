import type { Column, Entity } from '../../model/types.ts';
import { childColumns } from '../../write/foreign-keys.ts';
import { inheritsKeys } from '../../write/plan/inserts.ts';
import type { Batch, InsertStep } from '../../write/plan/types.ts';
import { states } from '../../write/plan/usage.ts';
import { newRowOf } from '../../write/planned.ts';
import type { Edit } from '../../write/types.ts';
import { literal } from '../statement.ts';
import { editEntries, get, has, type Pieces } from './entries.ts';
import { any, items, listOf, mapOf } from './json.ts';
import { cast } from './records.ts';
import type { Slot } from './script.ts';
import type { Stage } from './stage.ts';
import { choose, linkColumns, sourcesOf } from './values.ts';

/** Beyond this many combinations of columns in one step, the defaults that the schema declares fill the gaps. */
const MAX_VARIANTS = 8;
const MAX_INHERITANCE = 16;

/** The number under which the new row `s.e` is known. */
export const ROW = `coalesce(s.e ->> 'g', s.e ->> 't')`;

/** A table's new rows. Without a list, they are simply those of its edits. */
export interface NewRows {
  readonly pieces: Pieces;
  readonly list: Slot | undefined;
}

export interface Insert extends Batch, NewRows {
  /** The sets of columns that rows give. What a row leaves out is left out of its INSERT, for the database to fill. */
  readonly variants: readonly (readonly Column[])[];
  /** The columns whose defaults are evaluated ahead of the insert. */
  readonly drawn: readonly Column[];
}

export function shapeInsert({ together, batches }: InsertStep, batch: Batch, newRows: NewRows): Insert {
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

export function entryList(stage: Stage, insert: Insert): Slot {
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

export function supplies({ usage }: Insert, column: Column): string {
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

export function newValue(
  stage: Stage,
  { entity, usage, drawn, pieces }: Insert,
  column: Column,
  isCertain: boolean,
): string {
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
export function plannedRecords(stage: Stage, inserts: readonly Insert[], lists: readonly Slot[]): Map<Entity, Slot> {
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
