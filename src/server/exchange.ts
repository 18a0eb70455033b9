import type { OperationDefinitionNode } from 'graphql';
import type { GraphQLParams } from 'graphql-yoga';
import { type Counts, noCounts } from '../runtime/session.ts';
import { type Log, type LogError, oncePerCause } from './log.ts';
import type { RequestScope } from './options.ts';

export const EXCHANGE = Symbol('writeset.exchange');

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

export function openExchange(request: Request, platformArgs: readonly unknown[], log: Log): Exchange {
  const host = (platformArgs as (Partial<RequestScope> | undefined)[]).findLast(
    (each) => typeof each?.waitUntil === 'function',
  );
  const waitUntil = (promise: Promise<unknown>) => void (host ? host.waitUntil?.(promise) : promise.catch(log.error));
  return {
    scope: { request, env: platformArgs[0], waitUntil },
    startedAt: Date.now(),
    counts: noCounts(),
    codes: new Set(),
    errorIds: new Set(),
    logError: oncePerCause(log.error),
  };
}

export function exchangeOf(serverContext: object): Exchange {
  return (serverContext as { [EXCHANGE]: Exchange })[EXCHANGE];
}
