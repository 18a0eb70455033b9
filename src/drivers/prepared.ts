import type { Statement } from '../sql/statement.ts';

/** Each prepared statement holds its plan in the server's memory for as long as the connection lives. */
export const MAX_PREPARED_PER_CONNECTION = 128;
const MAX_SQL_LENGTH = 32_768;
const MAX_REMEMBERED = 512;
const BULK_PARAMS_LENGTH = 65_536;

/**
 * Chooses the statements that a pool prepares, so that PostgreSQL plans them once for each connection. A text is
 * named when it comes a second time: clients choose the shapes, and one-off ones would use up the room.
 */
export class StatementNames {
  /** Random, because behind a pooler another process's statement of the same name could be run instead. */
  readonly #prefix = `writeset_${crypto.randomUUID().slice(-12)}_`;
  readonly #seen = new Set<string>();
  readonly #byConnection = new WeakMap<object, Map<string, string>>();
  #count = 0;
  #enabled = true;

  nameFor(connection: object, { sql }: Statement): string | undefined {
    if (!this.#enabled || sql.length > MAX_SQL_LENGTH) return undefined;
    let names = this.#byConnection.get(connection);
    if (!names) {
      names = new Map();
      this.#byConnection.set(connection, names);
    }
    const known = names.get(sql);
    if (known || names.size >= MAX_PREPARED_PER_CONNECTION || !this.#isRepeat(sql)) return known;
    const name = this.#prefix + this.#count++;
    names.set(sql, name);
    return name;
  }

  /** For good: the pool's connections do not keep what is prepared on them. */
  disable(): void {
    this.#enabled = false;
  }

  #isRepeat(sql: string): boolean {
    if (this.#seen.has(sql)) return true;
    if (this.#seen.size >= MAX_REMEMBERED) this.#seen.clear();
    this.#seen.add(sql);
    return false;
  }
}

/** "Does not exist" or "already exists": what a pooler causes that moves a client between server connections. */
export function isLostStatement(sqlState: string): boolean {
  return sqlState === '26000' || sqlState === '42P05';
}

/** Planning is a small part of a large write, and a plan kept from when the tables were tiny can be quadratic. */
export function isBulk(statements: readonly Statement[]): boolean {
  let length = 0;
  for (const { params } of statements) for (const param of params) length += param?.length ?? 0;
  return length > BULK_PARAMS_LENGTH;
}
