import type { ForeignKey } from '../../model/types.ts';
import { isWritten } from '../../write/plan/deletion.ts';
import { namesDistinctRows } from '../../write/plan/distinct.ts';
import type { Plan, TableEdits, Usage } from '../../write/plan/types.ts';
import { newRowOf } from '../../write/planned.ts';
import type { Edit } from '../../write/types.ts';
import { keyText } from '../values.ts';
import { editEntries, get, has, NEVER_CREATES, ONLY_NEW, ONLY_STORED, Pieces, partsOf } from './entries.ts';
import { items, seekers, unionOf } from './json.ts';
import { cast, idOf } from './records.ts';
import type { Stage } from './stage.ts';

/** A table's edits, sorted by what was found. Each relation has one merged entry `e` for each row. */
export interface Gathered {
  readonly table: TableEdits;
  readonly pieces: Pieces;
  /** With the row's record in `r`. */
  readonly stored: string | undefined;
  /** In input order. Undefined also where the new rows are known without asking the database. */
  readonly fresh: string | undefined;
}

export function gather(stage: Stage, table: TableEdits): Gathered {
  const { script, found } = stage;
  const pieces = new Pieces();
  const fresh = isDecided(stage.plan, table) ? [] : table.fresh.edits;
  const edits = fresh.length > 0 ? [...new Set([...table.stored.edits, ...fresh])] : table.stored.edits;
  if (edits.length === 0) return { table, pieces, stored: undefined, fresh: undefined };

  const levels = levelsOf(stage.plan, table);
  const sources = [false, true].flatMap((isMany) => {
    const own = edits.filter((edit) => (edit.target.role === 'many') === isMany);
    if (own.length === 0) return [];
    const entries = editEntries(own, pieces, fresh.length > 0 ? 'open' : 'stored');
    if (levels.size > 0)
      own.forEach((edit, index) => void Object.assign(entries[index] ?? {}, { v: levels.get(edit) }));
    const list = seekers(script.read(script.data(entries)), 's', own.length);
    const record = found.lookUp(
      script,
      own.map((edit) => edit.target),
      `s.e ->> 't'`,
    );
    const counts = found.counts(script, own, 's.e');
    return isMany
      ? `select s.e, x.e r from ${list}, ${items(record, 'x')} where ${counts}`
      : `select s.e, ${record} r from ${list} where ${counts}`;
  });
  if (fresh.length === 0) {
    const from = `(${unionOf(sources)} offset 0) s where s.r is not null`;
    return { table, pieces, stored: mergeStored(stage, table, from), fresh: undefined };
  }
  const rows = script.rows(unionOf(sources));
  const mode = `coalesce((s.e -> 'w')::integer, 0)`;
  return {
    table,
    pieces,
    stored:
      table.stored.edits.length > 0
        ? mergeStored(stage, table, `${rows} s where s.r is not null and ${mode} <> ${ONLY_NEW}`)
        : undefined,
    fresh: mergeFresh(stage, table, `${rows} s where s.r is null and ${mode} <> ${ONLY_STORED}`),
  };
}

/** Whether each new row has one edit that always counts, and nothing has to be checked before it is inserted. */
export function isDecided({ deletion, tables }: Plan, { entity, fresh, contested, guarded }: TableEdits): boolean {
  const mayLoseParent = (foreignKey: ForeignKey) =>
    deletion.entities.has(foreignKey.parent) && isWritten(tables, foreignKey);
  if (contested.length + guarded.fresh.length > 0 || entity.foreignKeys.some(mayLoseParent)) return false;
  return fresh.edits.every(
    ({ target, frame }) =>
      !frame.when && !target.twin && target.finds.length === 0 && target.edits.length === 1 && target.role === 'row',
  );
}

function levelsOf({ steps }: Plan, { entity }: TableEdits): Map<Edit, number> {
  const levels = new Map<Edit, number>();
  for (const batch of steps.flatMap((step) => (step.kind === 'insert' ? step.batches : []))) {
    if (batch.entity !== entity || batch.level === undefined) continue;
    for (const edit of batch.usage.edits) levels.set(edit, batch.level);
  }
  return levels;
}

function mergeStored(stage: Stage, table: TableEdits, from: string): string {
  if (namesDistinctRows(table.stored.edits)) return stage.script.rows(`select s.e, s.r from ${from}`);
  const groups = `select (array_agg(s.r))[1] r, array_agg(s.e) es from ${from} group by ${idOf('s.r')}`;
  return stage.script.rows(`select ${merged(stage, table, table.stored)} e, g.r from (${groups}) g`);
}

