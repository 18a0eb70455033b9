import { related } from '../../filter/parse.ts';
import type { ForeignKey, ThroughRelation } from '../../model/types.ts';
import { groupBy } from '../../write/collections.ts';
import { childColumns, type Fate, fateOf, keyOf } from '../../write/foreign-keys.ts';
import type { Drop } from '../../write/types.ts';
import { columnsOf, reach } from '../filter.ts';
import type { Courses } from './courses.ts';
import { ownersOf, partEntry } from './entries.ts';
import { all, mapOf, seekers, unionOf } from './json.ts';
import { idOf } from './records.ts';
import type { Stage } from './stage.ts';

/** Rows that lose their link and get no other, as `e` and `r`. */
export interface Orphans {
  readonly foreignKey: ForeignKey;
  readonly fate: Fate;
  /** Dropped from the parent's side, as opposed to by the row that holds the key. */
  readonly byParent: boolean;
  readonly rows: string;
  /** With the rows that get another link. */
  readonly dropped: string;
}

export function findOrphans(stage: Stage, courses: Courses): Orphans[] {
  const { script, plan, stop } = stage;
  const shapeOf = ({ relation, only, by }: Drop) => `${relation.source.index} ${relation.name} ${by} ${only?.role}`;
  const groups = [...groupBy(plan.writeSet.drops, shapeOf).values()];
  const isRelease = ([drop]: readonly Drop[]) => drop?.by === 'release';
  const orphans: Orphans[] = [];

  // A one-to-one's holder is released only if the input does not say what becomes of it.
  for (const drops of [...groups.filter((each) => !isRelease(each)), ...groups.filter(isRelease)]) {
    const [{ relation, by }] = drops;
    const foreignKey = keyOf(relation);
    const settled = by === 'release' ? orphans.filter((each) => each.foreignKey === foreignKey) : [];
    const dropped = script.rows(droppedRows(stage, courses, drops, settled));
    if (by === 'disconnect') {
      script.guard(
        stop('keptAndDropped', 'substr(s.course, 2)', `s.e ->> 'e'`),
        `${dropped} s where s.course like '+%'`,
      );
    }
    if (drops.some((drop) => drop.frame.owner)) {
      const owners = script.value(ownersOf(`${dropped} s`));
      stage.owners.push((scope) => scope.read(owners));
    }
    const rows = `select s.e, s.r from ${dropped} s where s.course is null`;
    const byParent = relation.kind !== 'parent';
    orphans.push({ foreignKey, fate: fateOf(drops[0]), byParent, rows, dropped: `select s.e, s.r from ${dropped} s` });
  }
  return orphans;
}

/** A map of the ids of some rows. */
export function idMap({ script }: Stage, queries: readonly string[]): string {
  return script.read(script.value(mapOf(idOf('s.r'), 'true', `(${unionOf(queries)}) s`)));
}

function droppedRows(
  stage: Stage,
  courses: Courses,
  drops: readonly [Drop, ...Drop[]],
  settled: readonly Orphans[],
): string {
  const { script, records, found, plan } = stage;
  const [{ relation, by, only }] = drops;
  const foreignKey = keyOf(relation);
  const { access, rowSecurity } = plan.rules;

  const entries = drops.map((drop) => Object.assign(partEntry(drop), { s: drop.source.n, t: drop.only?.n }));
  const lookUp = (key: 's' | 't') =>
    found.lookUp(
      script,
      drops.flatMap((drop) => (key === 's' ? drop.source : drop.only) ?? []),
      `s.e ->> '${key}'`,
    );
  const isMany = (key: 's' | 't') =>
    key === 's' ? drops.some((drop) => drop.source.role === 'many') : only?.role === 'many';
  // A filter stands for a list of records, and a key for one, whose first cell is no list.
  const spread = (key: 's' | 't') =>
    `jsonb_array_elements(case when jsonb_typeof(${lookUp(key)} -> 0) = 'array' then ${lookUp(key)} else jsonb_build_array(${lookUp(key)}) end)`;
  const cell = (key: 's' | 't') => (isMany(key) ? `nullif(x${key}.e, 'null')` : lookUp(key));
  const lists = (['s', 't'] as const).filter(isMany).map((key) => `, ${spread(key)} x${key}(e)`);
  const list = seekers(script.read(script.data(entries)), 's', drops.length);
  const sources =
    `(select s.e - 's' - 't' e, ${cell('s')} source, ${cell('t')} only_row from ${list}${lists.join('')} ` +
    `where ${found.counts(script, drops, 's.e')} offset 0) s`;

  // A release makes room, whatever the relation's own filter shows.
  const visible =
    by === 'release'
      ? { relation, where: access.rule(relation.target, 'read'), link: true }
      : related(relation, access);
  const { from, match, filters } = reach(visible, records.values(relation.source, 's.source'), 't', script.bind);
  const holder = { parent: undefined, children: 't', through: 'tj' }[relation.kind];
  const id = holder ? records.id(foreignKey.child, holder) : idOf('s.source');
  const own = courses.courseOf(foreignKey, id);
  // A join row that is pointed at another far row is no longer the link that is dropped.
  const course =
    relation.kind === 'through' && plan.tables.get(foreignKey.child)?.moving.has(relation.far)
      ? `case when ${courses.courseOf(relation.far, id)} like '-%' then '-' else ${own} end`
      : own;
  const where = all([
    match,
    ...filters,
    only && relation.target.identity && records.locateUnwritten(relation.target, 't', 's.only_row'),
    only && !relation.target.identity && `${records.id(relation.target, 't')} = ${idOf('s.only_row')}`,
    by !== 'disconnect' && `coalesce(${course} not like '+%', true)`,
    by !== 'disconnect' && relation.kind === 'through' && noTwinIsKept(stage, courses, relation),
    settled.length > 0 &&
      `not ${idMap(
        stage,
        settled.map((each) => each.rows),
      )} ? ${id}`,
  ]);
  const order = foreignKey.child.identity?.columns.map(columnsOf(holder ?? 't')).join(', ');
  const lock = holder && !rowSecurity ? `${order ? ` order by ${order}` : ''} for no key update of ${holder}` : '';
  const record = holder ? records.of(foreignKey.child, holder) : 's.source';
  return `select s.e, ${record} r, ${course} course from ${sources}, ${from} where ${where}${lock}`;
}

/** A declared join table may hold a pair several times, as invoice lines do. To list the far row keeps them all. */
function noTwinIsKept({ records }: Stage, courses: Courses, { near, far }: ThroughRelation): string | undefined {
  const table = near.child;
  const pair = [...childColumns(near), ...childColumns(far)];
  if (table.keys.some((key) => key.columns.every((column) => pair.includes(column)))) return undefined;
  const isTwin = all(pair.map((column) => `twin.${column.sql} = tj.${column.sql}`));
  const course = courses.courseOf(near, records.id(table, 'twin'));
  return `not exists (select from ${table.sql} twin where ${isTwin} and ${course} like '+%')`;
}
