import { AssertionError } from 'node:assert';

/** JSON with keys and list items sorted, since the peers are not asked for an order. */
function canonical(value: unknown, ignored?: string): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map((item) => canonical(item, ignored)).sort()}]`;
  const entries = Object.entries(value).filter(([key]) => key !== ignored);
  return `{${entries.map(([key, item]) => `${key}:${canonical(item, ignored)}`).sort()}}`;
}

export function expectSame(what: string, actual: unknown, expected: unknown, ignoredKey?: string): void {
  const [left = '', right = ''] = [actual, expected].map((value) => canonical(value, ignoredKey));
  if (left === right) return;
  let at = 0;
  while (left[at] === right[at]) at++;
  const near = (text: string) => text.slice(Math.max(0, at - 100), at + 100);
  throw new AssertionError({ message: `${what} is wrong.\nFound    …${near(left)}…\nExpected …${near(right)}…` });
}
