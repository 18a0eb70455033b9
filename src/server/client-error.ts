import { GraphQLError, type GraphQLErrorExtensions } from 'graphql';
import { DatabaseError } from '../drivers/types.ts';
import { WritesetError } from '../errors.ts';
import { withAdvice } from '../graphql/mutations/advice.ts';
import { refusalOf } from '../runtime/failures.ts';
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
  const result = new GraphQLError(extensions.code === 'INVALID_INPUT' ? withAdvice(message) : message, {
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
  const coded = cause instanceof DatabaseError ? refusalOf(cause) : cause;
  if (coded instanceof WritesetError) {
    const logged = coded.cause ? { errorId: logError(coded.cause) } : {};
    return { message: coded.message, extensions: { ...located?.extensions, ...coded.extensions, ...logged } };
  }
  if (located && cause instanceof GraphQLError && !isBug(located)) {
    const { code } = located.extensions;
    const own = typeof code === 'string' && !MALFORMED.has(code);
    return {
      message: own || located.path ? located.message : clip(located.message),
      extensions: { ...located.extensions, code: own ? code : 'INVALID_INPUT' },
    };
  }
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
