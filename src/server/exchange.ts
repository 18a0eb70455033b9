import type { OperationDefinitionNode } from 'graphql';
import type { GraphQLParams, Plugin } from 'graphql-yoga';
import { type Counts, noCounts } from '../runtime/session.ts';
import { type Log, type LogError, oncePerCause } from './log.ts';
import type { RequestScope } from './options.ts';

const EXCHANGE = Symbol('writeset.exchange');

/** What is known about one HTTP request, filled in as it passes through Yoga. */
export interface Exchange {
  readonly scope: RequestScope;
  readonly startedAt: number;
  readonly counts: Counts;
  readonly codes: Set<string>;
  readonly errorIds: Set<string>;
  readonly logError: LogError;
  params?: GraphQLParams;
  /** What the user's `context` function gave. */
  context?: object;
  operation?: OperationDefinitionNode;
}

const opened = new WeakMap<Request, Exchange>();

export function openExchange(request: Request, platformArgs: readonly unknown[], log: Log): Exchange {
  const host = (platformArgs as (Partial<RequestScope> | undefined)[]).findLast(
    (each) => typeof each?.waitUntil === 'function',
  );
  const waitUntil = (promise: Promise<unknown>) => void (host ? host.waitUntil?.(promise) : promise.catch(log.error));
  const exchange: Exchange = {
    scope: { request, env: platformArgs[0], waitUntil },
    startedAt: Date.now(),
    counts: noCounts(),
    codes: new Set(),
    errorIds: new Set(),
    logError: oncePerCause(log.error),
  };
  opened.set(request, exchange);
  return exchange;
}

/**
 * Puts the exchange into Yoga's context. Yoga could be handed one, but copies it slowly, and would spread out `env`,
 * where a variable could pass for something that the user's `context` left out.
 */
export const exchangePlugin: Plugin = {
  onRequest({ request, serverContext }) {
    const exchange = opened.get(request) as Exchange;
    // An entry whose value holds its key outlives minor collections, and with it the variables.
    opened.delete(request);
    Object.assign(serverContext, {
      [EXCHANGE]: exchange,
      env: exchange.scope.env,
      waitUntil: exchange.scope.waitUntil,
    });
  },
};

export function exchangeOf(serverContext: object): Exchange {
  return (serverContext as { [EXCHANGE]: Exchange })[EXCHANGE];
}
