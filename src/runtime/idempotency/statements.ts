import { abort } from '../../sql/abort.ts';
import { type Statement, statement } from '../../sql/statement.ts';
import { type Settings, scoped, setLocal } from '../setup.ts';

/**
 * Stored rows outlive releases. `answer` holds the writer's id and the cells of the write's answer statements, so
 * whoever changes what those cells look like raises this number and keeps a way to read the older ones.
 */
export const FORMAT = 1;

export const KEY_USED = 'idempotency-key-used';

/** Each write removes more expired keys than it adds, so the table needs no job to clean it. */
const SWEEP_ROWS = 8;

export interface Claim {
  readonly table: string;
  readonly key: string;
  readonly request: string;
  readonly ttlSeconds: number;
  /** Random. It tells a request whose commit went unanswered that the stored write is its own. */
  readonly writer: string;
}

/**
 * Inserts the key, waiting for a racing request that has inserted it, and aborts if it is in use. The caller's role
 * starts only here, so that it needs no right to the table.
 */
export function claimKey({ table, key, request, ttlSeconds }: Claim, settings: Settings): Statement {
  return statement((bind) => {
    const verdict = `(case when count(*) = 0 then ${abort(KEY_USED, 'count(*)')} end)::text`;
    return `with claimed as (
  insert into ${table} as used (key, request, format, expires_at)
  values (${bind(key)}, ${bind(request)}, ${FORMAT}, now() + ${bind(`${ttlSeconds} seconds`)}::interval)
  on conflict (key) do update set request = excluded.request, format = excluded.format, expires_at = excluded.expires_at
  where used.expires_at <= now()
  returning 1
) select ${[verdict, ...scoped(settings).enter(bind)].join(', ')} from claimed`;
  });
}

const slot = (position: number) => `'writeset.answer_${position}'`;

/** Gives the cell as `answer` does, and keeps it for `storeAnswer`. A setting is never NULL, hence the prefix. */
export function keepAnswer(answer: Statement, position: number): Statement {
  const marked = `coalesce('=' || (array_agg(cell))[1], '')`;
  return {
    sql: `with "writeset:answer" (cell) as materialized (${answer.sql})
select ${unmarked(`set_config(${slot(position)}, ${marked}, true)`)} from "writeset:answer"`,
    params: answer.params,
  };
}

function unmarked(text: string): string {
  return `substr(nullif(${text}, ''), 2)`;
}

export function storeAnswer({ table, key, writer }: Claim, answers: number, settings: Settings): Statement[] {
  const cells = Array.from({ length: answers }, (_, position) => unmarked(`current_setting(${slot(position)})`));
  const store = statement((bind) => {
    const own = bind(key);
    // Deferred triggers run at the commit, and must find the caller's role again.
    const resume = settings.length > 0 ? ` returning ${setLocal(settings, bind).join(', ')}` : '';
    return `with swept as (
  delete from ${table} where key = any (array(
    select key from ${table} where expires_at <= now() order by expires_at limit ${SWEEP_ROWS} for update skip locked
  ))
) update ${table} set answer = array[${[bind(writer), ...cells].join(', ')}]::text[] where key = ${own}${resume}`;
  });
  return settings.length > 0 ? [scoped(settings).leave, store] : [store];
}

export interface StoredAnswer {
  readonly request: string;
  readonly format: number;
  readonly answer: readonly (string | null)[] | null;
}

export function findAnswer({ table, key }: Claim): Statement {
  return statement(
    (bind) =>
      `select json_build_object('request', request, 'format', format, 'answer', answer)::text from ${table} where key = ${bind(key)}`,
  );
}
