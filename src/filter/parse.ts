import type { Access } from '../access/types.ts';
import { ConfigError, type InputPath, WritesetError } from '../errors.ts';
import type { Column, Entity, Relation } from '../model/types.ts';
import { didYouMean } from '../suggest.ts';
import { memberNames, memberOf } from './members.ts';
import { compare, invalid, listOf, nullOperand, type Operator, operatorsOf } from './operators.ts';
import { allOf, anyOf, type Condition, not, type Related } from './types.ts';

/** Keep a filter within PostgreSQL's stack and its 65,535 parameters. A list given to `in` counts once. */
const MAX_DEPTH = 64;
const MAX_COMPARISONS = 10_000;

const QUANTIFIERS = ['some', 'every', 'none'];

export interface FilterOptions {
  readonly path: InputPath;
  readonly access: Access;
  /** Refuses an empty condition anywhere, which is what a variable that was not sent leaves behind. */
  readonly strict?: boolean;
}

interface Parser {
  /** Undefined for the developer's own filters, which see hidden columns and all rows. */
  readonly access: Access | undefined;
  readonly strict: boolean;
  comparisons: number;
}

/** A client's filter. Relations in it lead only to rows that the caller can read. */
export function parseFilter(entity: Entity, input: unknown, options: FilterOptions): Condition {
  const parser = { access: options.access, strict: options.strict ?? false, comparisons: 0 };
  const condition = parseObject(parser, entity, input ?? {}, options.path, 0);
  return typeof condition === 'boolean' ? { kind: 'constant', value: condition } : condition;
}

/** The developer's filter, in a rule or on a relation. Anything undefined or empty in it is an error. */
export function parseOwnFilter(entity: Entity, input: unknown): Condition | boolean {
  const gap = findUndefined(input, []);
  if (gap) throw invalid('The value is undefined.', gap);
  return parseObject({ access: undefined, strict: true, comparisons: 0 }, entity, input, [], 0);
}

/** The same for a filter in the options, whose faults stop the build. */
export function parseOption(option: string, entity: Entity, input: unknown): Condition | boolean {
  return asOption(option, () => parseOwnFilter(entity, input));
}

export function asOption<T>(option: string, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof WritesetError)) throw error;
    throw new ConfigError(`${[option, ...(error.details.inputPath ?? [])].join('.')}: ${error.message}`);
  }
}

const fixedFilters = new WeakMap<Relation, Condition | boolean | 'parsing'>();

/** A relation's fixed `where`. */
export function relationCondition(relation: Relation): Condition | boolean {
  if (!relation.where) return true;
  const option = `entities.${relation.source.key}.relations.${relation.name}.where`;
  const known = fixedFilters.get(relation);
  if (known === 'parsing') throw new ConfigError(`${option} leads back to the relation that it defines.`);
  if (known !== undefined) return known;
  fixedFilters.set(relation, 'parsing');
  const condition = parseOption(option, relation.target, relation.where);
  fixedFilters.set(relation, condition);
  return condition;
}

/** The rows of a relation that meet its fixed filter and `where`, and that the caller, if any, can read. */
export function related(relation: Relation, access: Access | undefined, where: Condition | boolean = true): Related {
  return {
    relation,
    where: allOf([access?.rule(relation.target, 'read') ?? true, relationCondition(relation), where]),
    link: access && relation.kind === 'through' ? access.rule(relation.near.child, 'read') : true,
  };
}

/** The columns that a condition ties to listed values, whatever else it says. */
export function pinnedColumns(condition: Condition | boolean): Set<Column> {
  if (typeof condition === 'boolean') return new Set();
  if (condition.kind === 'and') return new Set(condition.conditions.flatMap((each) => [...pinnedColumns(each)]));
  const pins = condition.kind === 'in' || (condition.kind === 'compare' && condition.operator === 'eq');
  return new Set(pins ? [condition.column] : []);
}

