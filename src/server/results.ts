import type { ExecutionResult, GraphQLError } from 'graphql';
import { isAsyncIterable, type Plugin, processRegularResult } from 'graphql-yoga';
import { toClientError } from './client-error.ts';
import { type Exchange, exchangeOf } from './exchange.ts';
import { refused } from './json-shape.ts';

const STATUS_BY_CODE: Record<string, number> = { UNAUTHENTICATED: 401, FORBIDDEN: 403, UNAVAILABLE: 503 };

/** Gives every error its code and every result its status. It comes last, so that other plugins see the causes. */
export const resultsPlugin: Plugin = {
  onExecute: ({ args }) => ({
    onExecuteDone({ result, setResult }) {
      if (isAsyncIterable(result) || !result.errors) return;
      const { logError } = exchangeOf(args.contextValue);
      setResult({ ...result, errors: result.errors.map((error) => toClientError(error, logError)) });
    },
  }),
  onResultProcess({ result, setResult, resultProcessor, setResultProcessor, serverContext }) {
    if (Array.isArray(result) || isAsyncIterable(result)) return;
    // By now a mutation has committed, which "406 Not Acceptable" would hide.
    if (!resultProcessor) setResultProcessor(processRegularResult, 'application/json');
    if (result.errors) setResult({ ...result, errors: finish(exchangeOf(serverContext), result) });
  },
};

/** For a plugin that throws before Yoga has a result to put the error in. */
export function failureResponse(exchange: Exchange, error: unknown): Response {
  const [{ message, extensions: all }] = finish(exchange, { errors: [error as GraphQLError] }) as [GraphQLError];
  const { http, ...extensions } = all;
  return Response.json({ errors: [{ message, extensions }] }, http as ResponseInit);
}

function finish(exchange: Exchange, { data, errors = [] }: ExecutionResult): GraphQLError[] {
  return errors.map((each) => {
    const error = toClientError(each, exchange.logError);
    const { extensions } = error;
    const code = String(extensions.code);
    exchange.codes.add(code);
    if (extensions.errorId) exchange.errorIds.add(String(extensions.errorId));
    if (data === undefined) {
      const status = STATUS_BY_CODE[code];
      extensions.http = { ...(extensions.http?.status ? {} : status ? { status } : refused.http), ...extensions.http };
    }
    return error;
  });
}
