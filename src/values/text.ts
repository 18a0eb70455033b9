import { refuse } from './refusal.ts';
import type { EnumType, ValueType } from './types.ts';

const UNSTORABLE = /[\0\p{Surrogate}]/u;
const UNSTORABLE_REASON = 'holds a NUL character or half of a surrogate pair, which PostgreSQL cannot store.';
const UUID = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/;

export function encodeText(value: unknown, { base, maxLength, choices }: ValueType): string {
  if (typeof value !== 'string') return refuse('must be a string.');
  if (UNSTORABLE.test(value)) refuse(UNSTORABLE_REASON);
  if (choices && !choices.includes(value)) refuse(oneOf(choices));
  if (maxLength === undefined) return value;
  if (base === 'bit' && value.length !== maxLength) refuse(`must have exactly ${maxLength} bits.`);
  if (value.length > maxLength) {
    // PostgreSQL counts code points, of which each takes one or two UTF-16 units.
    const text = base === 'bpchar' ? withoutPadding(value) : value;
    if (text.length > 2 * maxLength || [...text].length > maxLength) refuse(`takes at most ${maxLength} characters.`);
  }
  return value;
}

/** East Asian keyboards type digits and signs in their full-width forms. */
export function withoutFullWidth(text: string): string {
  return text.replace(/[\uff01-\uff5e]/g, (character) => character.normalize('NFKC'));
}

export function withoutPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}

const oneOf = (choices: readonly string[]) => `must be one of ${choices.map((choice) => `"${choice}"`).join(', ')}.`;

export function encodeEnum(value: unknown, { values }: EnumType): string {
  const found = values.find(({ label }) => label === value) ?? values.find(({ name }) => name === value);
  return found ? found.label : refuse(oneOf(values.map(({ name }) => name)));
}

export function parseUuid(value: unknown): string {
  if (typeof value === 'string' && UUID.test(value)) return value;
  const text = typeof value === 'string' ? value.trim().toLowerCase() : '';
  const digits = text.replace(/^urn:uuid:|^\{|\}$|-/g, '');
  const uuid = digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  return UUID.test(uuid) ? uuid : refuse('must be a UUID such as "123e4567-e89b-12d3-a456-426614174000".');
}

export function encodeJson(value: unknown): string {
  let text: string | undefined;
  try {
    text = JSON.stringify(value);
  } catch (error) {
    if (error instanceof RangeError) refuse('is nested too deeply.');
  }
  if (text === undefined) return refuse('must be a JSON value.');
  // JSON.stringify escapes exactly the surrogates that stand alone.
  if (text.includes('\\u') && /\\u(?:0000|d[89a-f])/.test(text.replaceAll('\\\\', ''))) refuse(UNSTORABLE_REASON);
  return text;
}