function mergeFresh(stage: Stage, table: TableEdits, from: string): string {
  const { script, stop } = stage;
  const { edits, links } = table.fresh;
  const hasJoins = edits.some(({ target }) => target.role === 'join');
  const isPlain = edits.every((edit) => edit.applies !== 'either');
  if (isPlain && !hasJoins && new Set(edits.map((edit) => newRowOf(edit.target))).size === edits.length) {
    return script.rows(`select s.e from ${from}`);
  }
  const row = `coalesce(s.e ->> 'g', s.e ->> 't')`;
  const pair = () =>
    `concat_ws(' ', ${[...links.keys()].map((each) => `coalesce(${parentToken(stage, table.fresh, each, 's.e')}, '')`).join(', ')})`;
  const groups = script.rows(
    `select array_agg(s.e) es, min((s.e -> 't')::integer) n, bool_or(s.e -> 'w' is distinct from '${NEVER_CREATES}') creates ` +
      `from ${from} group by ${hasJoins ? `case when s.e ? 'z' then ${pair()} else ${row} end` : row}`,
  );
  if (!isPlain) script.guard(stop('missing', `g.es[1] ->> 't'`), `${groups} g where not g.creates`);
  return script.rows(`select ${merged(stage, table, table.fresh)} e from ${groups} g order by g.n`);
}

/** The same text for all links to one row, stored or new. NULL without a link. */
export function parentToken({ script, found }: Stage, { links }: Usage, foreignKey: ForeignKey, e: string): string {
  const record = found.lookUp(script, links.get(foreignKey) ?? [], get(e, 'k', foreignKey));
  return `coalesce('r' || ${idOf(record)}, 'n' || coalesce(${get(e, 'j', foreignKey)}, ${get(e, 'k', foreignKey)}))`;
}

/** The entries `g.es` as one, if they agree. */
function merged(stage: Stage, { entity, fresh }: TableEdits, usage: Usage): string {
  const values = [...new Set([...usage.values, ...usage.increments])].map((column) => {
    // The key that made these one new row may be spelt in several ways.
    const isNewKey = usage === fresh && entity.keys.some((key) => key.columns.includes(column));
    const text = (value: string) => (isNewKey ? keyText(column, value) : `${value}::text`);
    const stated = (prefix: string) =>
      `when ${has('x.e', prefix, column)} then concat('${prefix}', '=' || ${text(cast(column, get('x.e', prefix, column)))})`;
    return `(true, ${column.index}, case ${stated('c')} ${stated('n')} end)`;
  });
  const links = [...usage.links.keys()].map(
    (each) => `(false, ${each.index}, ${parentToken(stage, usage, each, 'x.e')})`,
  );
  if (values.length + links.length === 0)
    return `case when cardinality(g.es) = 1 then g.es[1] else ${combined('g.es')} end`;

  const part = (direction: string) => `(array_agg(x.e ->> 'e' order by f.value ${direction}))[1]`;
  const clashes =
    `select f.is_value, f.subject, ${part('asc')} one, ${part('desc')} other ` +
    `from unnest(g.es) x(e), lateral (values ${[...values, ...links].join(', ')}) f(is_value, subject, value) ` +
    'where f.value is not null group by 1, 2 having min(f.value) <> max(f.value)';
  const stop = (reason: 'twoValues' | 'twoParents') =>
    stage.stop(reason, 'c.one', 'c.other', entity.index, 'c.subject');
  const agree = `(select count(case when c.is_value then ${stop('twoValues')} else ${stop('twoParents')} end) from (${clashes}) c) = 0`;
  return `case when cardinality(g.es) = 1 then g.es[1] when ${agree} then ${combined('g.es')} end`;
}

/** An array of entries as one that has the keys of all. */
export function combined(entries: string): string {
  const owners = `jsonb_path_query_array(jsonb_agg(coalesce(x.e -> 'a', x.e -> 'o')), '$[*][*]')`;
  return (
    `(select jsonb_object_agg(f.key, f.value) from unnest(${entries}) x(e), jsonb_each(x.e) f) || ` +
    `(select jsonb_build_object('p', string_agg(${partsOf('x.e')}, ','), 'a', ${owners}) from unnest(${entries}) x(e))`
  );
}
