export interface Limits {
  readonly bodyBytes: number;
  /** Input rows in one request. */
  readonly writeRows: number;
  /** Rows in one response. */
  readonly readRows: number;
  /** Of selections, and of relations in an input. */
  readonly depth: number;
  readonly timeoutMs: number;
  readonly tokens: number;
  readonly aliases: number;
}
