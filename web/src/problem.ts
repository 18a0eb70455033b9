import type { CombinedError } from 'urql';
import type { Draft } from './draft.ts';

/** An error, and the place in the form that its `inputPath` points at. */
export interface Problem {
  readonly code: unknown;
  readonly message: string;
  /** The line's index in the input that was sent. */
  readonly line?: number | undefined;
  readonly field?: string | undefined;
}

/** A failed check comes with its constraint's name, which the shop can explain. */
const CHECKS: Record<string, string> = { qty_positive: 'The quantity must be at least 1.' };

export function problemOf({ graphQLErrors: [error] }: CombinedError): Problem {
  if (!error) return { code: undefined, message: 'The server cannot be reached. Your changes are still here.' };
  const { code, inputPath, constraint } = error.extensions;
  // As in ["data", "orderLines", 2, "qty"] or ["data", "note"].
  const [, field, line, lineField]: unknown[] = Array.isArray(inputPath) ? inputPath : [];
  const name = (segment: unknown) => (typeof segment === 'string' ? segment : undefined);
  return field === 'orderLines' && typeof line === 'number'
    ? { code, message: CHECKS[String(constraint)] ?? error.message, line, field: name(lineField) }
    : { code, message: error.message, field: name(field) };
}

/** Text that is no number cannot be sent at all. Whether a number is allowed is for the server to say. */
export function unsendable({ lines }: Draft): Problem | undefined {
  const line = lines.findIndex(({ qty }) => !/^-?\d+$/.test(qty));
  return line < 0 ? undefined : { code: 'INVALID_INPUT', message: 'Enter a whole number.', line, field: 'qty' };
}
