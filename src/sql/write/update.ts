import type { Column, Entity } from '../../model/types.ts';
import { detachableColumns } from '../../write/foreign-keys.ts';
import { parkedKeys } from '../../write/plan/index.ts';
import type { TableEdits, UpdateStep, Usage } from '../../write/plan/types.ts';
import { literal } from '../statement.ts';
import type { Deletes } from './delete.ts';
import { get, has, ownersOf, partsOf } from './entries.ts';
import { all, any, firstOf, mapOf, seekers } from './json.ts';
import { updateAroundEachOther } from './make-room.ts';
import { cast, idOf } from './records.ts';
import { runWrite, type Write } from './run-write.ts';
import type { Scope, Slot } from './script.ts';
import type { Stage } from './stage.ts';
import { canPark } from './temporary.ts';
import { choose, consistent, differs, linkColumns, type Source, sourcesOf } from './values.ts';

export function updateRows(
  stage: Stage,
  step: UpdateStep,
  table: TableEdits,
  list: Slot,
  late: Deletes | undefined,
): void {
  const { script, records, plan } = stage;
  const { entity } = step;
  const earlier = stage.changed(entity);
  const changed = script.reserve();
  const { name } = script.reserve();
  const usage = usageIn(step, table.stored);
  const isBounded = table.detaching.size === 0 && usage.edits.every((edit) => edit.target.role !== 'many');
  const isFollowedUp =
    stage.hasOwners ||
    stage.isAudited(entity) ||
    records.drifts(entity) ||
    plan.rules.access.rule(entity, 'update') !== true;

  const write: Write = (scope, entries) => {
    const { assignments, isChanged, check } = planAssignments(stage, scope, step, table, usage);
    const own = seekers(entries, 's', isBounded ? usage.edits.length : undefined);
    const source = `(select s.e${linkColumns(stage, scope, usage)} from ${own} offset 0) s`;
    const record = `s.e -> 'r'`;
    const where = all([
      records.locate(entity, 't', record),
      check ? `case when ${check} then ${isChanged} end` : isChanged,
    ]);
    const kept = ['e', 'p', 'o', 'a', 'i'].map((key) => `'${key}', s.e -> '${key}'`);
    const entry = isFollowedUp ? `jsonb_build_object(${kept.join(', ')}, 'r', s.r)` : 'true';
    const outcome = mapOf(idOf(record), entry, `${name} s`);
    const skipped =
      `(select count(${stage.forbid(partsOf('s.e'), entity, 'update')}) from ${source}, ${entity.sql} t where ${where} ` +
      `and row_security_active(${literal(entity.sql)}) and not ${outcome} ? ${idOf(record)})`;
    return {
      ctes: [
        `${name} as (update ${entity.sql} t set ${assignments} from ${source} where ${where} returning s.e${isFollowedUp ? `, ${records.of(entity, 't')} r` : ''})`,
      ],
      effects: [changed.store(outcome), ...(plan.rules.rowSecurity ? [skipped] : [])],
    };
  };

  const routine = step.crowded.length > 0 ? updateAroundEachOther(stage, step, changed, late) : undefined;
  const statement = runWrite(stage, list, write, routine, String(entity.index));
  noteChanged(stage, entity, changed, statement, earlier);
  if (stage.hasOwners) {
    const entries = (scope: Scope) =>
      `(select jsonb_strip_nulls(x.value) e from jsonb_each(${scope.read(changed)}) x) s`;
    stage.owners.push((scope) => ownersOf(entries(scope)));
  }
}

/** What a step writes of all that the edits say. */
function usageIn({ onlyKeys, onlyDetaching }: UpdateStep, whole: Usage): Usage {
  if (onlyDetaching) return { ...whole, links: new Map(), values: new Set(), increments: new Set() };
  return onlyKeys ? { ...whole, links: new Map() } : whole;
}

