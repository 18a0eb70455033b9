import type { Column, ForeignKey, Key } from '../../model/types.ts';
import { childColumns } from '../../write/foreign-keys.ts';
import { parkedKeys } from '../../write/plan/index.ts';
import type { Plan, TableEdits } from '../../write/plan/types.ts';
import { columnsOf } from '../filter.ts';
import type { RowMaps } from './closure.ts';
import type { Courses } from './courses.ts';
import type { Orphans } from './drops.ts';
import { get, has, partsOf } from './entries.ts';
import { combined } from './gather.ts';
import { any, countOf, listOf, unionOf } from './json.ts';
import { cast, idOf, imageOf } from './records.ts';
import type { Slot } from './script.ts';
import type { Stage } from './stage.ts';
import { differs } from './values.ts';

/** The list of a table's stored rows that will change, each an entry with its record. Checks the update rule. */
export function pendingUpdates(
  stage: Stage,
  courses: Courses,
  table: TableEdits,
  orphans: readonly Orphans[],
  doomed: RowMaps,
): Slot | undefined {
  const { script, records } = stage;
  const { entity } = table;
  const rows = namedRows(stage, courses, table, orphans, doomed);
  if (!rows) return undefined;
  const named = script.value(countOf(rows));
  stage.tallies.push({ entity, action: 'named', statement: undefined, count: (scope) => scope.read(named) });

  const changes = (columns: readonly Column[]) => changeOf(courses, table, columns);
  const from = `${rows} s, ${entity.sql} t where ${records.locateUnwritten(entity, 't', 's.r')}`;
  const allowed = stage.rule(entity, 'update', 't');
  if (allowed) {
    const needsRule = `(s.e ? 'x' or ${changes(entity.columns)})`;
    script.guard(stage.forbid(partsOf('s.e'), entity, 'update'), `${from} and not ${allowed} and ${needsRule}`);
  }
  if (table.changing.size === 0) return undefined;

  const keys = parkedKeys(stage.plan.steps).get(entity) ?? [];
  const additions = [
    `'r', s.r`,
    ...(keys.length > 0 ? [`'u', jsonb_build_array(${keys.map((key) => changes(key.columns)).join(', ')})`] : []),
    ...(stage.isAudited(entity) ? [`'i', ${imageOf(entity.columns, columnsOf('t'))}`] : []),
  ];
  const mayChange = any([
    changes(entity.columns),
    ...[...table.following].map((each) => has('s.e', 'k', each)),
    ...threatenedColumns(stage.plan, table).map((column) => has('s.e', 'c', column)),
  ]);
  return script.value(
    listOf(`s.e || jsonb_build_object(${additions.join(', ')})`, `${from} and ${mayChange}`, shiftOrder(keys[0])),
  );
}

/** The columns in which a foreign key's action may replace a value that the input repeats, and so insists on. */
function threatenedColumns({ deletion, unstable }: Plan, { entity, stored }: TableEdits): Column[] {
  const acts = ({ parent, pairs, onDelete, onUpdate }: ForeignKey) =>
    (onDelete.startsWith('set') && deletion.entities.has(parent)) ||
    ((onUpdate.startsWith('set') || onUpdate === 'cascade') && pairs.some((pair) => unstable.has(pair.parent)));
  return entity.foreignKeys
    .filter(acts)
    .flatMap(childColumns)
    .filter((column) => stored.values.has(column));
}

/** In the order of their positions, rows that all shift one way can be moved one by one from either end. */
function shiftOrder(key: Key | undefined): string {
  return (key?.columns ?? [])
    .filter((column) => column.type.ordered)
    .map(columnsOf('t'))
    .join(', ');
}

function namedRows(
  stage: Stage,
  courses: Courses,
  { entity }: TableEdits,
  orphans: readonly Orphans[],
  doomed: RowMaps,
) {
  const { script } = stage;
  const stored = courses.gathered.get(entity)?.stored;
  const gone = doomed.get(entity);
  const detached = orphans
    .filter((each) => each.fate === 'detach' && each.foreignKey.child === entity)
    .map(({ foreignKey, rows, byParent }) => {
      const survives = gone ? ` where not ${script.read(gone)} ? ${idOf('s.r')}` : '';
      const from = `(${rows}) s${survives}`;
      const hooked = byParent ? applyConsequence(stage, foreignKey, from) : '';
      return `select s.e || '{"k${foreignKey.index}": null}'${hooked} e, s.r from ${from}`;
    });
  if (detached.length === 0) return stored;
  const rows = unionOf([...(stored ? [`select s.e, s.r from ${stored} s`] : []), ...detached]);
  const groups = `select (array_agg(s.r))[1] r, array_agg(s.e) es from (${rows}) s group by ${idOf('s.r')}`;
  return script.rows(
    `select case when cardinality(g.es) = 1 then g.es[1] else ${combined('g.es')} end e, g.r from (${groups}) g`,
  );
}

/** Stops where `beforeWrite` refused to detach the rows of `from`, and gives what it adds to their entries. */
function applyConsequence({ script, plan, stop }: Stage, foreignKey: ForeignKey, from: string): string {
  const { consequences } = plan.writeSet;
  const index = consequences.findIndex((each) => each.detachedFrom === foreignKey);
  const { refusal, filled = [] } = consequences[index] ?? {};
  if (refusal) script.guard(stop('vetoed', `s.e ->> 'e'`, index), from);
  const values = [...filled].map(([column, text]) => [`h${column.index}`, text]);
  return values.length > 0 ? ` || ${script.read(script.data(Object.fromEntries(values)))}` : '';
}

/** Whether the entry `s.e` changes one of these columns in the row `t`. */
export function changeOf(
  courses: Courses,
  { stored, changing, moving }: TableEdits,
  columns: readonly Column[],
): string {
  const byValue = columns
    .filter((column) => changing.has(column))
    .flatMap((column) => [
      stored.values.has(column) &&
        `(${has('s.e', 'c', column)} and ${differs(column, cast(column, get('s.e', 'c', column)), `t.${column.sql}`)})`,
      stored.increments.has(column) && `coalesce(${cast(column, get('s.e', 'n', column))} <> 0, false)`,
    ]);
  const byLink = [...moving]
    .filter((foreignKey) => childColumns(foreignKey).some((column) => columns.includes(column)))
    .map((foreignKey) => `(${has('s.e', 'k', foreignKey)} and not ${courses.keepsParent(stored, foreignKey)})`);
  return any([...byValue, ...byLink]);
}
