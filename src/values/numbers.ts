import { refuse } from './refusal.ts';
import { withoutFullWidth } from './text.ts';
import type { ValueType } from './types.ts';

const PLAIN_DECIMAL = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
const SHORT_INTEGER = /^(?:0|-?[1-9]\d{0,17})$/;
const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;
/** One comma and no point, as in `1,234`, may be a decimal comma, so it is not among these. */
const GROUPED = /^[+-]?[1-9]\d{0,2}(?:(?:[\s_']\d{3})+(?:\.\d+)?|(?:,\d{3})+\.\d+|(?:,\d{3}){2,})$/;
const GROUPED_THE_OTHER_WAY = /^[+-]?[1-9]\d{0,2}(?:(?:[\s.]\d{3})+,\d+|(?:\.\d{3}){2,})$/;
/** What an unconstrained `numeric` holds before and after the point. */
const NUMERIC_DIGITS = { whole: 131_072, fraction: 16_383 };

/** `NaN`, `Infinity` or `-Infinity`, for any spelling of them. */
export function nonFinite(text: string): string | undefined {
  const match = /^\s*(?:nan|([+-]?)inf(?:inity)?)\s*$/i.exec(text);
  if (!match) return undefined;
  return match[1] === undefined ? 'NaN' : match[1] === '-' ? '-Infinity' : 'Infinity';
}

/** Digits with at most a minus sign and a point, or undefined for text that is no number. */
export function plainDecimal(input: string): string | undefined {
  if (PLAIN_DECIMAL.test(input)) return input;
  let text = withoutFullWidth(input).trim().replace('\u2212', '-');
  if (text.length > 1000) return undefined;
  if (GROUPED.test(text)) text = text.replace(/[\s_',]/g, '');
  else if (GROUPED_THE_OTHER_WAY.test(text)) text = text.replace(/[\s.]/g, '').replace(',', '.');
  const [, sign, whole = '', fraction = '', exponent = '0'] = DECIMAL.exec(text) ?? [];
  if (whole === '' && fraction === '') return undefined;
  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(-point, 0)) + (whole + fraction).padEnd(point, '0');
  const before = digits.slice(0, Math.max(point, 0)).replace(/^0+/, '') || '0';
  const after = digits.slice(Math.max(point, 0));
  return `${sign === '-' ? '-' : ''}${before}${after && `.${after}`}`;
}

/** The shortest plain decimal of the same value. */
export function withoutTrailingZeros(plain: string): string {
  let end = plain.length;
  if (plain.includes('.')) {
    while (plain[end - 1] === '0') end--;
    if (plain[end - 1] === '.') end--;
  }
  const short = plain.slice(0, end);
  return short === '-0' ? '0' : short;
}

/** A double tells apart all decimals of 15 digits. With more, digits may have been lost before it got here. */
function exactText(value: number): string {
  const exact =
    Number.isSafeInteger(value) ||
    !Number.isFinite(value) ||
    (!Number.isInteger(value) && Number(value.toPrecision(15)) === value);
  return exact ? String(value) : refuse('has more digits than a JSON number keeps exactly. Send it as a string.');
}

function numberText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'bigint') return String(value);
  return typeof value === 'number' ? exactText(value) : '';
}

export function parseDecimal(value: unknown): string {
  const text = numberText(value);
  return (
    plainDecimal(text) ??
    nonFinite(text) ??
    refuse('must be a decimal number with a point and no grouping, such as "1234.50".')
  );
}

export function parseInteger(value: unknown): string {
  const text = numberText(value);
  if (SHORT_INTEGER.test(text)) return text;
  // "1.000" is a thousand in much of the world.
  const plain = /^\s*[+-]?\d{1,3}\.000\s*$/.test(text) ? undefined : plainDecimal(text);
  const whole = plain && withoutTrailingZeros(plain);
  return whole && !whole.includes('.') ? whole : refuse('must be a whole number in plain digits, such as "1234".');
}

const INTEGER_BITS: Record<string, bigint> = { smallint: 15n, integer: 31n };

export function encodeInteger(value: unknown, type: ValueType): string {
  const small = type.base === 'smallint' ? 32_767 : 2_147_483_647;
  if (typeof value === 'number' && Number.isInteger(value) && Math.abs(value) <= small) return String(value);
  const text = parseInteger(value);
  if (type.base === 'bigint' && text.length < 19) return text;
  const limit = 1n << (INTEGER_BITS[type.base] ?? 63n);
  if (text.length > 20 || BigInt(text) < -limit || BigInt(text) >= limit) {
    refuse(`must be between ${-limit} and ${limit - 1n}.`);
  }
  return text;
}

export function encodeDecimal(value: unknown, { precision, scale = 0 }: ValueType): string {
  const text = parseDecimal(value);
  if (text === 'NaN') return text;
  if (text.endsWith('Infinity')) return precision === undefined ? text : refuse('must be finite.');
  const significant = precision === undefined ? text : withoutTrailingZeros(text);
  const start = significant[0] === '-' ? 1 : 0;
  const point = significant.indexOf('.');
  const fraction = point < 0 ? 0 : significant.length - point - 1;
  const whole = significant[start] === '0' ? 0 : (point < 0 ? significant.length : point) - start;
  const most = precision === undefined ? NUMERIC_DIGITS : { whole: precision - scale, fraction: scale };
  if (fraction > Math.max(most.fraction, 0)) {
    refuse(`takes at most ${Math.max(most.fraction, 0)} digits after the point. Round it first.`);
  }
  if (whole > Math.max(most.whole, 0)) refuse(`takes at most ${Math.max(most.whole, 0)} digits before the point.`);
  if (most.fraction < 0 && whole > 0 && !significant.endsWith('0'.repeat(-most.fraction))) {
    refuse(`must be a multiple of ${10 ** -most.fraction}. Round it first.`);
  }
  return text;
}

export function encodeFloat(value: unknown, type: ValueType): string {
  const number = typeof value === 'number' ? value : Number(parseDecimal(value));
  if (type.base === 'real' && Number.isFinite(number) && number !== 0) {
    const stored = Math.fround(number);
    if (stored === 0 || !Number.isFinite(stored)) refuse('must be 0, or between 1e-45 and 3.4e38 in size.');
  }
  return String(number);
}
