import type { Statement } from '../sql/statement.ts';

/** A statement's answer: the first column of its first row, which is always text, or null without one. */
export type Cell = string | null;

export interface RunOptions {
  /** A read-only transaction with one snapshot for all statements. Otherwise it is `READ COMMITTED`. */
  readonly readOnly: boolean;
  /** Stops the wait for an answer. */
  readonly signal?: AbortSignal;
  /** Lets a read go to a replica, where the database was made with Drizzle's `withReplicas`. */
  readonly replica?: boolean;
}

export interface DriverOptions {
  /** False keeps node-postgres and Neon's WebSocket driver from using named prepared statements. */
  readonly prepare?: boolean | undefined;
}

/** Runs a fixed list of statements as one transaction. It fails with a `DatabaseError` or a `TransportError`. */
export interface Driver {
  /** True inside the user's own transaction, where a write's local settings outlast it and only the user commits. */
  readonly nested: boolean;
  run(statements: readonly Statement[], options: RunOptions): Promise<Cell[]>;
}

export interface DatabaseErrorFields {
  readonly sqlState: string;
  readonly detail?: string | undefined;
  readonly schema?: string | undefined;
  readonly table?: string | undefined;
  readonly column?: string | undefined;
  readonly constraint?: string | undefined;
}

/** PostgreSQL refused, so nothing was written. Its text may hold anybody's values and never reaches a client. */
export class DatabaseError extends Error {
  override readonly name = 'DatabaseError';
  readonly sqlState: string;

  constructor(
    message: string,
    readonly fields: DatabaseErrorFields,
  ) {
    super(message);
    this.sqlState = fields.sqlState;
  }
}

/** No verdict came from PostgreSQL. */
export class TransportError extends Error {
  override readonly name = 'TransportError';

  constructor(
    message: string,
    /** `unknown` if the commit may have happened. */
    readonly outcome: 'not written' | 'unknown',
    /** The HTTP status, where the driver speaks HTTP and got one. */
    readonly status?: number,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
