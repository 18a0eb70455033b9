import { refuse } from './refusal.ts';

/** PostgreSQL keeps these three apart, because months and days vary in length. */
interface Span {
  months: bigint;
  days: bigint;
  micros: bigint;
}

const SECOND = 1_000_000n;
const MINUTE = 60n * SECOND;
const HOUR = 60n * MINUTE;
const DAY = 24n * HOUR;
const MONTH = 30n * DAY;

const UNITS: readonly (readonly [RegExp, keyof Span, bigint])[] = [
  [/^(?:y|yrs?|years?)$/, 'months', 12n],
  [/^(?:mos?|mons?|months?)$/, 'months', 1n],
  [/^(?:w|wks?|weeks?)$/, 'days', 7n],
  [/^(?:d|days?)$/, 'days', 1n],
  [/^(?:h|hrs?|hours?)$/, 'micros', HOUR],
  [/^(?:m|mins?|minutes?)$/, 'micros', MINUTE],
  [/^(?:s|secs?|seconds?)$/, 'micros', SECOND],
  [/^(?:ms|msecs?|milliseconds?)$/, 'micros', 1000n],
  [/^(?:us|usecs?|microseconds?)$/, 'micros', 1n],
];
const ISO = /^([+-]?)p(?=.)((?:[+-]?[\d.]+[ymwd])*)(?:t((?:[+-]?[\d.]+[hms])+))?$/;
const PART = /([+-]?)(?:(\d+):([0-5]?\d)(?::([0-5]?\d(?:\.\d+)?))?|(\d+(?:\.\d+)?|\.\d+) ?([a-z]+))(?:,? (?:and )?)?/y;
/** What a server with `IntervalStyle = sql_standard` writes: `1-2`, `3 4:05:06` or `+1-2 -3 +4:05:06`. */
const SQL_STANDARD = /^(?:([+-]?)(\d+)-(\d\d?)(?: |$))?(?:([+-]?\d+) ([+-]?\d+:[\d:.]+))?$/;

/** Rewrites the other notations as amounts with units. `negated` applies to all of them. */
function inWords(text: string): { words: string; negated: boolean } {
  const iso = ISO.exec(text);
  if (iso) return { words: `${iso[2]?.replace('m', 'mon')}${iso[3] ?? ''}`, negated: iso[1] === '-' };
  const [standard, sign = '', years = 0, months = 0, days = '0', time = '0:00'] = SQL_STANDARD.exec(text) ?? [];
  if (standard) {
    const timeSign = days.startsWith('-') && /^\d/.test(time) ? '-' : '';
    return { words: `${sign}${years}y ${sign}${months}mon ${days}d ${timeSign}${time}`, negated: false };
  }
  return { words: text.replace(/^@ ?| ago$/g, '').replace(/^0$/, '0s'), negated: text.endsWith(' ago') };
}

/** A fraction spills into the smaller fields, at 30 days a month and 24 hours a day, as in PostgreSQL. */
function add(span: Span, sign: bigint, amount: string, field: keyof Span, size: bigint): void {
  const [whole, fraction = ''] = amount.split('.');
  const divisor = 10n ** BigInt(fraction.length);
  let rest = BigInt(whole + fraction) * size;
  if (field === 'months') {
    span.months += sign * (rest / divisor);
    rest = (rest % divisor) * 30n;
  }
  if (field !== 'micros') {
    span.days += sign * (rest / divisor);
    rest = (rest % divisor) * DAY;
  }
  span.micros += sign * ((rest * 2n + divisor) / (divisor * 2n));
}

function readSpan(text: string): Span | undefined {
  const { words, negated } = inWords(text);
  const span = { months: 0n, days: 0n, micros: 0n };
  PART.lastIndex = 0;
  do {
    const part = PART.exec(words);
    if (!part) return undefined;
    const [, signText, hours, minutes = '0', seconds = '0', amount = '0', unitText = ''] = part;
    const sign = (signText === '-') === negated ? 1n : -1n;
    if (hours === undefined) {
      const unit = UNITS.find(([pattern]) => pattern.test(unitText));
      if (!unit) return undefined;
      add(span, sign, amount, unit[1], unit[2]);
    } else {
      span.micros += sign * (BigInt(hours) * HOUR + BigInt(minutes) * MINUTE);
      add(span, sign, seconds, 'micros', SECOND);
    }
  } while (PART.lastIndex < words.length);
  return span;
}

function isoText({ months, days, micros }: Span): string {
  const part = (amount: bigint, unit: string) => (amount === 0n ? '' : `${amount}${unit}`);
  const rest = (micros < 0n ? -micros : micros) % MINUTE;
  const fraction = `.${String(rest % SECOND).padStart(6, '0')}`.replace(/\.?0*$/, '');
  const seconds = rest === 0n ? '' : `${micros < 0n ? '-' : ''}${rest / SECOND}${fraction}S`;
  const date = part(months / 12n, 'Y') + part(months % 12n, 'M') + part(days, 'D');
  const time = part(micros / HOUR, 'H') + part((micros % HOUR) / MINUTE, 'M') + seconds;
  return date || time ? `P${date}${time && `T${time}`}` : 'PT0S';
}

const COARSE: Record<string, (span: Span) => boolean> = {
  year: ({ months, days, micros }) => months % 12n === 0n && days === 0n && micros === 0n,
  month: ({ days, micros }) => days === 0n && micros === 0n,
  day: ({ micros }) => micros === 0n,
  hour: ({ micros }) => micros % HOUR === 0n,
  minute: ({ micros }) => micros % MINUTE === 0n,
};

/** An ISO 8601 duration, which PostgreSQL reads alike under every `IntervalStyle`. */
export function parseInterval(value: unknown, smallestUnit = 'second'): string {
  const text = typeof value === 'string' && value.length < 200 ? value.trim().replace(/\s+/g, ' ').toLowerCase() : '';
  if (/^-?infinity$/.test(text)) return text;
  const span = readSpan(text) ?? refuse('must be a duration such as "P1DT2H30M", "1 day 02:30:00" or "90 minutes".');
  const { months, days, micros } = span;
  if (
    BigInt.asIntN(32, months) !== months ||
    BigInt.asIntN(32, days) !== days ||
    BigInt.asIntN(64, micros) !== micros
  ) {
    refuse('is longer than an interval can be.');
  }
  if (COARSE[smallestUnit]?.(span) === false) refuse(`takes no unit smaller than ${smallestUnit}s.`);
  return isoText(span);
}

/** PostgreSQL compares intervals by this length, so that a day equals 24 hours. */
export function intervalLength(text: string): string {
  const span = readSpan(text.toLowerCase());
  return span ? String(span.months * MONTH + span.days * DAY + span.micros) : text;
}
