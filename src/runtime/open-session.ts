import type { Policy } from '../access/types.ts';
import type { Driver } from '../drivers/types.ts';
import type { Model } from '../model/types.ts';
import type { Hooks } from '../write/hooks.ts';
import { send } from './connection.ts';
import { type IdempotentRequest, writeOnce } from './idempotency/write-once.ts';
import { type Identity, identitySettings, roleFailure } from './identity.ts';
import type { Limits } from './limits.ts';
import { type Budget, withRetries } from './retry.ts';
import { type Counts, noCounts, type Session } from './session.ts';
import type { Settings } from './setup.ts';

/** What all sessions of one API share. */
export interface Engine {
  readonly model: Model;
  readonly policy: Policy;
  readonly hooks: Hooks;
  readonly limits: Limits;
  readonly explain: boolean;
  readonly identify: ((context: object) => Identity) | undefined;
  report(error: unknown): void;
}

export interface Caller {
  readonly context: object;
  readonly driver: Driver;
  readonly counts?: Counts;
  /** When the whole request must end. Without one, each transaction gets the full time. */
  readonly deadline?: number | undefined;
  readonly idempotency?: IdempotentRequest | undefined;
}

export function openSession(engine: Engine, caller: Caller): Session {
  const { model, policy, hooks, limits, explain } = engine;
  const { context, driver, idempotency, counts = noCounts() } = caller;
  const identity = engine.identify?.(context);
  const settings: Settings = engine.identify ? identitySettings(identity) : [];
  const rethrow = (error: unknown): never => {
    throw (identity && roleFailure(error, identity)) ?? error;
  };
  let keyedWrites = 0;

  const startBudget = (): Budget => ({
    limitMs: limits.timeoutMs,
    deadline: caller.deadline ?? Date.now() + limits.timeoutMs,
    counts,
    nested: driver.nested,
  });

  return {
    model,
    policy,
    hooks,
    limits,
    explain,
    rowSecurity: engine.identify !== undefined,
    context,
    counts,
    access: policy.forCaller(context, engine.report),
    extensions: {},
    report: engine.report,

    read(statements) {
      const budget = startBudget();
      const run = () => send(driver, { statements, settings }, budget);
      return withRetries({ kind: 'read', run }, budget).catch(rethrow);
    },

    async write(transaction) {
      const { statements, commits } = transaction;
      const budget = startBudget();
      if (idempotency && commits) {
        const once = await writeOnce(idempotency, keyedWrites++, transaction, { driver, settings, budget });
        return withRetries({ kind: 'keyed write', ...once }, budget).catch(rethrow);
      }
      const cells = await withRetries(
        {
          kind: commits ? 'write' : 'read',
          run: (manner) => send(driver, { statements, settings, manner }, budget),
          lostRace: (error) => transaction.lostRace(error),
        },
        budget,
      ).catch(rethrow);
      return { cells, replayed: false };
    },
  };
}
