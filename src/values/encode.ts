import { type InputPath, WritesetError } from '../errors.ts';
import { arrayLiteral } from './arrays.ts';
import { parseBytes, toBytea } from './bytes.ts';
import { parseDate, parseDateTime, parseTime, withEra } from './datetime.ts';
import { asApplicationValue, driverText } from './driver.ts';
import { parseInterval } from './interval.ts';
import { encodeDecimal, encodeFloat, encodeInteger } from './numbers.ts';
import { Refusal, refuse } from './refusal.ts';
import { encodeEnum, encodeJson, encodeText, parseUuid } from './text.ts';
import type { CustomType, Typed, ValueType } from './types.ts';

/** PostgreSQL's input text for an API value. Throws `INVALID_INPUT` if the column would refuse or cut it. */
export function encode({ field, type }: Typed, value: unknown, path: InputPath): string | null {
  if (value === null || value === undefined) return null;
  try {
    if (type.dimensions === 0) return elementText(value, type);
    return arrayLiteral(value, type, (element) => elementText(element, type));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new WritesetError('INVALID_INPUT', `"${field}" ${error.message}`, {
      inputPath: [...path, ...error.position],
    });
  }
}

/** Like `encode`, for a value that is only compared with the column, and so need not fit into it. */
export function encodeOperand({ field, type }: Typed, value: unknown, path: InputPath): string | null {
  return encode({ field, type: unconstrained(type) }, value, path);
}

function unconstrained({ kind, base, dimensions, ordered, enum: labels, custom }: ValueType): ValueType {
  const loose = custom && { ...custom, stored: unconstrained(custom.stored) };
  return { kind, base: base === 'smallint' ? 'integer' : base, dimensions, ordered, enum: labels, custom: loose };
}

function elementText(value: unknown, type: ValueType): string {
  if (type.custom) return customText(value, type.custom);
  switch (type.kind) {
    case 'text':
    case 'other':
      return encodeText(value, type);
    case 'int':
    case 'bigint':
      return encodeInteger(value, type);
    case 'decimal':
      return encodeDecimal(value, type);
    case 'float':
      return encodeFloat(value, type);
    case 'boolean':
      return typeof value === 'boolean' ? String(value) : refuse('must be true or false.');
    case 'datetime':
      return withEra(parseDateTime(value, type.precision));
    case 'date':
      return withEra(parseDate(value));
    case 'time':
      return timeText(value, type);
    case 'interval':
      return parseInterval(value, type.smallestUnit);
    case 'uuid':
      return parseUuid(value);
    case 'json':
      return encodeJson(value);
    case 'bytes':
      return toBytea(parseBytes(value));
    case 'enum':
      return type.enum ? encodeEnum(value, type.enum) : encodeText(value, type);
  }
}

/** PostgreSQL would drop the offset of a `time`, and give a `timetz` without one the server's. */
function timeText(value: unknown, type: ValueType): string {
  const text = parseTime(value, type.precision);
  const hasOffset = /[+-]/.test(text);
  if (type.base === 'timetz') return hasOffset ? text : `${text}+00:00`;
  return hasOffset ? refuse('keeps no time zone. Give a time such as "09:30", without an offset.') : text;
}

function customText(value: unknown, { shown, stored, toDriver }: CustomType): string {
  const checked = shown.dimensions === 0 ? elementText(value, shown) : undefined;
  let mapped: unknown;
  try {
    mapped = toDriver(asApplicationValue(shown.kind === 'bigint' ? checked : value, shown));
  } catch (error) {
    if (error instanceof Refusal || error instanceof WritesetError) throw error;
    // The mapper's own message is not meant for clients.
    refuse('is not a value of its custom type.');
  }
  if (mapped === null || mapped === undefined) refuse('is not a value of its custom type.');
  const text = driverText(mapped, stored);
  if (stored.dimensions > 0) return encodeText(text, { ...stored, maxLength: undefined });
  return stored.kind === 'int' || stored.kind === 'bigint' ? encodeInteger(text, stored) : encodeText(text, stored);
}
