import type { Statement } from '../sql/statement.ts';
import { command, type DrizzleSession, execute } from './drizzle.ts';
import { asDatabaseError, endedSession, failure } from './failures.ts';
import type { Cell, DatabaseError, RunOptions, TransportError } from './types.ts';

/** A node-postgres client, or Neon's WebSocket client, which descends from it. */
export interface Connection {
  readonly pipeline?: boolean;
  readonly connection?: { readonly stream?: { cork?(): void; uncork?(): void; destroy?(): void } };
  on(event: 'error', listener: () => void): unknown;
  getTransactionStatus?(): string | null;
}

const BEGIN_READ = command('begin isolation level repeatable read read only');
const BEGIN_WRITE = command('begin isolation level read committed');
const COMMIT = command('commit');
const ROLLBACK = command('rollback');

/** One transaction on one connection. It tracks what a failure at any moment means for the data and the connection. */
export class Transaction {
  /** True once the connection is known to be alive and outside any transaction. */
  isSettled = false;
  #mayCommit = false;

  constructor(
    private readonly session: DrizzleSession<Connection>,
    private readonly options: RunOptions,
    private readonly nameFor: (statement: Statement) => string | undefined,
  ) {}

  failure(error: unknown): DatabaseError | TransportError {
    return failure(error, this.#mayCommit && !this.options.readOnly ? 'unknown' : 'not written');
  }

  async run(statements: readonly Statement[]): Promise<Cell[]> {
    const { readOnly, signal } = this.options;
    const isBare = readOnly && statements.length === 1;
    const all = isBare ? statements : [readOnly ? BEGIN_READ : BEGIN_WRITE, ...statements, COMMIT];
    const cells: Cell[] = [];
    this.isSettled = isBare;
    try {
      for (const flight of this.session.client.pipeline ? flights(all) : all.map((statement) => [statement])) {
        signal?.throwIfAborted();
        this.isSettled = false;
        cells.push(...(await this.#send(flight)));
      }
      this.isSettled = true;
      return isBare ? cells : cells.slice(1, -1);
    } catch (error) {
      const isAlive = asDatabaseError(error) !== undefined || (signal?.aborted && error === signal.reason);
      if (isAlive && !this.isSettled) this.isSettled = isBare || (await this.#rollBack());
      throw this.failure(error);
    }
  }

  /** Sends statements without waiting in between, and fails as the first of them does. */
  async #send(flight: readonly Statement[]): Promise<Cell[]> {
    const commits = flight.at(-1) === COMMIT;
    this.#mayCommit = commits;
    // One write to the socket instead of one for each statement.
    const stream = flight.length > 1 ? this.session.client.connection?.stream : undefined;
    stream?.cork?.();
    const pending = flight.map((statement) => execute(this.session, statement, this.#name(statement)));
    stream?.uncork?.();

    const answers = await Promise.allSettled(pending);
    return answers.map((answer, index) => {
      if (answer.status === 'fulfilled') return answer.value;
      if (flight[index] !== COMMIT && endedSession(answer.reason)) this.#mayCommit = false;
      // After a failed statement, PostgreSQL takes the COMMIT as a rollback.
      this.isSettled = commits && answers.at(-1)?.status === 'fulfilled';
      throw answer.reason;
    });
  }

  #name(statement: Statement): string | undefined {
    return /^\s*(select|with|insert|update|delete)\b/i.test(statement.sql) ? this.nameFor(statement) : undefined;
  }

  #rollBack(): Promise<boolean> {
    return execute(this.session, ROLLBACK).then(
      () => true,
      () => false,
    );
  }
}

/**
 * What can be sent at once: normally everything. But `rollback to savepoint` revives a failed transaction, so if
 * statements follow one, the COMMIT waits until all are known to have succeeded.
 */
function flights(all: readonly Statement[]): (readonly Statement[])[] {
  const revives = all.slice(0, -2).some(({ sql }) => /^\s*rollback\b/i.test(sql));
  return revives ? [all.slice(0, -1), [COMMIT]] : [all];
}
