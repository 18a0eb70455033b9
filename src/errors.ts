import { GraphQLError } from 'graphql';

export type ErrorCode =
  | 'INVALID_INPUT'
  | 'CONFLICTING_INPUT'
  | 'NOT_FOUND'
  | 'REQUIRED_RELATION'
  | 'UNIQUE_VIOLATION'
  | 'FOREIGN_KEY_VIOLATION'
  | 'CHECK_VIOLATION'
  | 'STALE_VERSION'
  | 'IDEMPOTENCY_MISMATCH'
  | 'UNAUTHENTICATED'
  | 'FORBIDDEN'
  | 'LIMIT_EXCEEDED'
  | 'TIMEOUT'
  | 'CONTENTION'
  | 'UNAVAILABLE'
  | 'OUTCOME_UNKNOWN'
  | 'INTERNAL';

/** From a field's arguments down to a row or a value: `["data", "orderLines", "create", 2, "sku"]`. */
export type InputPath = readonly (string | number)[];

export interface ErrorDetails {
  inputPath?: InputPath;
  /** The second of two inputs that contradict each other. */
  otherInputPath?: InputPath;
  [extension: string]: unknown;
}

/** An error whose message and details are meant for the client. Any other error is masked as `INTERNAL`. */
export class WritesetError extends GraphQLError {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: ErrorDetails = {},
  ) {
    super(message, { extensions: { code, ...details } });
  }
}

/** The developer's mistake rather than the client's: a wrong option, thrown while the API is built. */
export class ConfigError extends Error {
  override readonly name = 'ConfigError';
}
