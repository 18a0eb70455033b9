import { refuse } from './refusal.ts';
import { withoutFullWidth } from './text.ts';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const CLOCK = /^(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?)? ?(?:([ap])\.?m\.?)? ?(.*)$/i;
const OFFSET = /^(?:z|utc|gmt)? ?(?:([+-])(\d\d?)(?::?(\d\d)(?::?(\d\d))?)?)?(?: ?\(.*\)|\[.*\])?$/i;
const YEAR_FIRST = /^(?<year>\d{4,6}|[+-]\d{6})(?<mark>[-/.])(?<month>\d\d?)\k<mark>(?<day>\d\d?)/;
const COMPACT = /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)/;
const DAY_FIRST = /^(?:[a-z]{3,9},? )?(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ -](?<month>[a-z]{3,9})[.,]?[ -](?<year>\d{4})/i;
const MONTH_FIRST = /^(?:[a-z]{3,9},? )?(?<month>[a-z]{3,9})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})/i;
/** Needs no arithmetic to be known as valid. Most values that programs send look like this. */
const SURE_DAY = /(?!0000)\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30))/.source;
const SURE_DATE = new RegExp(`^${SURE_DAY}$`);
const SURE_INSTANT = new RegExp(`^${SURE_DAY}T(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d\\.\\d{3}(?:(?!000)\\d{3})?Z$`);
const DAY_MICROS = 86_400e6;

interface Clock {
  /** Since midnight. */
  readonly micros: number;
  /** Seconds east of UTC. */
  readonly offset: number | undefined;
}

