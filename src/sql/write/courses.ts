import type { Column, Entity, ForeignKey } from '../../model/types.ts';
import { entryOf } from '../../write/collections.ts';
import { childColumns, ownColumns, parentColumnFor } from '../../write/foreign-keys.ts';
import type { Usage } from '../../write/plan/types.ts';
import { touches } from '../../write/plan/usage.ts';
import { type ColumnSql, columnsOf } from '../filter.ts';
import { get, has, partsOf } from './entries.ts';
import type { Gathered } from './gather.ts';
import { all, any, mapOf, unionOf } from './json.ts';
import { cast, idOf, pointsAt } from './records.ts';
import type { Slot } from './script.ts';
import type { Stage } from './stage.ts';

/** Some entries `s.e`, with their rows' records in `s.r` if they are stored. */
export interface Side {
  readonly rows: string;
  readonly usage: Usage;
  readonly isStored: boolean;
}

/** The columns that say which parent it is. */
function tellingColumns(foreignKey: ForeignKey): Column[] {
  const own = ownColumns(foreignKey);
  return own.length > 0 ? own : childColumns(foreignKey);
}

/** What the edits say about rows and their parents, judged before anything is written. */
export class Courses {
  readonly #maps = new Map<ForeignKey, Slot | undefined>();

  constructor(
    private readonly stage: Stage,
    readonly gathered: ReadonlyMap<Entity, Gathered>,
  ) {}

  sides(entity: Entity): Side[] {
    const { table, stored, fresh } = this.gathered.get(entity) ?? {};
    if (!table) return [];
    return [
      ...(stored ? [{ rows: stored, usage: table.stored, isStored: true }] : []),
      ...(fresh ? [{ rows: fresh, usage: table.fresh, isStored: false }] : []),
    ];
  }

  /** The record of the stored row that `s.e` links to. */
  linked({ links }: Usage, foreignKey: ForeignKey): string {
    const { found, script } = this.stage;
    return found.lookUp(script, links.get(foreignKey) ?? [], get('s.e', 'k', foreignKey));
  }

  /** Whether the link in `s.e` is to the parent that the row has. */
  keepsParent(usage: Usage, foreignKey: ForeignKey): string {
    const { records, plan } = this.stage;
    if (!plan.tables.get(foreignKey.child)?.moving.has(foreignKey)) return 'true';
    // Without links, the entry can only be a detachment.
    if (!usage.links.has(foreignKey)) return 'false';
    const parent = records.values(foreignKey.parent, this.linked(usage, foreignKey));
    return `coalesce(${pointsAt(foreignKey, records.values(foreignKey.child, 's.r'), parent)}, false)`;
  }

  /** The values that a foreign key's columns will have if it is not linked itself. NULL for one from a new row. */
  pointing({ usage, isStored }: Side, foreignKey: ForeignKey): ColumnSql {
    const { records } = this.stage;
    return (column: Column) => {
      const before = isStored ? records.values(foreignKey.child, 's.r')(column) : undefined;
      const branches = [`when ${has('s.e', 'c', column)} then ${cast(column, get('s.e', 'c', column))}`];
      if (usage.increments.has(column)) {
        branches.push(`when ${has('s.e', 'n', column)} then ${before} + ${cast(column, get('s.e', 'n', column))}`);
      }
      for (const other of usage.links.keys()) {
        const source = other !== foreignKey && parentColumnFor(other, column);
        if (!source) continue;
        const text = records.text(other.parent, this.linked(usage, other), source);
        branches.push(`when ${has('s.e', 'k', other)} then ${cast(column, text)}`);
      }
      if (!isStored)
        branches.push(
          `when jsonb_typeof(s.e -> 'd${column.index}') = 'string' then ${cast(column, get('s.e', 'd', column))}`,
        );
      return `(case ${branches.join(' ')} else ${before ?? cast(column, column.defaultSql ?? 'null')} end)`;
    };
  }

  /** Whether `s.e` gives a column of the foreign key a value, other than by linking that key. */
  points({ usage }: Side, foreignKey: ForeignKey): string {
    const columns = childColumns(foreignKey);
    const others = [...usage.links.keys()].filter(
      (other) => other !== foreignKey && childColumns(other).some((column) => columns.includes(column)),
    );
    const given = any([
      ...columns.filter((column) => usage.values.has(column)).map((column) => has('s.e', 'c', column)),
      ...columns.filter((column) => usage.increments.has(column)).map((column) => has('s.e', 'n', column)),
      ...others.map((other) => has('s.e', 'k', other)),
    ]);
    return `(not ${has('s.e', 'k', foreignKey)} and ${given})`;
  }

