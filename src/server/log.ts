import { DatabaseError } from '../drivers/types.ts';
import type { Counts } from '../runtime/session.ts';

export interface RequestLogEntry extends Readonly<Counts> {
  readonly event: 'request';
  readonly type: 'query' | 'mutation' | 'subscription' | undefined;
  /** The name that the client gave its operation. */
  readonly operation: string | undefined;
  /** The schema's names of the root fields. */
  readonly fields: readonly string[];
  readonly status: number;
  readonly durationMs: number;
  /** The distinct codes of the response's errors. */
  readonly codes: readonly string[];
  readonly errorIds: readonly string[];
}

export interface ErrorLogEntry {
  readonly event: 'error';
  /** The client finds the same in `extensions.errorId`. */
  readonly errorId: string;
  readonly name: string;
  readonly message: string;
  readonly sqlState?: string;
  readonly stack?: string | undefined;
}

export type LogEntry = RequestLogEntry | ErrorLogEntry;

/** `'requests'`, the default, prints both kinds of entry as lines of JSON. */
export type LogOption = 'requests' | 'errors' | false | ((entry: LogEntry) => void);

/** Gives the id under which the error was logged. */
export type LogError = (error: unknown) => string;

export interface Log {
  readonly request: ((entry: RequestLogEntry) => void) | undefined;
  readonly error: LogError;
}

export function createLog(option: LogOption = 'requests'): Log {
  const write = (entry: LogEntry) => {
    try {
      if (typeof option === 'function') option(entry);
      else if (option) console[entry.event === 'error' ? 'error' : 'log'](JSON.stringify(entry));
    } catch (error) {
      // The write may have committed, so the client must still get its answer.
      console.error('The "log" function failed.', error);
    }
  };
  return {
    request: option === false || option === 'errors' ? undefined : write,
    error(error) {
      const errorId = crypto.randomUUID();
      write({ event: 'error', errorId, ...describe(error) });
      return errorId;
    },
  };
}

const MAX_ERRORS_PER_REQUEST = 10;

/** For one request, in which a resolver may fail for every row of a long list. */
export function oncePerCause(logError: LogError): LogError {
  const ids = new Map<string, string>();
  let latest = '';
  return (error) => {
    const cause = error instanceof Error ? `${error.name}: ${error.message}` : typeof error;
    if (!ids.has(cause) && ids.size < MAX_ERRORS_PER_REQUEST) {
      latest = logError(error);
      ids.set(cause, latest);
    }
    return ids.get(cause) ?? latest;
  };
}

/** Classes of SQLSTATE whose messages name objects and conditions, never a row's values. */
const IMPERSONAL = /^(08|0A|25|28|3D|3F|40|42|53|54|55|57|58)/;

function describe(error: unknown): Omit<ErrorLogEntry, 'event' | 'errorId'> {
  if (error instanceof DatabaseError) {
    const { sqlState, table, column, constraint } = error.fields;
    const where = [table, column, constraint].filter(Boolean).join(', ');
    const message = IMPERSONAL.test(sqlState) ? error.message : `The message is withheld. ${where}`.trim();
    return { name: error.name, message, sqlState };
  }
  if (!(error instanceof Error)) return { name: typeof error, message: typeof error === 'string' ? error : '' };
  // Drizzle appends a failed query's parameters to its message, and a driver may quote a connection string.
  const message = error.message.replace(/\nparams:.*/s, '').replace(/(:\/\/[^\s:/]*:)\S*@/g, '$1***@');
  const frames = error.stack?.replace(error.message, '').match(/^\s+at .*/gm);
  return { name: error.name, message, stack: frames?.map((frame) => frame.trim()).join('\n') };
}