function parseObject(parser: Parser, entity: Entity, input: unknown, path: InputPath, depth: number) {
  if (depth > MAX_DEPTH) throw tooLarge(`is nested more than ${MAX_DEPTH} levels deep`, path);
  return allOf(
    entriesOf(parser, input, path).map(([name, value]): Condition | boolean => {
      const at = [...path, name];
      if (name === 'NOT') return not(parseObject(parser, entity, value, at, depth + 1));
      if (name === 'AND' || name === 'OR') {
        const items = listOf(value, at);
        // A rule may well build an OR from a list that is empty, and then matches nothing.
        if (items.length === 0 && parser.strict && (parser.access || name === 'AND')) throw empty(parser, at);
        const conditions = items.map((item, index) => parseObject(parser, entity, item, [...at, index], depth + 1));
        return name === 'AND' ? allOf(conditions) : anyOf(conditions);
      }
      const member = memberOf(entity, name, !parser.access);
      if (!member) {
        const hint = didYouMean(name, memberNames(entity, !parser.access));
        throw invalid(`${entity.names.type} has no field "${name}".${hint}`, at);
      }
      return 'target' in member
        ? parseRelation(parser, member, value, at, depth + 1)
        : parseColumn(parser, member, value, at);
    }),
  );
}

function parseColumn(parser: Parser, column: Column, input: unknown, path: InputPath): Condition | boolean {
  const operators = operatorsOf(column.type);
  return allOf(
    entriesOf(parser, input, path).map(([name, value]) => {
      const at = [...path, name];
      if (!operators.includes(name as Operator)) {
        throw invalid(`"${column.field}" has no operator "${name}".${didYouMean(name, operators)}`, at);
      }
      if (++parser.comparisons > MAX_COMPARISONS) throw tooLarge(`has more than ${MAX_COMPARISONS} comparisons`, at);
      return compare(column, name as Operator, value, at);
    }),
  );
}

function parseRelation(parser: Parser, relation: Relation, input: unknown, path: InputPath, depth: number) {
  const parse = (value: unknown, at: InputPath) =>
    // In the developer's filter `some: {}` cannot be a variable that was not sent: it asks for any row.
    !parser.access && isObject(value) && Object.keys(value).length === 0
      ? true
      : parseObject(parser, relation.target, value, at, depth);
  const exists = (where: Condition | boolean): Condition | boolean => {
    const rows = related(relation, parser.access, where);
    return rows.where !== false && rows.link !== false && { kind: 'exists', related: rows };
  };
  if (!relation.many) return exists(parse(input, path));
  return allOf(
    entriesOf(parser, input, path).map(([name, value]) => {
      const at = [...path, name];
      if (!QUANTIFIERS.includes(name)) throw invalid(`"${relation.name}" is a list: use some, every or none.`, at);
      const where = parse(value, at);
      return name === 'some' ? exists(where) : not(exists(name === 'every' ? not(where) : where));
    }),
  );
}

function entriesOf(parser: Parser, input: unknown, path: InputPath): [string, unknown][] {
  if (!isObject(input)) throw invalid('A filter is an object, such as { id: { eq: 1 } }.', path);
  const entries = Object.entries(input).filter(([, value]) => value !== undefined);
  if (entries.length === 0 && parser.strict) throw empty(parser, path);
  for (const [name, value] of entries) if (value === null) throw nullOperand([...path, name]);
  return entries;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** Looks inside JSON operands too: `{ contains: { owner: undefined } }` would otherwise match every object. */
function findUndefined(value: unknown, path: InputPath): InputPath | undefined {
  if (value === undefined || typeof value === 'function' || typeof value === 'symbol') return path;
  if (path.length > 4 * MAX_DEPTH) throw tooLarge(`is nested more than ${MAX_DEPTH} levels deep`, []);
  const entries = Array.isArray(value) ? value.entries() : isObject(value) ? Object.entries(value) : [];
  for (const [key, item] of entries) {
    const gap = findUndefined(item, [...path, key]);
    if (gap) return gap;
  }
  return undefined;
}

function empty(parser: Parser, path: InputPath): WritesetError {
  const everyRow = path.length === 1 ? ' To write every row, pass all: true.' : '';
  const advice = parser.access ? `Was a variable not sent?${everyRow}` : 'Give one.';
  return invalid(`The filter holds an empty condition, which would match anything. ${advice}`, path);
}

function tooLarge(problem: string, inputPath: InputPath): WritesetError {
  return new WritesetError('LIMIT_EXCEEDED', `The filter ${problem}. Use "in" for a list of values.`, { inputPath });
}