  /** Whether the columns given for a stored row point elsewhere than they did. */
  pointsElsewhere(side: Side, foreignKey: ForeignKey, columns = childColumns(foreignKey)): string {
    const after = this.pointing(side, foreignKey);
    const before = this.stage.records.values(foreignKey.child, 's.r');
    const known = (column: Column) => `coalesce(${after(column)}, ${cast(column, get('s.e', 'i', column))})`;
    return any(columns.map((column) => `${known(column)} is distinct from ${before(column)}`));
  }

  /**
   * What the edits say of a stored row and its parent: `+` and their part numbers if it stays, `-` if it leaves,
   * NULL if they say nothing.
   */
  courseOf(foreignKey: ForeignKey, id: string): string {
    const slot = entryOf(this.#maps, foreignKey, () => {
      const rows = this.#courses(foreignKey);
      return rows
        ? this.stage.script.value(
            mapOf(idOf('s.r'), `s.course || ${partsOf('s.e')}`, `(${rows}) s where s.course is not null`),
          )
        : undefined;
    });
    return slot ? `(${this.stage.script.read(slot)} ->> ${id})` : 'null::text';
  }

  /** The stored rows that the edits take from their parent, as `e` and `r`. */
  leavers(foreignKey: ForeignKey): string | undefined {
    const rows = this.stage.plan.tables.get(foreignKey.child)?.moving.has(foreignKey) && this.#courses(foreignKey);
    return rows ? `select s.e, s.r from (${rows}) s where s.course = '-'` : undefined;
  }

  /** The stored rows that point elsewhere afterwards, if only by a column that the key shares with another. */
  strays(foreignKey: ForeignKey): string | undefined {
    const side = this.sides(foreignKey.child).find((each) => each.isStored);
    if (!side || !touches(side.usage, foreignKey) || ownColumns(foreignKey).length === foreignKey.pairs.length)
      return undefined;
    const where = all([this.points(side, foreignKey), this.pointsElsewhere(side, foreignKey)]);
    return `select s.e, s.r from ${side.rows} s where ${where}`;
  }

  /** The stored parents that edits put rows under, as `e`, `id` and whether that is by a link. */
  arrivals(foreignKey: ForeignKey): string | undefined {
    const { records } = this.stage;
    const { parent } = foreignKey;
    const queries = this.sides(foreignKey.child).flatMap((side) => {
      const { rows, usage } = side;
      const own = [];
      if (usage.links.has(foreignKey))
        own.push(`select s.e, ${idOf(this.linked(usage, foreignKey))} id, true linked from ${rows} s`);
      if (foreignKey.pairs.some((pair) => usage.values.has(pair.child))) {
        const match = pointsAt(foreignKey, this.pointing(side, foreignKey), columnsOf('t'));
        // A stored row does not arrive by repeating a column that other keys share.
        const isMeant = any([
          ...tellingColumns(foreignKey).map((column) => has('s.e', 'c', column)),
          ...(side.isStored ? [this.pointsElsewhere(side, foreignKey)] : ['true']),
        ]);
        const where = all([this.points(side, foreignKey), isMeant, match]);
        own.push(
          `select s.e, ${records.id(parent, 't')} id, false linked from ${rows} s, ${parent.sql} t where ${where}`,
        );
      }
      return own;
    });
    return queries.length > 0 ? `select * from (${unionOf(queries)}) s where s.id is not null` : undefined;
  }

  #courses(foreignKey: ForeignKey): string | undefined {
    const side = this.sides(foreignKey.child).find((each) => each.isStored);
    if (!side || !touches(side.usage, foreignKey)) return undefined;
    const telling = tellingColumns(foreignKey);
    const branches = [
      `when ${has('s.e', 'k', foreignKey)} then case when ${this.keepsParent(side.usage, foreignKey)} then '+' else '-' end`,
      `when not ${this.points(side, foreignKey)} then null`,
      `when ${this.pointsElsewhere(side, foreignKey, telling)} then '-'`,
      `when ${all(telling.map((column) => has('s.e', 'c', column)))} then '+'`,
    ];
    return `select s.e, s.r, case ${branches.join(' ')} end course from ${side.rows} s`;
  }
}
