import { arrayLiteral, mapElements } from './arrays.ts';
import { parseBytes, toBase64, toBytea } from './bytes.ts';
import { parseDate, parseDateTime, withEra } from './datetime.ts';
import { parseInterval } from './interval.ts';
import { plainDecimal } from './numbers.ts';
import { withoutPadding } from './text.ts';
import type { ValueType } from './types.ts';

// Drizzle's mappers speak in the values of a JavaScript driver: Date, Buffer, bigint. These functions translate.

/** The text that a driver would send for what a column's `toDriver` gave. */
export function driverText(value: unknown, type: ValueType): string {
  if (typeof value === 'string') return value;
  if (value instanceof Date) return withEra(parseDateTime(value));
  if (value instanceof Uint8Array) return toBytea(value);
  if (Array.isArray(value) && type.dimensions > 0) {
    const element = { ...type, dimensions: 0 };
    return arrayLiteral(value, type, (item) => driverText(item, element));
  }
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

/** Mappers are mostly written for Node, and may call a Buffer's methods. */
function bufferOf(value: unknown): Uint8Array {
  const { Buffer } = globalThis as { Buffer?: { from(bytes: Uint8Array): Uint8Array } };
  return Buffer ? Buffer.from(parseBytes(value)) : parseBytes(value);
}

/** What a driver would hand to `fromDriver`, given the API value of the stored type. */
export function asDriverValue(value: unknown, type: ValueType): unknown {
  return mapElements(value, type.dimensions, (element) => {
    if (type.kind === 'bytes') return bufferOf(element);
    if (type.kind !== 'datetime') return element;
    const zone = type.base === 'timestamptz' ? '+00' : '';
    return String(element)
      .replace('T', ' ')
      .replace(/\.?0*Z$/, zone);
  });
}

/** What application code would hand to `toDriver`, given an API value of the shown type. */
export function asApplicationValue(value: unknown, shown: ValueType): unknown {
  if (shown.kind === 'bytes') return bufferOf(value);
  if (shown.base === 'Date') return new Date(parseDateTime(value));
  return shown.base === 'BigInt' ? BigInt(value as string) : value;
}

/** The API value for what `fromDriver` gave. */
export function asApiValue(value: unknown): unknown {
  if (value instanceof Date) return parseDateTime(value);
  if (value instanceof Uint8Array) return toBase64(value);
  if (value instanceof Set) return [...value];
  if (value instanceof Map) return Object.fromEntries(value);
  return typeof value === 'bigint' ? String(value) : (value ?? null);
}

/** The API value for one element of what Drizzle's own query gave, in whichever mode the column is. */
export function fromDrizzleElement(value: unknown, type: ValueType, toDriver: (value: unknown) => unknown): unknown {
  if (type.custom) return asApiValue(value);
  switch (type.kind) {
    case 'datetime':
      return parseDateTime(value);
    case 'date':
      return parseDate(value instanceof Date ? parseDateTime(value).replace(/T.*/, '') : value);
    case 'interval':
      return parseInterval(value);
    case 'bigint':
    case 'decimal':
      return plainDecimal(String(value)) ?? String(value);
    case 'text':
      return type.base === 'bpchar' ? withoutPadding(String(value)) : value;
    case 'other':
      return typeof value === 'string' ? value : driverText(toDriver(value), { ...type, dimensions: 0 });
    case 'bytes':
      return asApiValue(value);
    default:
      return value;
  }
}
