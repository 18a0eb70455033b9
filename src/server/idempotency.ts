import type { GraphQLParams } from 'graphql-yoga';
import { ConfigError, WritesetError } from '../errors.ts';
import { idempotencyTableSql } from '../runtime/idempotency/table.ts';
import type { IdempotentRequest } from '../runtime/idempotency/write-once.ts';
import type { IdempotencyOptions } from './options.ts';

const DAY_SECONDS = 24 * 60 * 60;
const MAX_KEY_LENGTH = 255;

/** These differ between two tokens of one caller, who may well refresh a token before retrying. */
const PASSING_CLAIMS = new Set(['iat', 'exp', 'nbf', 'jti']);

export type ReadIdempotency = (
  request: Request,
  params: GraphQLParams,
  context: object,
) => IdempotentRequest | undefined;

export function idempotencyReader(options: IdempotencyOptions<object>): ReadIdempotency {
  const table = idempotencyTableSql(options.table);
  const ttlSeconds = options.ttlSeconds ?? DAY_SECONDS;
  return (request, { query, operationName, variables }, context) => {
    const key = request.headers.get('idempotency-key');
    if (key === null) return undefined;
    if (key === '' || key.length > MAX_KEY_LENGTH) {
      const message = `An Idempotency-Key has 1 to ${MAX_KEY_LENGTH} characters. A random UUID is a good one.`;
      throw new WritesetError('INVALID_INPUT', message, { http: { status: 400 } });
    }
    const caller = options.caller ? namedCaller(options.caller(context)) : lastingData(context, 'context');
    return { table, ttlSeconds, key, caller, request: [query, operationName ?? null, variables ?? {}] };
  };
}

function namedCaller(name: unknown): string | null {
  if (name === undefined || name === null) return null;
  if (typeof name === 'string' || typeof name === 'number' || typeof name === 'bigint') return String(name);
  throw new ConfigError('Option "idempotency.caller" must give a string or a number.');
}

/** Refuses what JSON cannot show, because two callers that differed only there would get each other's answers. */
function lastingData(value: unknown, path: string): unknown {
  if (value === null || (typeof value !== 'object' && typeof value !== 'function')) return value;
  // A time in a context is the request's or the session's, and would make every retry another caller's.
  if (value instanceof Date) return null;
  if (Array.isArray(value)) return value.map((item) => lastingData(item, path));
  if (![Object.prototype, null].includes(Object.getPrototypeOf(value))) {
    throw new ConfigError(
      `Set option "idempotency.caller": ${path} is not plain data, so it cannot tell callers apart.`,
    );
  }
  const entries = Object.entries(value).filter(([key]) => !PASSING_CLAIMS.has(key));
  return Object.fromEntries(entries.map(([key, item]) => [key, lastingData(item, `${path}.${key}`)]));
}
