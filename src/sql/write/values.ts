import type { Column, Entity, ForeignKey } from '../../model/types.ts';
import { detachableColumns, parentColumnFor } from '../../write/foreign-keys.ts';
import type { Usage } from '../../write/plan/types.ts';
import { mayBeNew, newRowOf } from '../../write/planned.ts';
import { get, has, partsOf } from './entries.ts';
import { any, firstOf } from './json.ts';
import { cast } from './records.ts';
import type { Scope, Slot } from './script.ts';
import type { Stage } from './stage.ts';

/** One way in which the entry `s.e` can give a column its value. */
export interface Source {
  readonly applies: string;
  readonly value: string;
}

export interface Linking {
  /** The records of rows that the same statement inserts. */
  readonly planned?: ReadonlyMap<Entity, Slot>;
  /** Gives NULL for a parent that is not known, instead of stopping. */
  readonly isLenient?: boolean;
}

/** A select list that adds, for each linked foreign key, the parent's record as it is by now. It reads `s.e`. */
export function linkColumns(
  stage: Stage,
  scope: Scope,
  { links }: Usage,
  { planned, isLenient }: Linking = {},
): string {
  const { found, inserted, records, plan } = stage;
  const columns = [...links].map(([foreignKey, parents]) => {
    const { parent } = foreignKey;
    const n = get('s.e', 'k', foreignKey);
    const news = [...parents].filter(mayBeNew);
    const newRow = news.some((target) => target.twin) ? `coalesce(${get('s.e', 'j', foreignKey)}, ${n})` : n;
    const isUnstable = foreignKey.pairs.some((pair) => plan.unstable.has(pair.parent));
    // Only a stored row is followed through the updates: a new one may have the id that another gave up.
    const followed = (record: string) => (isUnstable ? latest(stage, scope, parent, record) : record);
    const known = [
      ...([...parents].some((target) => target.finds.length > 0) ? [followed(found.lookUp(scope, parents, n))] : []),
      ...(news.length > 0 ? [inserted.lookUp(scope, news.map(newRowOf), newRow)] : []),
    ];
    const current = isUnstable
      ? [
          `(select ${records.of(parent, 'p')} from ${parent.sql} p where ${records.locate(parent, 'p', firstOf(known))})`,
        ]
      : known;
    const slot = planned?.get(parent);
    const record = firstOf([
      ...current,
      ...(slot ? [`${scope.read(slot)} -> (${newRow})`] : []),
      ...(isLenient ? [] : [`case when ${n} is not null then to_jsonb(${stage.stop('missing', n)}) end`]),
    ]);
    return `, ${record} k${foreignKey.index}`;
  });
  return columns.join('');
}

/** A row that was moved to another partition cannot be followed from where it was, but the update says where it is. */
export function latest(stage: Stage, scope: Scope, entity: Entity, record: string): string {
  if (!stage.records.drifts(entity)) return record;
  const updates = stage.changed(entity).map((slot) => `${scope.read(slot)} -> (${record} ->> 0) -> 'r'`);
  return firstOf([...updates.reverse(), record]);
}

export function sourcesOf(stage: Stage, usage: Usage, column: Column, detaching: Iterable<ForeignKey> = []): Source[] {
  const sources: Source[] = [];
  if (usage.values.has(column))
    sources.push({ applies: has('s.e', 'c', column), value: cast(column, get('s.e', 'c', column)) });
  for (const foreignKey of usage.links.keys()) {
    const source = parentColumnFor(foreignKey, column);
    if (!source) continue;
    const record = `s.k${foreignKey.index}`;
    sources.push({
      applies: `${record} is not null`,
      value: cast(column, stage.records.text(foreignKey.parent, record, source)),
    });
  }
  for (const foreignKey of detaching) {
    if (!detachableColumns(foreignKey).includes(column)) continue;
    sources.push({ applies: `s.e -> 'k${foreignKey.index}' = 'null'`, value: cast(column, 'null') });
  }
  return sources;
}

export function choose(sources: readonly Source[], otherwise: string, moreBranches: readonly string[] = []): string {
  const branches = [...sources.map(({ applies, value }) => `when ${applies} then ${value}`), ...moreBranches];
  return branches.length > 0 ? `(case ${branches.join(' ')} else ${otherwise} end)` : otherwise;
}

/** A condition that is true, or stops the write: two sources disagree, or a parent lacks the key to link by. */
export function consistent(
  stage: Stage,
  entity: Entity,
  usage: Usage,
  sources: ReadonlyMap<Column, readonly Source[]>,
): string | undefined {
  const parts = partsOf('s.e');
  const faults = [...sources].flatMap(([column, own]) => {
    const clashes = own.flatMap((a, index) =>
      own.slice(index + 1).map((b) => `(${a.applies} and ${b.applies} and ${a.value} is distinct from ${b.value})`),
    );
    return clashes.length > 0
      ? `when ${any(clashes)} then ${stage.stop('twoValues', parts, parts, entity.index, column.index)}`
      : [];
  });
  for (const foreignKey of usage.links.keys()) {
    const record = `s.k${foreignKey.index}`;
    const nullable = foreignKey.pairs.filter((pair) => !pair.parent.notNull);
    const lacks = any(nullable.map((pair) => `${stage.records.text(foreignKey.parent, record, pair.parent)} is null`));
    if (nullable.length > 0) {
      faults.push(
        `when ${record} is not null and ${lacks} then ${stage.stop('nullKey', parts, entity.index, foreignKey.index)}`,
      );
    }
  }
  return faults.length > 0 ? `case ${faults.join(' ')} end is null` : undefined;
}

const EXACT_KINDS = ['int', 'bigint', 'boolean', 'uuid', 'date', 'datetime', 'bytes', 'enum'];

/** Whether a reader could tell two values apart. `=` would not do: it ignores case in citext, and is missing for json. */
export function differs({ type, castType }: Column, a: string, b: string): string {
  const { kind, base } = type.custom?.stored ?? type;
  const isExact = EXACT_KINDS.includes(kind) || base === 'jsonb';
  const list = castType.endsWith('[]') ? '[]' : '';
  // Only a cast of the elements drops their padding from an array of char(n).
  const as = isExact ? '' : base === 'json' ? `::jsonb${list}` : `::text${base === 'bpchar' ? list : ''} collate "C"`;
  return `(${a})${as} is distinct from (${b})${as}`;
}