interface Moment extends Clock {
  /** As in ISO 8601, the year 0 is 1 BC. */
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

const pad = (number: number, width = 2) => String(number).padStart(width, '0');

function tidy(value: unknown): string {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? '' : value.toISOString();
  return typeof value === 'string' && value.length < 200 ? withoutFullWidth(value).trim().replace(/\s+/g, ' ') : '';
}

function readClock(text: string): Clock | undefined {
  const clock = CLOCK.exec(text);
  const zone = clock && OFFSET.exec(clock[6] ?? '');
  if (!clock || !zone) return undefined;
  const [, hours, minutes, seconds = '0', fraction = '0', half, zoneText] = clock;
  let hour = Number(hours);
  if (half ? hour < 1 || hour > 12 : minutes === undefined) return undefined;
  if (half) hour = (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
  const [zoneHours = 0, zoneMinutes = 0, zoneSeconds = 0] = zone.slice(2).map((part) => Number(part ?? 0));
  if (Number(minutes) > 59 || Number(seconds) > 60 || zoneHours > 15 || zoneMinutes > 59 || zoneSeconds > 59) {
    return undefined;
  }
  // A zone's name counts only as a remark after an offset: by itself it would be ignored.
  if (/^ ?[([]/.test(zoneText ?? '')) return undefined;
  const micros =
    ((hour * 60 + Number(minutes ?? 0)) * 60 + Number(seconds)) * 1e6 + Math.round(Number(`0.${fraction}`) * 1e6);
  const offset = (zone[1] === '-' ? -1 : 1) * (zoneHours * 3600 + zoneMinutes * 60 + zoneSeconds);
  return micros > DAY_MICROS ? undefined : { micros, offset: zoneText ? offset : undefined };
}

/** The calendar repeats every 400 years, which lets `Date` serve for years outside its own range. */
function calendar(year: number, month: number, day: number) {
  const shift = Math.floor(year / 400) * 400 - 2000;
  const date = new Date(Date.UTC(year - shift, month - 1, day));
  return { year: date.getUTCFullYear() + shift, month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

function readMoment(input: string): Moment | undefined {
  const text = input.replace(/ bc$/i, '');
  const match = YEAR_FIRST.exec(text) ?? COMPACT.exec(text) ?? DAY_FIRST.exec(text) ?? MONTH_FIRST.exec(text);
  if (!match?.groups) return undefined;
  const monthText = match.groups.month?.toLowerCase() ?? '';
  const year = text === input ? Number(match.groups.year) : 1 - Number(match.groups.year);
  const month = Number(monthText) || MONTHS.findIndex((name) => name.startsWith(monthText)) + 1;
  const day = Number(match.groups.day);
  const actual = calendar(year, month, day);
  if (actual.month !== month || actual.day !== day) return undefined;
  const rest = text.slice(match[0].length);
  if (rest === '') return { year, month, day, micros: 0, offset: undefined };
  const time = /^(?:t|,? (?:at )?)(.+)$/i.exec(rest)?.[1] ?? '';
  const clock = readClock(time.replace(/^(\d\d)(\d\d)(\d\d)/, '$1:$2:$3'));
  return clock && { year, month, day, ...clock };
}

function round(micros: number, precision: number): number {
  const step = 10 ** Math.max(6 - precision, 0);
  return Math.round(micros / step) * step;
}

function dateText({ year, month, day }: ReturnType<typeof calendar>, lastYear: number): string {
  if (year < -4712 || year > lastYear) refuse(`must lie between the years 4713 BC and ${lastYear}.`);
  const yearText = year < 0 ? `-${pad(-year, 6)}` : year > 9999 ? `+${pad(year, 6)}` : pad(year, 4);
  return `${yearText}-${pad(month)}-${pad(day)}`;
}

function clockText(micros: number): string {
  const seconds = Math.floor(micros / 1e6);
  const whole = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return `${whole.map((part) => pad(part)).join(':')}.${pad(micros % 1e6, 6)}`;
}

function infinity(text: string): string | undefined {
  return /^[+-]?infinity$/i.test(text) ? text.toLowerCase().replace('+', '') : undefined;
}

/** ISO 8601 in UTC, with the three digits that JavaScript writes, or six where there are microseconds. */
export function parseDateTime(value: unknown, precision = 6): string {
  if (precision >= 6 && typeof value === 'string' && SURE_INSTANT.test(value)) return value;
  const text = tidy(value);
  const moment = readMoment(text);
  if (!moment) return infinity(text) ?? refuse('must be a real date and time such as "2026-01-31T09:30:00Z".');
  const micros = round(moment.micros - (moment.offset ?? 0) * 1e6, precision);
  const days = Math.floor(micros / DAY_MICROS);
  const date = dateText(calendar(moment.year, moment.month, moment.day + days), 294_276);
  return `${date}T${clockText(micros - days * DAY_MICROS).replace(/000$/, '')}Z`;
}

/** A time other than midnight is refused, because the day that it means depends on a time zone. */
export function parseDate(value: unknown): string {
  if (typeof value === 'string' && SURE_DATE.test(value)) return value;
  const text = tidy(value);
  const moment = readMoment(text);
  if (moment?.micros === 0) return dateText(moment, 999_999);
  return infinity(text) ?? refuse('must be a real date such as "2026-01-31": the year first, and no time of day.');
}

/** As PostgreSQL writes it, but an offset always has its minutes. */
export function parseTime(value: unknown, precision = 6): string {
  const clock = readClock(tidy(value)) ?? refuse('must be a time of day such as "09:30" or "21:30:15.5".');
  const time = clockText(round(clock.micros, precision)).replace(/\.?0*$/, '');
  if (clock.offset === undefined) return time;
  const zone = clockText(Math.abs(clock.offset) * 1e6).replace(/(:00)?\.0+$/, '');
  return `${time}${clock.offset < 0 ? '-' : '+'}${zone}`;
}

/** PostgreSQL reads no signed years, and has no year 0. */
export function withEra(iso: string): string {
  if (iso[4] === '-' && !iso.startsWith('0000')) return iso;
  const [, yearText, rest] = /^([+-]?\d+)(.*)$/.exec(iso) ?? [];
  if (yearText === undefined) return iso;
  const year = Number(yearText);
  return year > 0 ? `${year}${rest}` : `${pad(1 - year, 4)}${rest} BC`;
}
