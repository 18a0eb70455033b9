import { type ErrorDetails, WritesetError } from '../errors.ts';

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

export const defaultLimits: Limits = {
  bodyBytes: 16 * 1024 * 1024,
  writeRows: 100_000,
  readRows: 100_000,
  depth: 32,
  timeoutMs: 30_000,
  tokens: 50_000,
  aliases: 200,
};

export function limitExceeded(limit: keyof Limits, message: string, details: ErrorDetails = {}): WritesetError {
  return new WritesetError('LIMIT_EXCEEDED', message, { limit, ...details });
}
