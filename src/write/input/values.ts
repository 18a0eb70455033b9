import { WritesetError } from '../../errors.ts';
import type { Column, Entity } from '../../model/types.ts';
import { encode } from '../../values/encode.ts';
import { isSettable } from '../columns.ts';
import { conflict, invalid } from '../errors.ts';
import { at, type Path, spell } from '../path.ts';
import type { Edit, Input, Texts } from '../types.ts';

/** An input's own property. A column may well be called `constructor`. */
export function given(input: Input, field: string): unknown {
  return Object.hasOwn(input, field) ? input[field] : undefined;
}

/** `path` is the row's. It is spelled out only for an error, since that would cost more than the encoding. */
export function textOf(column: Column, value: unknown, path: Path, encoder = encode): string | null {
  try {
    return encoder(column, value, []);
  } catch (error) {
    if (!(error instanceof WritesetError)) throw error;
    const inputPath = spell(path, column.field, ...(error.details.inputPath ?? []));
    throw new WritesetError(error.code, error.message, { ...error.details, inputPath });
  }
}

export function readValues(entity: Entity, data: Input, path: Path): Texts {
  const values: Texts = new Array(entity.columns.length);
  for (const column of entity.columns) {
    const value = given(data, column.field);
    if (value !== undefined && isSettable(entity, column)) values[column.index] = textOf(column, value, path);
  }
  return values;
}

export function readIncrements({ target, values, path }: Edit, data: Input): Texts | undefined {
  const amounts = given(data, '_inc') as Input | null | undefined;
  if (!amounts) return undefined;
  const increments: Texts = [];
  const here = at(path, '_inc');
  for (const column of target.entity.columns) {
    const amount = given(amounts, column.field);
    if (amount === undefined) continue;
    if (amount === null) throw invalid(`"${column.field}" cannot be raised by null.`, at(here, column.field));
    if (values[column.index] !== undefined) {
      const message = `"${column.field}" is both set and raised. Do one of the two.`;
      throw conflict(message, at(path, column.field), at(here, column.field));
    }
    increments[column.index] = textOf(column, amount, here);
  }
  return increments;
}
