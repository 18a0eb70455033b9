import { type Limits, limitExceeded } from '../runtime/limits.ts';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const OPEN_LIST = 0x5b;
const CLOSE_LIST = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

/** A relation takes up to four levels (`lines: { update: [{ data: { … } }] }`); the rest is room for JSON values. */
export function maxNesting(limits: Limits): number {
  return 4 * limits.depth + 64;
}

/**
 * Refuses JSON whose shape is the attack, before it is parsed: nesting that would overflow the stack of whatever
 * walks it, and millions of empty objects, which take twenty times their text's size in memory.
 */
export function checkJsonShape(text: string, limits: Limits): void {
  const deepest = maxNesting(limits);
  const most = 10 * Math.max(limits.writeRows, 10_000);
  let depth = 0;
  let containers = 0;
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
      if (++containers > most) {
        throw limitExceeded('writeRows', `The variables hold more than ${most} objects and lists.`, refused);
      }
    } else if (char === CLOSE_LIST || char === CLOSE_OBJECT) {
      depth--;
    }
  }
}

/** Status 400 for clients that accept `application/graphql-response+json`, and 200 for older ones. */
export const refused = { http: { status: 400, spec: true } };
