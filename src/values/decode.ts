import { mapElements } from './arrays.ts';
import { fromBytea, toBase64 } from './bytes.ts';
import { parseDate, parseDateTime, parseTime } from './datetime.ts';
import { asApiValue, asDriverValue } from './driver.ts';
import { parseInterval } from './interval.ts';
import type { Typed, ValueType } from './types.ts';

/** The API value for what `selectValue` put into a JSON document. */
export function decode({ type }: Typed, cell: unknown): unknown {
  if (cell === null || cell === undefined) return null;
  if (type.dimensions === 0) return decodeElement(cell, type, false);
  // PostgreSQL does not hold an array to its declared dimensions. Only JSON elements can be lists themselves.
  const depth = type.kind === 'json' || type.custom ? type.dimensions : Number.POSITIVE_INFINITY;
  return mapElements(cell, depth, (element) => decodeElement(element, type, true));
}

function decodeElement(cell: unknown, type: ValueType, inArray: boolean): unknown {
  if (type.custom) {
    const { stored, fromDriver } = type.custom;
    const nested = inArray || stored.dimensions > 0;
    const value = mapElements(cell, stored.dimensions, (element) => decodeElement(element, stored, nested));
    return value === null ? null : asApiValue(fromDriver(asDriverValue(value, stored)));
  }
  if (typeof cell !== 'string') return type.base === 'real' ? asWritten(cell as number) : cell;
  switch (type.kind) {
    case 'float':
      return Number(cell);
    case 'datetime':
      return decodeDateTime(cell);
    case 'date':
      return cell.length === 10 ? cell : parseDate(cell);
    case 'time':
      return type.base === 'timetz' ? parseTime(cell) : cell;
    case 'interval':
      return parseInterval(cell);
    case 'json':
      return type.base === 'json' ? JSON.parse(cell) : cell;
    case 'bytes':
      return inArray ? toBase64(fromBytea(cell)) : cell.replaceAll('\n', '');
    default:
      return cell;
  }
}

/** PostgreSQL avoids a decimal that lies just between two reals, and so prints some short ones with more digits. */
function asWritten(real: number): number {
  const short = Number(real.toPrecision(6));
  return Math.fround(short) === Math.fround(real) ? short : real;
}

const PLAIN_UTC = /^\d{4}-\d\d-\d\dT[\d:.]+$/;

function decodeDateTime(cell: string): string {
  if (!PLAIN_UTC.test(cell)) return parseDateTime(cell);
  return cell.length === 19 ? `${cell}.000Z` : `${cell.padEnd(cell.length > 23 ? 26 : 23, '0')}Z`;
}
