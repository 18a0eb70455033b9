import type { RowMaps } from './closure.ts';
import type { Courses } from './courses.ts';
import type { Orphans } from './drops.ts';
import { partsOf } from './entries.ts';
import { seekingPairs } from './json.ts';
import { idOf } from './records.ts';
import type { Stage } from './stage.ts';

/** Stops a write whose deletes contradict the rest of it, or are not allowed. */
export function checkDoom(
  stage: Stage,
  courses: Courses,
  orphans: readonly Orphans[],
  doomed: RowMaps,
  late: RowMaps,
): void {
  const { script, records, stop } = stage;
  for (const [entity, slot] of doomed) {
    const map = script.read(slot);
    const stored = courses.gathered.get(entity)?.stored;
    if (stored) {
      const cause = `${map} -> ${idOf('s.r')} ->> 'e'`;
      script.guard(
        stop('writtenAndDeleted', partsOf('s.e'), cause, entity.index),
        `${stored} s where ${map} ? ${idOf('s.r')}`,
      );
    }

    for (const foreignKey of entity.referencedBy) {
      const arrivals = courses.arrivals(foreignKey);
      if (!arrivals) continue;
      const key = [foreignKey.child.index, foreignKey.index];
      const byLink = stop('linkedAndDeleted', partsOf('s.e'), `${map} -> s.id ->> 'e'`, ...key);
      // After an early delete the constraint speaks for itself, and the key may belong to a new row by then.
      const waiting = late.get(entity);
      const byColumns = waiting
        ? ` when ${script.read(waiting)} ? s.id then ${stop('parentDeleted', partsOf('s.e'), ...key)}`
        : '';
      script.guard(`case when s.linked then ${byLink}${byColumns} end`, `(${arrivals}) s where ${map} ? s.id`);
    }

    const veto = stage.plan.writeSet.consequences.findIndex(
      (each) => each.entity === entity && !each.detachedFrom && each.refusal,
    );
    if (veto >= 0) {
      script.guard(stop('vetoed', `s.value ->> 'e'`, veto), `jsonb_each(${map}) s where not s.value ?| '{x,z}'`);
    }

    const allowed = stage.rule(entity, 'delete', 't');
    if (!allowed) continue;
    const match = records.locateUnwritten(entity, 't', `s.value -> 'r'`);
    script.guard(
      stage.forbid(`s.value ->> 'e'`, entity, 'delete'),
      `${seekingPairs(map, 's')}, ${entity.sql} t where ${match} and not s.value ? 'z' and not ${allowed}`,
    );
  }

  for (const { fate, foreignKey, rows } of orphans) {
    if (fate !== 'refuse') continue;
    const slot = doomed.get(foreignKey.child);
    script.guard(
      stop('required', `s.e ->> 'e'`),
      `(${rows}) s${slot ? ` where not ${script.read(slot)} ? ${idOf('s.r')}` : ''}`,
    );
  }
}
