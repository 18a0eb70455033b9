import { type Limits, limitExceeded } from '../runtime/limits.ts';

const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const OPEN_LIST = 0x5b;
const CLOSE_LIST = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

/** On average, over as many rows as `writeRows` allows. */
const CONTAINERS_PER_ROW = 5;
const VALUES_PER_ROW = 20;

/** A relation takes up to four levels (`lines: { update: [{ data: { … } }] }`); the rest is room for JSON values. */
export function maxNesting(limits: Limits): number {
  return 4 * limits.depth + 64;
}

/**
 * Refuses JSON whose shape is the attack, before it is parsed: nesting that would overflow the stack of whatever
 * walks it, and millions of tiny values, which take twenty times their text's size in memory.
 */
export function checkJsonShape(text: string, limits: Limits): void {
  const deepest = maxNesting(limits);
  const rows = Math.max(limits.writeRows, 10_000);
  const mostContainers = CONTAINERS_PER_ROW * rows;
  const mostValues = VALUES_PER_ROW * rows;
  let depth = 0;
  let containers = 0;
  let values = 0;
  const keysByDepth: number[] = [];
  for (let at = 0; at < text.length; at++) {
    const char = text.charCodeAt(at);
    if (char === QUOTE) {
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) {
        if (text.charCodeAt(at) === BACKSLASH) at++;
      }
    } else if (char === OPEN_LIST || char === OPEN_OBJECT) {
      if (++depth > deepest) {
        throw limitExceeded('depth', `The variables are nested more than ${deepest} levels deep.`, refused);
      }
      if (++containers > mostContainers) throw tooMany(`${mostContainers} objects and lists`);
      keysByDepth[depth] = 0;
    } else if (char === COLON && depth > 0) {
      const keys = (keysByDepth[depth] ?? 0) + 1;
      keysByDepth[depth] = keys;
      if (keys > rows) throw tooMany(`${rows} keys in one object`);
    } else if (char === CLOSE_LIST || char === CLOSE_OBJECT) {
      // The parser stops at a bracket too many.
      if (--depth < 0) return;
    } else if (char === COMMA && ++values > mostValues) {
      throw tooMany(`${mostValues} values`);
    }
  }
}

function tooMany(what: string) {
  return limitExceeded('writeRows', `The variables hold more than ${what}. Send them in parts.`, refused);
}

/** Status 400 for clients that accept `application/graphql-response+json`, and 200 for older ones. */
export const refused = { http: { status: 400, spec: true } };
