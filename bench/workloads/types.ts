import type { Store } from '../../test/support/store.ts';

export interface Condition {
  /** Added to each round trip between the contender and the database. */
  readonly delayMs: number;
  readonly clients: number;
}

/** One request. */
export interface Case {
  readonly variables: object;
  /** Throws unless the answer, and whatever was stored, are right. */
  check(result: any): void | Promise<void>;
}

/** Asks a contender outside the timed part, and gives the root field's result. */
export type Ask = (query: string, variables?: object) => Promise<any>;

export interface Workload {
  readonly name: string;
  readonly title: string;
  /** Its operation is named after its one root field. */
  readonly query: string;
  /** The same query, for contenders whose schema has other names. */
  readonly dialects?: Readonly<Record<string, string>>;
  readonly conditions: readonly Condition[];
  /** Prepares requests, outside the timed part. */
  cases(count: number, store: Store, ask: Ask): Case[] | Promise<Case[]>;
}

export const DISTANT: Condition = { delayMs: 5, clients: 1 };
export const LOCAL: Condition = { delayMs: 0, clients: 1 };
export const CROWDED: Condition = { delayMs: 0, clients: 16 };
