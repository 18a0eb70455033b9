import type { Condition } from '../../filter/types.ts';
import type { Column } from '../../model/types.ts';
import type { Layout, Place, Root, Span } from '../../read/layout.ts';
import { measured } from '../../read/measures.ts';
import type { AggregateRead, Measure, Read, RowsRead, Selection } from '../../read/types.ts';
import type { Typed } from '../../values/types.ts';
import { abort } from '../abort.ts';
import { conditionSql } from '../filter.ts';
import type { Bind } from '../statement.ts';
import { selectValue } from '../values.ts';
import { POSITION } from './order.ts';
import { rowsSql } from './rows.ts';
import { directSql, joinedSql, keyArray, type Parents, parentColumns, parentTable, scopeSql } from './scope.ts';

export const TOO_MANY_ROWS = 'readRows';
export const ORDINAL = '"writeset:ord"';

/** Rows at hand: a subquery with the table's columns and `ORDINAL`, and the rule that they must meet. */
export interface Source {
  readonly sql: (bind: Bind) => string;
  readonly readable: Condition | boolean;
}

interface Step extends Span {
  readonly name: string;
}

export interface Budget {
  readonly maxRows: number;
  /** SQL for the rows that the response holds already. */
  readonly used: string;
  /** Wraps the final count, so that it can be handed on to a later statement. */
  readonly keep?: (count: string) => string;
}

/**
 * One select for any number of roots, to any depth. Each relation on each level is a step: a subquery of a single
 * row, with a JSON array `j…` for each column of its answer, the keys that its children need in arrays, and in `n`
 * the rows of the response so far. A step aborts once `n` is past the budget, before the next one starts. The result
 * is every `j…` and then the last `n`, with commas between.
 *
 * The steps are joined laterally. As CTEs they would have their whole row copied for each mention of one column.
 */
export function readSql(roots: readonly Root<Source>[], budget: Budget, bind: Bind): { sql: string; layout: Layout } {
  const steps: string[] = [];
  const layout = new Map<Root, Place>();
  const answers: string[] = [];
  let used = budget.used;

  /** `count` gives `n` from the step before's. Every step has one, which leaves the planner no join order to weigh. */
  function addStep(answer: readonly string[], others: readonly string[], rows: string, count = used): Step {
    const step = { name: `"r:${steps.length}"`, start: answers.length, end: answers.length + answer.length };
    const cells = answer.map((cell, index) => `coalesce(json_agg(${cell}), '[]') j${index}`);
    steps.push(`(select ${[...cells, `${count} n`, ...others].join(', ')} from (${rows}) t) ${step.name}`);
    answers.push(...answer.map((_, index) => `${step.name}.j${index}`));
    used = `${step.name}.n`;
    return step;
  }

  function addRows(selection: Selection, answer: string[], rows: string, traits: Omit<Parents, 'step'>, kept = '') {
    const weight = traits.weighted ? `coalesce(sum(w)${kept}, 0)` : `count(*)${kept}`;
    const total = `${used} + ${weight}${selection.uses > 1 ? ` * ${selection.uses}` : ''}`;
    const count = `case when ${total} > ${budget.maxRows} then ${abort(TOO_MANY_ROWS, 'count(*)')} else ${total} end`;
    const others = [
      ...handedOn(selection).map((column) => `${keyArray(column, `c${column.index}`)}${kept} k${column.index}`),
      ...(traits.weighted && selection.reads.size > 0 ? [`array_agg(w)${kept} w`] : []),
    ];
    const step = addStep(answer.length > 0 ? answer : ['0'], others, rows, count);
    for (const read of selection.reads.values()) addRead(read, { step: step.name, ...traits });
    return step;
  }

  /** Parents that share a key, as lines share a product, become one parent that weighs as much as all of them. */
  function addGroups(read: Read, parents: Parents): Step {
    const columns = parentColumns(read);
    const keys = columns.map((column) => `k${column.index}`).join(', ');
    const weight = parents.weighted ? 'sum(w)::bigint' : 'count(*)';
    return addStep(
      ['i'],
      [...columns.map(({ index }) => `array_agg(k${index}) k${index}`), 'array_agg(w) w'],
      `select ${keys}, array_agg(i) i, ${weight} w from ${parentTable(parents, columns)} group by ${keys}`,
    );
  }

  function addRead(read: Read, rows: Parents | undefined): void {
    const shareKeys = rows && !rows.single && (!rows.distinct || read.relation?.kind === 'parent');
    const groups = shareKeys ? addGroups(read, rows) : undefined;
    const parents = groups === undefined ? rows : { step: groups.name, single: false, distinct: true, weighted: true };
    const several = parents && !parents.single ? parents : undefined;
    for (const part of read.kind === 'connection' ? [read.rows, read.behind, read.total] : [read]) {
      if (!part) continue;
      const answer = part.kind === 'rows' ? addList(part, parents, several) : addAggregate(part, parents, several);
      layout.set(part, { answer, byParent: several !== undefined, groups: groups?.start });
    }
  }

  function addList(read: RowsRead, parents: Parents | undefined, several: Parents | undefined): Step {
    const { selection, page } = read;
    const format = page?.cursors;
    const columns = [...columnsOf(selection), ...(format?.kind === 'keyset' ? format.anchor : [])];
    const answer = [...(several ? ['i'] : []), ...selection.columns.map(valueSql), ...cursorCells(read)];
    const traits = {
      single: !several && !read.many,
      distinct: !several || read.relation?.kind !== 'through',
      weighted: several?.weighted ?? false,
    };
    const rows = rowsSql(read, [...new Set(columns)], parents, budget.maxRows, bind);
    const kept = page?.size === undefined ? '' : ` filter (where rn <= ${bind(String(page.size))}::bigint)`;
    return addRows(selection, answer, rows, traits, kept);
  }

  function addAggregate(read: AggregateRead, parents: Parents | undefined, several: Parents | undefined): Step {
    const scope = scopeSql(read, parents, bind);
    const outputs = ['count(*) n', ...read.measures.map((measure, index) => `${measureSql(measure)} m${index}`)];
    const answer = ['n', ...read.measures.map((measure, index) => selectValue(typeOf(measure), `m${index}`))];
    if (!several) return addStep(answer, [], `select ${outputs.join(', ')} ${directSql(scope)}`);
    const rows = `select p.i, ${outputs.join(', ')} ${joinedSql(read, several, scope)} group by p.i`;
    return addStep(['i', ...answer], [], rows);
  }

  for (const root of roots) {
    if (root.kind !== 'source') {
      addRead(root, undefined);
      continue;
    }
    const { selection, source } = root;
    const outputs = [`t.${ORDINAL} i`, ...columnsOf(selection).map((column) => `t.${column.sql} c${column.index}`)];
    const where = source.readable === true ? '' : ` where coalesce(${conditionSql(source.readable, 't', bind)}, false)`;
    const rows = `select ${outputs.join(', ')} from (${source.sql(bind)}) t${where} order by 1`;
    const traits = { single: false, distinct: true, weighted: false };
    const answer = addRows(selection, ['i', ...selection.columns.map(valueSql)], rows, traits);
    layout.set(root, { answer, byParent: true, groups: undefined });
  }

  const from = steps.length > 0 ? ` from ${joined(steps)}` : '';
  return { sql: `select ${commaSeparated([...answers, budget.keep?.(used) ?? used])}${from}`, layout };
}

