import type { Entity, ForeignKey } from '../../model/types.ts';
import { entryOf, groupBy } from '../../write/collections.ts';
import { abandoning, causeOf, victimOf } from '../../write/plan/deletion.ts';
import type { Cascade } from '../../write/plan/types.ts';
import { columnsOf } from '../filter.ts';
import { closure, type Edge, type RowMaps } from './closure.ts';
import type { Courses } from './courses.ts';
import { idMap, type Orphans } from './drops.ts';
import { partEntry } from './entries.ts';
import { all, items, mapOf, seekers, unionOf } from './json.ts';
import { idOf, pointsAt } from './records.ts';
import type { Stage } from './stage.ts';

/** Works out which rows are deleted, and which of those must wait until their children have moved away. */
export class Doom {
  readonly #leaving = new Map<ForeignKey, string | undefined>();

  constructor(
    private readonly stage: Stage,
    private readonly courses: Courses,
    private readonly orphans: readonly Orphans[],
  ) {}

  doomed(): RowMaps {
    const { script, plan } = this.stage;
    const edges = plan.deletion.cascades.map(
      (cascade): Edge => ({
        from: causeOf(cascade),
        to: victimOf(cascade),
        follow: (known) => this.#follow(cascade, known),
      }),
    );
    return closure(script, plan.deletion.entities, edges, (entity, known) => [
      ...this.#removed(entity),
      ...this.orphans
        .filter((each) => each.fate === 'delete' && each.foreignKey.child === entity)
        .map((each) => each.rows),
      ...this.#abandoned(entity, known),
    ]);
  }

  late(doomed: RowMaps): RowMaps {
    const { script, records, plan } = this.stage;
    const { late } = plan.deletion;
    const doomedParent = (foreignKey: ForeignKey) => {
      const { parent, child } = foreignKey;
      const slot = doomed.get(parent);
      const entry = `${slot ? script.read(slot) : 'null::jsonb'} -> ${records.id(parent, 't')}`;
      const match = pointsAt(foreignKey, records.values(child, 'd.r'), columnsOf('t'));
      return `select (${entry}) - 'r' e, ${entry} -> 'r' r from ${parent.sql} t where ${match} and ${entry} is not null`;
    };
    const edges = [...late].flatMap((entity) =>
      entity.foreignKeys
        .filter((foreignKey) => late.has(foreignKey.parent))
        .map((foreignKey): Edge => ({ from: entity, to: foreignKey.parent, follow: () => doomedParent(foreignKey) })),
    );
    return closure(script, late, edges, (entity) =>
      entity.referencedBy.flatMap((foreignKey) => {
        const leavers = this.#leavers(foreignKey).concat(this.courses.strays(foreignKey) ?? []);
        return leavers.length > 0
          ? `select s.e, s.r from (${unionOf(leavers)}) d, lateral (${doomedParent(foreignKey)}) s`
          : [];
      }),
    );
  }

  #removed(entity: Entity): string[] {
    const { script, found, plan } = this.stage;
    const removals = plan.writeSet.removals.filter((removal) => removal.target.entity === entity);
    return [...groupBy(removals, (removal) => removal.target.role)].map(([role, group]) => {
      const entries = group.map((removal) => ({ ...partEntry(removal), t: removal.target.n, x: 1 }));
      const list = seekers(script.read(script.data(entries)), 's', group.length);
      const record = found.lookUp(
        script,
        group.map((removal) => removal.target),
        `s.e ->> 't'`,
      );
      const counts = found.counts(script, group, 's.e');
      if (role !== 'many') return `select s.e, ${record} r from ${list} where ${record} is not null and ${counts}`;
      const isRoot = !group[0].frame.root && plan.rules.hooks.size > 0;
      return `select s.e${isRoot ? ` || jsonb_build_object('s', x.e)` : ''} e, x.e r from ${list}, ${items(record, 'x')} where ${counts}`;
    });
  }

  /** Owned parents whose holder moved on or let go. */
  #abandoned(entity: Entity, known: RowMaps): string[] {
    return [...this.stage.plan.tables.values()]
      .flatMap(abandoning)
      .filter((foreignKey) => foreignKey.parent === entity)
      .flatMap((foreignKey) => {
        const leavers = this.#leavers(foreignKey);
        if (leavers.length === 0) return [];
        const holders = `select jsonb_strip_nulls(jsonb_build_object('e', s.e -> 'e', 'o', s.e -> 'o', 'a', s.e -> 'a')) e, s.r from (${unionOf(leavers)}) s`;
        return `select s.e, s.r from (${holders}) d, lateral (${this.#follow({ foreignKey, kind: 'owned' }, known)}) s`;
      });
  }

  #follow({ foreignKey, kind }: Cascade, known: RowMaps): string {
    const { script, records } = this.stage;
    const { parent, child } = foreignKey;
    const origin = kind === 'database' ? `d.e - 'x' || '{"z": 1}'` : `d.e - 'x' - 'z'`;
    if (kind !== 'owned') {
      const match = pointsAt(foreignKey, columnsOf('t'), records.values(parent, 'd.r'));
      const where = all([match, this.#stays(foreignKey, records.id(child, 't'))]);
      return `select ${origin} e, ${records.of(child, 't')} r from ${child.sql} t where ${where}`;
    }

    const holder = records.id(child, 'h');
    const doomedHolders = known.get(child);
    const holds = all([
      pointsAt(foreignKey, columnsOf('h'), columnsOf('t')),
      `${holder} <> ${idOf('d.r')}`,
      this.#stays(foreignKey, holder),
      doomedHolders && `not ${script.read(doomedHolders)} ? ${holder}`,
    ]);
    const arrivals = this.courses.arrivals(foreignKey);
    const letGo = this.orphans
      .filter((each) => each.foreignKey === foreignKey && each.byParent)
      .map((each) => each.dropped);
    const where = all([
      pointsAt(foreignKey, records.values(child, 'd.r'), columnsOf('t')),
      this.stage.rule(parent, 'read', 't'),
      `not exists (select from ${child.sql} h where ${holds})`,
      arrivals &&
        `not ${script.read(script.value(mapOf('s.id', 'true', `(${arrivals}) s`)))} ? ${records.id(parent, 't')}`,
      letGo.length > 0 && `not ${idMap(this.stage, letGo)} ? ${idOf('d.r')}`,
    ]);
    return `select ${origin} e, ${records.of(parent, 't')} r from ${parent.sql} t where ${where}`;
  }

  #leavers(foreignKey: ForeignKey): string[] {
    const detached = this.orphans.filter((each) => each.foreignKey === foreignKey && each.fate === 'detach');
    return [this.courses.leavers(foreignKey) ?? [], ...detached.map((each) => each.rows)].flat();
  }

  #stays(foreignKey: ForeignKey, id: string): string | undefined {
    const leaving = entryOf(this.#leaving, foreignKey, () => {
      const leavers = this.#leavers(foreignKey);
      return leavers.length > 0 ? idMap(this.stage, leavers) : undefined;
    });
    return leaving && `not ${leaving} ? ${id}`;
  }
}
