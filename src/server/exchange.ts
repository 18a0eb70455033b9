import type { OperationDefinitionNode } from 'graphql';
import type { Counts } from '../runtime/session.ts';
import type { RequestScope } from './options.ts';

export const EXCHANGE = Symbol('writeset.exchange');

/** What is known about one HTTP request, filled in as it passes through Yoga. */
export interface Exchange {
  readonly scope: RequestScope;
  readonly startedAt: number;
  readonly counts: Counts;
  readonly codes: Set<string>;
  readonly errorIds: Set<string>;
  /** What the user's `context` function gave. */
  context?: object;
  operation?: OperationDefinitionNode;
}

export function exchangeOf(serverContext: object): Exchange {
  return (serverContext as { [EXCHANGE]: Exchange })[EXCHANGE];
}