/** Each join lists the columns of all that it holds, so one long chain would take quadratic room to parse. */
function joined(steps: readonly string[]): string {
  if (steps.length <= 8) return steps.map((step) => `lateral ${step}`).join(' cross join ');
  const half = steps.length >> 1;
  return `(${joined(steps.slice(0, half))}) cross join (${joined(steps.slice(half))})`;
}

/** A function takes 100 arguments at most. */
function commaSeparated(items: readonly string[]): string {
  if (items.length < 100) return `concat_ws(',', ${items.join(', ')})`;
  const parts: string[] = [];
  for (let at = 0; at < items.length; at += 99) parts.push(commaSeparated(items.slice(at, at + 99)));
  return commaSeparated(parts);
}

function handedOn(selection: Selection): Column[] {
  return [...new Set([...selection.reads.values()].flatMap(parentColumns))];
}

function columnsOf(selection: Selection): Column[] {
  return [...new Set([...selection.columns, ...handedOn(selection)])];
}

function valueSql(column: Column): string {
  return selectValue(column, `c${column.index}`);
}

function cursorCells({ page, order }: RowsRead): string[] {
  if (!page) return [];
  if (page.cursors.kind === 'position') return [POSITION.sql];
  return page.cursors.carries.map((term) =>
    order.includes(term) ? selectValue(term.column, `o${order.indexOf(term)}`) : valueSql(term.column),
  );
}

function typeOf(measure: Measure): Typed {
  return measured(measure.function, measure.column) ?? measure.column;
}

function measureSql(measure: Measure): string {
  const value = `t.${measure.column.sql}`;
  if (measure.function === 'min' || measure.function === 'max') return `${measure.function}(${value})`;
  // Reals are added up as doubles, or the sum would keep only six digits.
  const widened = measure.column.type.base === 'real' ? `${value}::text::double precision` : value;
  return `${measure.function}(${widened})::${typeOf(measure).type.base}`;
}
