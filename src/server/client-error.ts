import { GraphQLError, type GraphQLErrorExtensions } from 'graphql';
import { DatabaseError } from '../drivers/types.ts';
import { type ErrorCode, WritesetError } from '../errors.ts';
import type { LogError } from './log.ts';

/** Yoga's own codes for a request that is malformed. */
const MALFORMED = new Set([
  'BAD_REQUEST',
  'GRAPHQL_PARSE_FAILED',
  'GRAPHQL_VALIDATION_FAILED',
  'OPERATION_RESOLUTION_FAILURE',
]);

/** How graphql-js words a resolver's result that does not fit the schema. It quotes the value. */
const BAD_RESULT = /cannot represent|^Expected (Iterable|value of type)|^Abstract type|^Runtime Object type/;

const MAX_MESSAGE_LENGTH = 500;

const finished = new WeakSet<GraphQLError>();

/** The one gate between any failure and the client: what passes has a code, and holds nothing internal. */
export function toClientError(error: unknown, logError: LogError): GraphQLError {
  if (error instanceof GraphQLError && finished.has(error)) return error;
  const located = error instanceof GraphQLError ? error : undefined;
  let cause = error;
  while (cause instanceof GraphQLError && !(cause instanceof WritesetError) && cause.originalError) {
    cause = cause.originalError;
  }
  const { message, extensions } = explain(cause, located, logError);
  const result = new GraphQLError(message, {
    nodes: located?.nodes,
    source: located?.source,
    positions: located?.positions,
    path: located?.path,
    extensions,
  });
  finished.add(result);
  return result;
}

interface Explanation {
  readonly message: string;
  readonly extensions: GraphQLErrorExtensions;
}

function explain(cause: unknown, located: GraphQLError | undefined, logError: LogError): Explanation {
  if (cause instanceof WritesetError) {
    const fault = cause.cause && (cause.code === 'UNAVAILABLE' || cause.code === 'OUTCOME_UNKNOWN');
    const extensions = { ...located?.extensions, ...cause.extensions };
    return {
      message: cause.message,
      extensions: fault ? { ...extensions, errorId: logError(cause.cause) } : extensions,
    };
  }
  if (located && cause instanceof GraphQLError && !isBug(located)) {
    const { code } = located.extensions;
    const own = typeof code === 'string' && !MALFORMED.has(code);
    return {
      message: own || located.path ? located.message : clip(located.message),
      extensions: { ...located.extensions, code: own ? code : 'INVALID_INPUT' },
    };
  }
  const refusal = cause instanceof DatabaseError ? refusalFor(cause.sqlState) : undefined;
  if (refusal) return { message: refusal[1], extensions: { code: refusal[0], errorId: logError(cause) } };

  const errorId = logError(cause);
  return {
    message: `Something went wrong on the server. Its log has the details under ${errorId}.`,
    extensions: { code: 'INTERNAL', errorId, ...(located?.path ? {} : { http: { status: 500 } }) },
  };
}

function isBug({ extensions, path, message }: GraphQLError): boolean {
  return Boolean(extensions.unexpected) || (path !== undefined && BAD_RESULT.test(message));
}

function clip(message: string): string {
  const half = MAX_MESSAGE_LENGTH / 2;
  return message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, half)}…${message.slice(-half)}` : message;
}

const refusals: readonly [RegExp, ErrorCode, string][] = [
  [/^23505/, 'UNIQUE_VIOLATION', 'Another row already has a value that must be unique.'],
  [/^(23503|23001)/, 'FOREIGN_KEY_VIOLATION', 'A row would refer to one that does not exist.'],
  [/^23502/, 'INVALID_INPUT', 'A required value is missing.'],
  [/^(23|44|P0001)/, 'CHECK_VIOLATION', 'The data breaks a rule that the database enforces.'],
  [/^22/, 'INVALID_INPUT', 'The database refused a value: check its format, length and range.'],
  [/^42501/, 'FORBIDDEN', 'The database does not permit this.'],
  [/^54/, 'LIMIT_EXCEEDED', 'The request is too large or too complex for the database.'],
  [/^25006/, 'UNAVAILABLE', 'The database accepts no writes at the moment, and nothing was written.'],
];

function refusalFor(sqlState: string): [ErrorCode, string] | undefined {
  const found = refusals.find(([pattern]) => pattern.test(sqlState));
  return found && [found[1], found[2]];
}
