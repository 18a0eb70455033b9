import type { Entity } from '../../model/types.ts';
import { columnsOf } from '../filter.ts';
import { literal } from '../statement.ts';
import type { RowMaps } from './closure.ts';
import { ownersOf } from './entries.ts';
import { all, countOf, items, listOf, mapOf, unionOf } from './json.ts';
import { idOf, imageOf } from './records.ts';
import { BATCH, runWrite, type Write } from './run-write.ts';
import type { Slot } from './script.ts';
import type { Stage } from './stage.ts';

/** Rows to delete with one statement, since only at its end are foreign keys checked. */
export interface Deletes {
  readonly entities: readonly Entity[];
  /** Entries, each with its entity in `y`. */
  readonly list: Slot;
}

export function splitDeletes(stage: Stage, doomed: RowMaps, late: RowMaps): { early?: Deletes; late?: Deletes } {
  const { script, records } = stage;
  const rows = (entity: Entity, slot: Slot, condition?: string) => {
    const image = `(select ${imageOf(entity.columns, columnsOf('t'))} from ${entity.sql} t where ${records.locateUnwritten(entity, 't', `s.value -> 'r'`)})`;
    const more = `'y', ${entity.index}${stage.isAudited(entity) ? `, 'i', ${image}` : ''}`;
    return `select s.value || jsonb_build_object(${more}) e from jsonb_each(${script.read(slot)}) s where ${all([condition])}`;
  };
  const deletes = (maps: RowMaps, conditionFor: (entity: Entity) => string | undefined): Deletes | undefined => {
    if (maps.size === 0) return undefined;
    const queries = [...maps].map(([entity, slot]) => rows(entity, slot, conditionFor(entity)));
    return { entities: [...maps.keys()], list: script.value(listOf('s.e', `(${unionOf(queries)}) s`)) };
  };
  const isEarly = (entity: Entity) => {
    const waiting = late.get(entity);
    return waiting && `not ${script.read(waiting)} ? s.key`;
  };
  return { early: deletes(doomed, isEarly), late: deletes(late, () => undefined) };
}

export function deleteRows(stage: Stage, { entities, list }: Deletes, isEarly: boolean): void {
  const { script, records, plan } = stage;
  // What the database would cascade to may be in the way before that, if its parent is among those that wait.
  const leavesCascades = plan.deletion.late.size === 0;
  const outputs = entities.map((entity) => ({
    entity,
    name: script.reserve().name,
    count: script.reserve(),
    rows: script.reserve(),
  }));
  const owners = script.reserve();

  const write: Write = (_scope, entries) => {
    const own = (entity: Entity) => `${items(entries, 's')} where s.e -> 'y' = '${entity.index}'`;
    const match = (entity: Entity) =>
      isEarly ? records.locateUnwritten(entity, 't', `s.e -> 'r'`) : records.locate(entity, 't', `s.e -> 'r'`);
    const ctes = outputs.map(({ entity, name }) => {
      const source = `(select s.e from ${own(entity)}${leavesCascades ? ` and not s.e ? 'z'` : ''} offset 0) s`;
      return `${name} as (delete from ${entity.sql} t using ${source} where ${match(entity)} returning s.e)`;
    });
    const effects = outputs.flatMap(({ entity, name, count, rows }) => {
      const done = `${name} s where not s.e ? 'z'`;
      const ids = mapOf(
        idOf(`s.e -> 'r'`),
        's.e',
        `(select s.e from ${done} union all select s.e from ${own(entity)} and s.e ? 'z') s`,
      );
      const skipped =
        `(select count(${stage.forbid(`s.e ->> 'e'`, entity, 'delete')}) from ${own(entity)} ` +
        `and row_security_active(${literal(entity.sql)}) and not ${ids} ? ${idOf(`s.e -> 'r'`)})`;
      return [
        count.store(countOf(done)),
        ...(stage.isAudited(entity) ? [rows.store(ids)] : []),
        ...(plan.rules.rowSecurity ? [skipped] : []),
      ];
    });
    return { ctes, effects: stage.hasOwners ? [...effects, owners.store(ownersOf(items(entries, 's')))] : effects };
  };

  const statement = runWrite(stage, list, write, undefined, `${BATCH} -> 0 ->> 'y'`);
  if (stage.hasOwners) stage.owners.push((scope) => scope.read(owners));
  for (const { entity, count, rows } of outputs) {
    stage.tallies.push({ entity, action: 'delete', statement, count: (scope) => scope.read(count) });
    if (stage.isAudited(entity)) stage.outcomes.push({ entity, action: 'delete', rows });
  }
}
