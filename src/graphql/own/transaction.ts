import { ConfigError } from '../../errors.ts';
import type { Session } from '../../runtime/session.ts';
import type { EntityHooks } from '../../write/hooks.ts';
import type { Transactional } from './write-types.ts';

/** The `afterCommit` calls that wait for each open transaction. */
const waiting = new WeakMap<object, (() => Promise<void>)[]>();

export async function transaction(db: Transactional, work: (tx: object) => Promise<unknown>, config?: unknown) {
  const calls: (() => Promise<void>)[] = [];
  const outer = waiting.get(db);
  const result = await db.transaction((tx) => {
    // Under a transaction that was not opened here, the commit cannot be seen either.
    if (outer || !isTransaction(db)) waiting.set(tx, calls);
    return work(tx);
  }, config);
  if (outer) outer.push(...calls);
  else for (const call of calls) await call();
  return result;
}

/** The session for writes in `db`. If that is a transaction, their `afterCommit` hooks wait for its end. */
export function withDeferredHooks(session: Session, db: object): Session {
  if (!isTransaction(db)) return session;
  const calls = waiting.get(db);
  const defer = (hooks: EntityHooks): EntityHooks => {
    const { afterCommit } = hooks;
    if (!afterCommit) return hooks;
    if (!calls) {
      throw new ConfigError(
        'afterCommit hooks cannot tell when this transaction commits. Open it with write.transaction(db, work).',
      );
    }
    return {
      ...hooks,
      afterCommit: (changes, context) =>
        calls.push(async () => {
          try {
            await afterCommit(changes, context);
          } catch (error) {
            session.report(error);
          }
        }),
    };
  };
  return { ...session, hooks: new Map([...session.hooks].map(([entity, hooks]) => [entity, defer(hooks)])) };
}

function isTransaction(db: object): boolean {
  return 'rollback' in db;
}
