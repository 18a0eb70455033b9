import { mapArrayLiteral } from './arrays.ts';
import { fromBytea, toBytea } from './bytes.ts';
import { parseDate, parseDateTime, parseTime } from './datetime.ts';
import { intervalLength } from './interval.ts';
import { nonFinite, plainDecimal, withoutTrailingZeros } from './numbers.ts';
import { Refusal } from './refusal.ts';
import { parseUuid, withoutPadding } from './text.ts';
import type { Typed, ValueType } from './types.ts';

/** Equal strings for texts that PostgreSQL finds equal, whether `encode` or `column::text` wrote them. */
export function comparable({ type }: Typed, text: string): string {
  const stored = type.custom?.stored ?? type;
  try {
    if (type.dimensions === 0 && stored.dimensions === 0) return canonical(text, stored);
    return mapArrayLiteral(text, (element) => canonical(element, stored));
  } catch (error) {
    // A default may use a spelling that only PostgreSQL reads, such as "now".
    if (error instanceof Refusal || error instanceof SyntaxError) return text;
    throw error;
  }
}

function canonical(text: string, type: ValueType): string {
  switch (type.kind) {
    case 'text':
      return type.base === 'citext' ? text.toLowerCase() : type.base === 'bpchar' ? withoutPadding(text) : text;
    case 'decimal':
      return withoutTrailingZeros(plainDecimal(text) ?? nonFinite(text) ?? text);
    case 'float':
      return String(type.base === 'real' ? Math.fround(Number(text)) : Number(text));
    case 'boolean':
      return String(text[0] === 't');
    case 'datetime':
      return parseDateTime(text, type.precision);
    case 'date':
      return parseDate(text.replace(/T[\d:.]+Z/, ''));
    case 'time':
      return parseTime(text, type.precision);
    case 'interval':
      return intervalLength(text);
    case 'uuid':
      return parseUuid(text);
    case 'json':
      return JSON.stringify(JSON.parse(text), withSortedKeys);
    case 'bytes':
      return text.startsWith('\\x') ? text : toBytea(fromBytea(text));
    case 'other':
      if (type.base === 'inet') return text.toLowerCase().replace(text.includes(':') ? /\/128$/ : /\/32$/, '');
      return type.base.startsWith('macaddr') ? text.toLowerCase().replace(/[:.-]/g, '') : text;
    default:
      return text;
  }
}

function withSortedKeys(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
