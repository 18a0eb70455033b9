const MARK = 'writeset:';

/**
 * An integer expression that ends the transaction, because no integer can be read from its text. `detail` is SQL
 * for a short text that must depend on a row: PostgreSQL folds a constant at plan time, where it would fire even
 * in a branch that is not taken.
 */
export function abort(reason: string, detail: string): string {
  return `('${MARK}${reason}:' || coalesce((${detail})::text, '') || ';')::integer`;
}

export interface Abort {
  readonly reason: string;
  readonly detail: string;
}

/** Reads back what `abort` sent. The words around it depend on the server's language, so they are not matched. */
export function readAbort(error: { sqlState?: string | undefined; message: string }): Abort | undefined {
  if (error.sqlState !== '22P02') return undefined;
  const match = new RegExp(`${MARK}([\\w.-]+):([^;]*);`).exec(error.message);
  return match ? { reason: match[1] ?? '', detail: match[2] ?? '' } : undefined;
}
