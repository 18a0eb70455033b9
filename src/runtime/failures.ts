import { DatabaseError, TransportError } from '../drivers/types.ts';
import { type ErrorCode, WritesetError } from '../errors.ts';

/** Why a trip failed, as far as that decides what happens next. */
export type Failure =
  | 'deadlock' // or a serialization failure
  | 'lock wait'
  | 'timeout'
  | 'too large'
  | 'unavailable' // nothing was written
  | 'lost' // the commit may have happened
  | 'refused';

export function classify(error: unknown): Failure {
  if (error instanceof TransportError) {
    if (error.outcome === 'unknown') return 'lost';
    return error.status === 413 || error.status === 507 ? 'too large' : 'unavailable';
  }
  if (!(error instanceof DatabaseError)) return 'refused';
  const state = error.sqlState;
  if (state === '40P01' || state === '40001') return 'deadlock';
  if (state === '55P03') return 'lock wait';
  if (state === '57014' || state === '25P04') return 'timeout';
  return /^(28|3D|53)/.test(state) ? 'unavailable' : 'refused';
}

const messages = {
  TIMEOUT: 'The request ran out of time, and nothing was written. Ask for less at once, or try again.',
  CONTENTION: 'Other requests kept changing the same rows, and nothing was written. Try again.',
  UNAVAILABLE: 'The database is not available, and nothing was written. Try again shortly.',
  LIMIT_EXCEEDED: 'The request or its answer is too large for the database connection. Nothing was written: split it.',
  OUTCOME_UNKNOWN:
    'The database did not say how the write ended: it is stored whole or not at all. Read the data before sending it again.',
} as const;

/** The cause is for the log. It never reaches the client. */
export function gaveUp(code: keyof typeof messages, cause: unknown, message: string = messages[code]): WritesetError {
  return Object.assign(new WritesetError(code, message), { cause });
}

const REFUSALS: readonly [RegExp, ErrorCode, string][] = [
  [/^23505/, 'UNIQUE_VIOLATION', 'Another row already has a value that must be unique.'],
  [/^(23503|23001)/, 'FOREIGN_KEY_VIOLATION', 'A row would refer to one that does not exist.'],
  [/^23502/, 'INVALID_INPUT', 'A required value is missing.'],
  [/^(23|44|P0001)/, 'CHECK_VIOLATION', 'The data breaks a rule that the database enforces.'],
  [/^22/, 'INVALID_INPUT', 'The database refused a value: check its format, length and range.'],
  [/^42501/, 'FORBIDDEN', 'The database does not permit this.'],
  [/^54/, 'LIMIT_EXCEEDED', 'The request is too large or too complex for the database.'],
  [/^25006/, 'UNAVAILABLE', 'The database accepts no writes at the moment, and nothing was written.'],
];

/** What can be said of a refusal from its SQLSTATE alone. Undefined if it is no fault of the request. */
export function refusalOf(cause: DatabaseError): WritesetError | undefined {
  const found = REFUSALS.find(([pattern]) => pattern.test(cause.sqlState));
  return found && Object.assign(new WritesetError(found[1], found[2]), { cause });
}
