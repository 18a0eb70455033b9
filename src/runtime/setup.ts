import { type Bind, type Statement, statement } from '../sql/statement.ts';

export type Settings = readonly (readonly [name: string, value: string])[];

/** The set-up statement's answer when the connection has a strict enough time limit of its own, and no JIT. */
export const ALREADY_BOUNDED = 'bounded';

/** Lets `statement_timeout` fire first where it can, since `transaction_timeout` costs the connection. */
const TRANSACTION_MARGIN_MS = 250;

/** "writeset" in ASCII. */
const QUEUE_LOCK = '8607057786564404596';

export function setLocal(settings: Settings, bind: Bind): string[] {
  return settings.map(([name, value]) => `set_config(${bind(name)}, ${bind(value)}, true)`);
}

/** The first statement of a transaction. All that it sets ends with the transaction. */
export function setUp(time: { limitMs: number; leftMs: number }, settings: Settings): Statement {
  return statement((bind) => {
    const own = `current_setting('statement_timeout')::interval`;
    const columns = [
      `case when ${own} not between '1 ms' and ${bind(`${time.limitMs} ms`)}::interval ` +
        `then set_config('statement_timeout', ${bind(String(time.leftMs))}, true) ` +
        `when current_setting('jit') = 'off' then '${ALREADY_BOUNDED}' end`,
      // Guessed costs of nested reads and JSON rows start the compiler, which then takes longer than the statement.
      `set_config('jit', 'off', true)`,
      // Only PostgreSQL 17 and later have a limit for the whole transaction.
      `case when current_setting('transaction_timeout', true) = '0' ` +
        `then set_config('transaction_timeout', ${bind(String(time.leftMs + TRANSACTION_MARGIN_MS))}, true) end`,
      ...setLocal(settings, bind),
    ];
    return `select ${columns.join(', ')}`;
  });
}

/** Waits until no other retry is running, on any instance, and then shortens the wait for rows. */
export function joinQueue(lockTimeoutMs: number): Statement {
  return statement(
    (bind) =>
      `select set_config('lock_timeout', ${bind(String(lockTimeoutMs))}, true) from pg_advisory_xact_lock(${QUEUE_LOCK})`,
  );
}

/**
 * Statements that put settings in force for a part of a transaction and then bring back the earlier values, which
 * wait meanwhile in settings of their own. The role, if any, is last, so it is the last to change.
 */
export function scoped(settings: Settings): { enter(bind: Bind): string[]; leave: Statement } {
  const saved = (index: number) => `'writeset.saved_${index}'`;
  return {
    enter: (bind) =>
      settings.map(([name, value], index) => {
        const save = `set_config(${saved(index)}, coalesce(current_setting(${bind(name)}, true), ''), true)`;
        return `case when ${save} is not null then set_config(${bind(name)}, ${bind(value)}, true) end`;
      }),
    leave: statement(
      (bind) =>
        `select ${settings.map(([name], index) => `set_config(${bind(name)}, current_setting(${saved(index)}), true)`).join(', ')}`,
    ),
  };
}
