import type { Entity, ForeignKey } from '../../model/types.ts';
import { childColumns } from '../../write/foreign-keys.ts';
import { columnsOf } from '../filter.ts';
import type { RowMaps } from './closure.ts';
import type { Courses } from './courses.ts';
import { partsOf } from './entries.ts';
import { all, listOf, seekers } from './json.ts';
import { changeOf } from './pending.ts';
import { pointsAt } from './records.ts';
import type { Slot } from './script.ts';
import type { Stage } from './stage.ts';
import { latest } from './values.ts';

/*
 * ON UPDATE NO ACTION lets a key change under its children if another row takes that key in the same statement. A shift
 * of keys would then hand them to the neighbour, or fail, depending on the order in which the rows are stored.
 */

/** Children of which the input says nothing, although their parent's key changes. */
export interface Bystanders {
  readonly foreignKey: ForeignKey;
  readonly list: Slot;
}

export function findBystanders(
  { script, records, plan }: Stage,
  courses: Courses,
  updates: ReadonlyMap<Entity, Slot>,
  doomed: RowMaps,
): Bystanders[] {
  return plan.shifting.flatMap((foreignKey) => {
    const { parent, child, pairs } = foreignKey;
    const [table, pending] = [plan.tables.get(parent), updates.get(parent)];
    if (!table || !pending) return [];
    const changing = pairs.map((pair) => pair.parent).filter((column) => table.changing.has(column));
    const id = records.id(child, 'c');
    const gone = doomed.get(child);
    const where = all([
      records.locateUnwritten(parent, 't', 's.r'),
      changeOf(courses, table, changing),
      pointsAt(foreignKey, columnsOf('c'), columnsOf('t')),
      `${courses.courseOf(foreignKey, id)} is null`,
      gone && `not ${script.read(gone)} ? ${id}`,
    ]);
    const entries = `(select s.e, s.e -> 'r' r from ${seekers(script.read(pending), 's')}) s`;
    const entry = `jsonb_build_array(${partsOf('s.e')}, s.r, ${records.of(child, 'c')}, ${keyIn(foreignKey, 'c')})`;
    const list = script.value(listOf(entry, `${entries}, ${parent.sql} t, ${child.sql} c where ${where}`));
    return { foreignKey, list };
  });
}

/** Stops a write after which one of them still has the old key, and so another parent. */
export function checkBystanders(stage: Stage, bystanders: readonly Bystanders[]): void {
  const { script, records } = stage;
  for (const { foreignKey, list } of bystanders) {
    const { parent, child } = foreignKey;
    const where = all([
      records.locate(child, 'c', 's.e -> 2'),
      `${keyIn(foreignKey, 'c')} = s.e ->> 3`,
      pointsAt(foreignKey, columnsOf('c'), columnsOf('t')),
      `not (${records.locate(parent, 't', latest(stage, script, parent, 's.e -> 1'))})`,
    ]);
    script.guard(
      stage.stop('leftBehind', 's.e ->> 0', child.index, foreignKey.index),
      `${seekers(script.read(list), 's')}, ${child.sql} c, ${parent.sql} t where ${where}`,
    );
  }
}

function keyIn(foreignKey: ForeignKey, alias: string): string {
  return `row(${childColumns(foreignKey).map(columnsOf(alias)).join(', ')})::text`;
}
