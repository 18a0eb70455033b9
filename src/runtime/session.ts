import type { Access, Policy } from '../access/types.ts';
import type { Cell, DatabaseError } from '../drivers/types.ts';
import type { Model } from '../model/types.ts';
import type { Statement } from '../sql/statement.ts';
import type { Hooks } from '../write/hooks.ts';
import type { Limits } from './limits.ts';

/** Where the GraphQL context of an HTTP request holds its session. */
export const SESSION = Symbol('writeset.session');

/** One request's way to the database. */
export interface Session {
  readonly model: Model;
  readonly policy: Policy;
  readonly hooks: Hooks;
  readonly limits: Limits;
  /** Whether a dry run's plan shows SQL text. */
  readonly explain: boolean;
  /** Whether transactions run under a role that PostgreSQL's row-level security may restrict. */
  readonly rowSecurity: boolean;
  /** What the user's `context` function gave. */
  readonly context: object;
  readonly access: Access;
  /** Becomes the response's `extensions`. */
  readonly extensions: Record<string, unknown>;
  /** For the request's log line. */
  readonly counts: Counts;

  /**
   * Both run one transaction in one trip, under the request's role and deadline, and retry where that is safe.
   * Time-outs, contention and lost connections fail with a `WritesetError`; any other refusal is a `DatabaseError`.
   */
  read(statements: readonly Statement[]): Promise<Cell[]>;
  write(transaction: WriteTransaction): Promise<WriteAnswer>;

  /** Logs a failure that must not fail the request, such as a hook's after the commit. */
  report(error: unknown): void;
}

export interface WriteTransaction {
  readonly statements: readonly Statement[];
  /** Positions of the statements whose cells the response and the hooks need. Each is a plain `select`. */
  readonly answers: readonly number[];
  /** False if the statements undo themselves, as a dry run's do. No idempotency key is spent on those. */
  readonly commits: boolean;
  /** Whether an error may be a lost race to create a row, which another attempt would find. */
  lostRace(error: DatabaseError): boolean;
}

export interface WriteAnswer {
  /** One for each statement. With an idempotency key, only those that `answers` lists are sure to be filled. */
  readonly cells: readonly Cell[];
  /** True if another request had used the idempotency key, so that this one wrote nothing. */
  readonly replayed: boolean;
}

export interface Counts {
  trips: number;
  retries: number;
  statements: number;
  rowsRead: number;
  rowsWritten: number;
}

export function noCounts(): Counts {
  return { trips: 0, retries: 0, statements: 0, rowsRead: 0, rowsWritten: 0 };
}
