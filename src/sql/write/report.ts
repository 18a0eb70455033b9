import { newRowOf } from '../../write/planned.ts';
import type { Target } from '../../write/types.ts';
import { columnsOf } from '../filter.ts';
import { ORDINAL } from '../read/statement.ts';
import { type Bind, type Statement, statement } from '../statement.ts';
import { firstOf, listOf, UNKNOWN_LIMIT, unionOf } from './json.ts';
import { imageOf } from './records.ts';
import type { Scope } from './script.ts';
import type { Stage } from './stage.ts';
import { latest } from './values.ts';

/** The records of the root field's own rows as `r`, with their target's number `n` and their position `ord`. */
function rootRecords(stage: Stage, scope: Scope): string {
  const { found, inserted, plan } = stage;
  const { roots, entity } = plan.writeSet;
  const [first] = roots;
  if (first?.role === 'many') {
    const list = found.lookUp(scope, roots, `'${first.n}'`);
    return `select ${first.n} n, ${latest(stage, scope, entity, 's.e')} r, s.ord from jsonb_array_elements(${list}) with ordinality s(e, ord)`;
  }
  const numbers = scope.bind(JSON.stringify(roots.map((root: Target) => (root.twin ? [root.n, root.twin.n] : root.n))));
  const record = firstOf([
    latest(stage, scope, entity, found.lookUp(scope, roots, 's.e ->> 0')),
    inserted.lookUp(scope, roots.map(newRowOf), 's.e ->> -1'),
  ]);
  const from = `jsonb_array_elements(${numbers}::jsonb) with ordinality s(e, ord)`;
  return `select (s.e -> 0)::integer n, ${record} r, s.ord from ${from} limit ${roots.length === 1 ? 1 : UNKNOWN_LIMIT}`;
}

/** The root field's own rows as they are now, for a read of the result. */
export function resultSource(stage: Stage): (bind: Bind) => string {
  const { entity } = stage.plan.writeSet;
  return (bind) =>
    `select t.*, s.ord::integer ${ORDINAL} from (${rootRecords(stage, stage.script.outside(bind))}) s, ${entity.sql} t ` +
    `where ${stage.records.locate(entity, 't', 's.r')}`;
}

/** One line with the count of root rows and the tallies, then whatever `result` answers. */
export function reportStatement(stage: Stage, result: Statement | undefined): Statement {
  const { roots } = stage.plan.writeSet;
  const scope = stage.script.outside(() => {
    throw new Error('A report takes no values.');
  });
  const [first] = roots;
  const matched =
    first?.role === 'many'
      ? `to_jsonb(jsonb_array_length(${stage.found.lookUp(scope, roots, `'${first.n}'`)}))`
      : `'null'`;
  const counts = `to_jsonb(array[${[matched, ...stage.tallies.map((tally) => tally.count(scope))].join(', ')}]::jsonb[])::text`;
  if (!result) return { sql: `select ${counts}`, params: [] };
  return { sql: `select ${counts} || chr(10) || coalesce((${result.sql}), '')`, params: result.params };
}

/** An audited row: its outcome's position, its part's number, its images, and its root's key if a filter chose that. */
export type ChangeCells = [
  outcome: number,
  part: number,
  before: unknown[] | null,
  after: unknown[] | null,
  root: unknown[] | null,
];

/** For `afterCommit`: the changed rows, and the keys of the root field's own rows by their target's number. */
export function changesStatement(stage: Stage): Statement | undefined {
  const { records, plan, outcomes } = stage;
  if (!outcomes.some(({ entity }) => stage.isAudited(entity))) return undefined;
  const root = plan.writeSet.entity;
  const keyOf = (record: string) => imageOf(root.identity?.columns ?? [], records.values(root, record));
  return statement((bind) => {
    const scope = stage.script.outside(bind);
    const queries = outcomes.flatMap(({ entity, action, rows }, index) => {
      if (!stage.isAudited(entity)) return [];
      const after = (record: string) =>
        `(select ${imageOf(entity.columns, columnsOf('t'))} from ${entity.sql} t where ${records.locate(entity, 't', record)})`;
      const cells = {
        create: `s.key::integer, null, ${after('s.value')}, null`,
        update: `s.value -> 'e', s.value -> 'i', ${after(`s.value -> 'r'`)}, null`,
        delete: `s.value -> 'e', s.value -> 'i', null, case when s.value ? 's' then ${keyOf(`s.value -> 's'`)} end`,
      }[action];
      // A row that two steps wrote is reported by the first, which knows it as it was.
      const earlier = outcomes.slice(0, index).filter((each) => each.entity === entity && each.action === 'update');
      const isFirst = action === 'update' ? earlier.map((each) => ` and not ${scope.read(each.rows)} ? s.key`) : [];
      return `select jsonb_build_array(${index}, ${cells}) e from jsonb_each(${scope.read(rows)}) s where true${isFirst.join('')}`;
    });
    const roots = listOf(`jsonb_build_array(s.n, ${keyOf('s.r')})`, `(${rootRecords(stage, scope)}) s`);
    return `select jsonb_build_array(${listOf('s.e', `(${unionOf(queries)}) s`)}, ${roots})::text`;
  });
}
