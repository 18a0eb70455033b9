/** One SQL statement. Every parameter is text or NULL, and the SQL casts it, so that all drivers send the same. */
export interface Statement {
  readonly sql: string;
  readonly params: readonly (string | null)[];
}

/** Takes a value out of the SQL text and gives the expression, of type `text`, that stands for it. */
export type Bind = (text: string | null) => string;

export function statement(build: (bind: Bind) => string): Statement {
  const params: (string | null)[] = [];
  const sql = build((text) => `$${params.push(text)}::text`);
  return { sql, params };
}

/** For names from the schema and constants of this library. Values go through `Bind`. */
export function literal(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  return text.includes('\\') ? `E${quoted.replaceAll('\\', '\\\\')}` : quoted;
}
