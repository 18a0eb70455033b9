import type { Comparison, Condition, Related } from '../filter/types.ts';
import type { Column, ForeignKey } from '../model/types.ts';
import type { Bind } from './statement.ts';
import { castText, operandType } from './values.ts';

const OPERATORS: Record<Comparison, string> = {
  eq: '=',
  ne: '<>',
  lt: '<',
  lte: '<=',
  gt: '>',
  gte: '>=',
  like: 'like',
  ilike: 'ilike',
  includes: '@>',
  overlaps: '&&',
};

/** A longer list is joined, since `= any` walks the whole list for each row that no index finds. */
const SHORT_LIST = 64;

/** Gives the SQL for a column of some row. */
export type ColumnSql = (column: Column) => string;

export function columnsOf(alias: string): ColumnSql {
  return (column) => `${alias}.${column.sql}`;
}

/** A condition on the row `alias`, in parentheses. It is never NULL. Its own aliases start with `f`. */
export function conditionSql(condition: Condition | boolean, alias: string, bind: Bind): string {
  return `(${typeof condition === 'boolean' ? condition : bareSql(condition, alias, bind)})`;
}

function bareSql(condition: Condition, alias: string, bind: Bind): string {
  switch (condition.kind) {
    case 'constant':
      return String(condition.value);
    case 'and':
    case 'or':
      return condition.conditions.map((each) => conditionSql(each, alias, bind)).join(` ${condition.kind} `);
    case 'not':
      return `not ${conditionSql(condition.condition, alias, bind)}`;
    case 'isNull':
      return `${alias}.${condition.column.sql} is null`;
    case 'exists':
      return `exists (select ${relatedSql(condition.related, alias, bind)})`;
    default: {
      const value = `${alias}.${condition.column.sql}`;
      const test = condition.kind === 'compare' ? comparisonSql(condition, value, bind) : inSql(condition, value, bind);
      // Unlike `is true`, this leaves the comparison in a form that an index can answer.
      return condition.column.notNull ? test : `${test} and ${value} is not null`;
    }
  }
}

function comparisonSql({ column, operator, operand }: Condition & { kind: 'compare' }, value: string, bind: Bind) {
  if (operator !== 'like' && operator !== 'ilike') {
    const cast = castText(column, bind(operand), operandType(column));
    // The subquery has a document or an array parsed once instead of once a row.
    const isLarge = column.type.dimensions > 0 || column.type.kind === 'json';
    return `${value} ${OPERATORS[operator]} ${isLarge ? `(select ${cast})` : cast}`;
  }
  // As text, a char(n) loses its padding, which a pattern would have to match otherwise.
  return `${value}${column.type.base === 'bpchar' ? '::text' : ''} ${operator} ${bind(operand)}`;
}

function inSql({ kind, column, operands }: Condition & { kind: 'in' | 'notIn' }, value: string, bind: Bind): string {
  const type = `${operandType(column)}[]`;
  const list = `${bind(arrayText(operands))}::${type}`;
  const test =
    operands.length > SHORT_LIST ? `${value} in (select unnest(${list}))` : `${value} = any((select ${list})::${type})`;
  return kind === 'in' ? test : `not (${test})`;
}

export function arrayText(items: readonly (string | null)[]): string {
  return `{${items.map((item) => (item === null ? 'NULL' : `"${item.replace(/["\\]/g, '\\$&')}"`)).join(',')}}`;
}

/** The alias that `relatedSql` gives to the rows related to `alias`. */
export function relatedAlias(alias: string): string {
  return `f${Number(/^f(\d+)/.exec(alias)?.[1] ?? 0) + 1}`;
}

/** `from … where …` for the rows related to the row `alias`. */
export function relatedSql(related: Related, alias: string, bind: Bind): string {
  const { from, match, filters } = reach(related, columnsOf(alias), relatedAlias(alias), bind);
  return `from ${from} where ${[match, ...filters].join(' and ')}`;
}

export interface Reach {
  readonly from: string;
  /** Ties the rows to the source's. */
  readonly match: string;
  readonly filters: readonly string[];
}

/** The parts of a query for a relation's rows, which it calls `alias`. */
export function reach({ relation, where, link }: Related, source: ColumnSql, alias: string, bind: Bind): Reach {
  const target = columnsOf(alias);
  const table = `${relation.target.sql} ${alias}`;
  const filters = where === true ? [] : [conditionSql(where, alias, bind)];
  switch (relation.kind) {
    case 'parent':
      return { from: table, match: keySql(relation.foreignKey, source, target), filters };
    case 'children':
      return { from: table, match: keySql(relation.foreignKey, target, source), filters };
    case 'through': {
      const joined = `${alias}j`;
      return {
        from: `${relation.near.child.sql} ${joined} join ${table} on ${keySql(relation.far, columnsOf(joined), target)}`,
        match: keySql(relation.near, columnsOf(joined), source),
        filters: link === true ? filters : [...filters, conditionSql(link, joined, bind)],
      };
    }
  }
}

function keySql(foreignKey: ForeignKey, child: ColumnSql, parent: ColumnSql): string {
  return foreignKey.pairs
    .map((pair) => {
      // A foreign key compares as the referenced column does, where `text = citext` alone would compare as text.
      const { base } = pair.parent.type;
      const cast = (base === 'citext' || base === 'bpchar') && base !== pair.child.type.base;
      return `${child(pair.child)}${cast ? `::${operandType(pair.parent)}` : ''} = ${parent(pair.parent)}`;
    })
    .join(' and ');
}
