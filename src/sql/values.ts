import type { Typed } from '../values/types.ts';

const MADE_OF_FLOATS = new Set([
  'real',
  'double precision',
  'point',
  'line',
  'lseg',
  'box',
  'path',
  'polygon',
  'circle',
]);

/** Some servers are set to round floats as they print them. This undoes that, once, for the transaction. */
const withAllDigits = (value: string) =>
  `(case when (select set_config('extra_float_digits', '1', true)) is not null then ${value} end)`;

/**
 * SQL for a value that can stand in `json_build_array` or `jsonb_build_array`, survives `JSON.parse` exactly, and
 * that `decode` can read whatever the server's `TimeZone`, `DateStyle`, `IntervalStyle`, `bytea_output` and
 * `extra_float_digits`.
 */
export function selectValue({ type }: Typed, value: string): string {
  const stored = type.custom?.stored ?? type;
  const expression = MADE_OF_FLOATS.has(stored.base) ? withAllDigits(value) : value;
  const isArray = type.dimensions > 0 || stored.dimensions > 0;
  const asText = `(${expression})::text${isArray ? '[]' : ''}`;
  switch (stored.kind) {
    case 'bigint':
    case 'decimal':
      return asText;
    case 'text':
      // The cast drops the padding of char(n).
      return stored.base === 'bpchar' ? asText : expression;
    case 'json':
      // Inside jsonb, a json value would lose the order of its keys.
      return stored.base === 'json' ? asText : expression;
    case 'datetime':
      return stored.base === 'timestamptz' && !isArray ? `((${expression}) at time zone 'UTC')` : expression;
    case 'bytes':
      return isArray ? expression : `encode(${expression}, 'base64')`;
    case 'other':
      // The cast would add "/32" to a host's address.
      return stored.base === 'inet' ? expression : asText;
    default:
      return expression;
  }
}

/** What the text from `encodeOperand` is cast to: the column's type, without the modifiers that would round it. */
export function operandType({ type, castType }: Typed & { readonly castType: string }): string {
  const { kind, base } = type.custom?.stored ?? type;
  const isArray = castType.endsWith('[]');
  if (base === 'smallint' && !isArray) return 'integer';
  const rounds = kind === 'decimal' || kind === 'datetime' || kind === 'time' || kind === 'interval';
  return rounds ? `${base}${isArray ? '[]' : ''}` : castType;
}

/**
 * A text as a value of the column, in `sqlType`. A type that we do not know may be a domain over `varchar(n)`. A cast
 * to that would cut the text, whereas an array's element is refused.
 */
export function castText({ type }: Typed, text: string, sqlType: string): string {
  const isUnknown = (type.custom?.stored ?? type).kind === 'other' && !sqlType.endsWith('[]');
  return isUnknown ? `(array[(${text})::text]::text::${sqlType}[])[1]` : `(${text})::${sqlType}`;
}

const CANONICAL: Readonly<Record<string, string>> = {
  citext: 'lower',
  numeric: 'trim_scale',
  interval: 'justify_interval',
};

/** One text for all spellings of a key, such as `1.5` and `1.50`. */
export function keyText({ type }: Typed, value: string): string {
  const { base, dimensions } = type.custom?.stored ?? type;
  return `${(type.dimensions + dimensions === 0 && CANONICAL[base]) || ''}(${value})::text`;
}