/** A row counts once, however many steps write it. */
export function noteChanged(
  stage: Stage,
  entity: Entity,
  rows: Slot,
  statement: number,
  earlier: readonly Slot[],
): void {
  stage.outcomes.push({ entity, action: 'update', rows });
  const count = (scope: Scope) => {
    const isFirst = all(earlier.map((slot) => `not ${scope.read(slot)} ? s.id`));
    return `(select to_jsonb(count(*)) from jsonb_object_keys(${scope.read(rows)}) s(id) where ${isFirst})`;
  };
  stage.tallies.push({ entity, action: 'update', statement, count });
}

function planAssignments(stage: Stage, scope: Scope, step: UpdateStep, table: TableEdits, usage: Usage) {
  const { entity, onlyKeys, onlyDetaching } = step;
  const parkable = (parkedKeys(stage.plan.steps).get(entity) ?? []).flatMap((key) =>
    key.columns.filter((column) => canPark(entity, key, column)),
  );
  const keysAhead = stage.plan.steps.flatMap(
    (each) => (each !== step && each.kind === 'update' && each.entity === entity && each.onlyKeys) || [],
  );
  const current = (column: Column) =>
    choose(
      parkable.includes(column)
        ? [{ applies: has('s.e', 'b', column), value: cast(column, get('s.e', 'b', column)) }]
        : [],
      `t.${column.sql}`,
    );

  const stated = new Map<Column, Source[]>();
  const detaching = onlyDetaching ? [onlyDetaching] : onlyKeys ? [] : table.detaching;
  for (const column of onlyDetaching ? detachableColumns(onlyDetaching) : (onlyKeys ?? table.changing)) {
    const sources = sourcesOf(stage, usage, column, detaching);
    if (usage.increments.has(column) && !keysAhead.includes(column)) {
      sources.push({
        applies: has('s.e', 'n', column),
        value: `${current(column)} + ${cast(column, get('s.e', 'n', column))}`,
      });
    }
    stated.set(column, sources);
  }

  const automatic = automaticValues(stage, scope, entity, idOf(`s.e -> 'r'`));
  const assignments = entity.columns.flatMap((column) => {
    // A save sends back the stamp that it read, which is no wish to hold `$onUpdate` still.
    const unlessEchoed = ({ applies, value }: Source) => ({
      applies: `${applies} and (s.e ? 'x' or ${differs(column, value, current(column))})`,
      value,
    });
    const sources = (stated.get(column) ?? []).map((source) => (column.onUpdate ? unlessEchoed(source) : source));
    if (usage.filled.has(column))
      sources.push({ applies: has('s.e', 'h', column), value: cast(column, get('s.e', 'h', column)) });
    const isAssigned = sources.length > 0 || stated.has(column) || automatic.has(column) || parkable.includes(column);
    return isAssigned ? `${column.sql} = ${choose(sources, automatic.get(column) ?? current(column))}` : [];
  });
  const isChanged = any([
    ...[...stated].map(([column, sources]) => differs(column, choose(sources, current(column)), current(column))),
    ...parkable.map((column) => has('s.e', 'b', column)),
  ]);
  return { assignments: assignments.join(', '), isChanged, check: consistent(stage, entity, usage, stated) };
}

/** What every update of the row `t` sets: the version, once for each root field, and Drizzle's `$onUpdate`. */
export function automaticValues(stage: Stage, scope: Scope, entity: Entity, id: string): Map<Column, string> {
  const values = new Map<Column, string>();
  for (const column of entity.columns) {
    const supplied = column === entity.version || column.computed ? undefined : column.onUpdate?.();
    if (supplied)
      values.set(
        column,
        cast(column, supplied.kind === 'text' ? scope.bind(supplied.text) : supplied.render(scope.bind, 't')),
      );
  }
  if (entity.version) {
    const earlier = stage.changed(entity).map((slot) => `${scope.read(slot)} -> ${id}`);
    const rise = earlier.length > 0 ? `(${firstOf(earlier)} is null)::integer` : '1';
    values.set(entity.version, `coalesce(t.${entity.version.sql}, 0) + ${rise}`);
  }
  return values;
}
