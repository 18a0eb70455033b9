import { type InputPath, WritesetError } from '../errors.ts';
import type { Column } from '../model/types.ts';
import { encodeOperand } from '../values/index.ts';
import type { ValueType } from '../values/types.ts';
import { type Comparison, type Condition, not } from './types.ts';

const EQUALITY = ['eq', 'ne', 'in', 'notIn'] as const;
const RANGE = ['lt', 'lte', 'gt', 'gte'] as const;
const TEXT = ['contains', 'startsWith', 'endsWith', 'like', 'ilike'] as const;
const ARRAY = ['has', 'hasEvery', 'hasSome'] as const;

export type Operator = (typeof EQUALITY | typeof RANGE | typeof TEXT | typeof ARRAY)[number] | 'isNull';

export function operatorsOf(type: ValueType): readonly Operator[] {
  if (!type.ordered) return ['isNull'];
  if (type.dimensions > 0) return ['eq', 'ne', ...ARRAY, 'isNull'];
  if (type.kind === 'json') return [...EQUALITY, 'contains', 'isNull'];
  return [...EQUALITY, ...RANGE, ...(type.kind === 'text' ? TEXT : []), 'isNull'];
}

/** One operator with its operand, which is not null. */
export function compare(column: Column, operator: Operator, value: unknown, path: InputPath): Condition | boolean {
  const by = (comparison: Comparison, operand: string): Condition => ({
    kind: 'compare',
    column,
    operator: comparison,
    operand,
  });
  switch (operator) {
    case 'isNull':
      if (typeof value !== 'boolean') throw invalid('"isNull" takes true or false.', path);
      return value ? { kind: 'isNull', column } : not({ kind: 'isNull', column });
    case 'in':
    case 'notIn': {
      const operands = listOf(value, path).map((item, index) => operandOf(column, item, [...path, index]));
      return operands.length > 0 ? { kind: operator, column, operands } : operator === 'notIn';
    }
    case 'has':
      return by('includes', operandOf(withDimensions(column, 1), [value], path));
    case 'hasEvery':
    case 'hasSome': {
      const items = listOf(value, path);
      const missing = items.findIndex((item) => item == null);
      if (missing >= 0) throw nullOperand([...path, missing]);
      return by(operator === 'hasEvery' ? 'includes' : 'overlaps', operandOf(withDimensions(column, 1), items, path));
    }
    case 'contains':
      if (column.type.kind === 'json') return by('includes', operandOf(column, value, path));
      return by('like', `%${escapePattern(operandOf(column, value, path))}%`);
    case 'startsWith':
      return by('like', `${escapePattern(operandOf(column, value, path))}%`);
    case 'endsWith':
      return by('like', `%${escapePattern(operandOf(column, value, path))}`);
    case 'like':
    case 'ilike':
      return by(operator, checkPattern(operandOf(column, value, path), path));
    default:
      return by(operator, operandOf(column, value, path));
  }
}

export function operandOf(column: Column, value: unknown, path: InputPath): string {
  const text = value == null ? null : encodeOperand(column, value, path);
  if (text === null) throw nullOperand(path);
  return text;
}

export function invalid(message: string, inputPath: InputPath): WritesetError {
  return new WritesetError('INVALID_INPUT', message, { inputPath });
}

export function nullOperand(path: InputPath): WritesetError {
  return invalid('A filter cannot compare with null. Use { isNull: true }, or leave the condition out.', path);
}

export function listOf(value: unknown, path: InputPath): readonly unknown[] {
  if (!Array.isArray(value)) throw invalid(`"${path.at(-1)}" takes a list.`, path);
  return Array.from(value);
}

function withDimensions(column: Column, dimensions: number): Column {
  return { ...column, type: { ...column.type, dimensions } };
}

function escapePattern(text: string): string {
  return text.replace(/[\\%_]/g, '\\$&');
}

/** PostgreSQL would notice a dangling escape only on a row that matches up to it, and so tell of hidden rows. */
function checkPattern(pattern: string, path: InputPath): string {
  let backslashes = 0;
  while (pattern.at(-1 - backslashes) === '\\') backslashes++;
  if (backslashes % 2 === 1) throw invalid('A pattern cannot end in a single backslash. Write two to match one.', path);
  return pattern;
}
