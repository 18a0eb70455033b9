import { expect, it } from 'vitest';
import { schema, withKey } from '../server/fixture.ts';
import { onDrivers } from '../support/index.ts';
import type { NeonFault } from '../support/neon.ts';
import { options, placeOrder } from './outcomes.ts';

onDrivers(['neon-http'], "a bad answer from Neon's HTTP endpoint", schema, (setup) => {
  async function failing(fault: NeonFault, times = 1) {
    const app = await setup({ ...options, limits: { timeoutMs: fault.answer === 'nothing' ? 300 : 30_000 } });
    const seen = { calls: 0 };
    app.neon.intercept = () => (++seen.calls <= times ? fault : undefined);
    return { app, seen };
  }

  it.each<[NeonFault, string, number]>([
    [{ answer: 413 }, 'LIMIT_EXCEEDED, not stored', 1],
    [{ answer: 507 }, 'LIMIT_EXCEEDED, not stored', 1],
    [{ answer: 429 }, 'OK, stored', 2],
    [{ answer: 500 }, 'OUTCOME_UNKNOWN, not stored', 1],
    [{ answer: 503 }, 'OUTCOME_UNKNOWN, not stored', 1],
    [{ answer: 502, run: true }, 'OUTCOME_UNKNOWN, stored', 1],
    [{ answer: 504, run: true }, 'OUTCOME_UNKNOWN, stored', 1],
    [{ answer: 200, run: true }, 'OUTCOME_UNKNOWN, stored', 1],
    [{ answer: 'half', run: true }, 'OUTCOME_UNKNOWN, stored', 1],
    [{ answer: 'cut' }, 'OUTCOME_UNKNOWN, not stored', 1],
    [{ answer: 'cut', run: true }, 'OUTCOME_UNKNOWN, stored', 1],
    [{ answer: 'nothing' }, 'OUTCOME_UNKNOWN, not stored', 1],
    [{ answer: 'nothing', run: true }, 'OUTCOME_UNKNOWN, stored', 1],
  ])('%j to a write is %s, after %i calls', async (fault, expected, calls) => {
    const { app, seen } = await failing(fault);
    expect([await placeOrder(app), seen.calls]).toEqual([expected, calls]);
  });

  const passing: NeonFault[] = [
    { answer: 429 },
    { answer: 503 },
    { answer: 502, run: true },
    { answer: 'half', run: true },
    { answer: 'cut', run: true },
  ];

  it.each(passing)('%j goes unnoticed by a write with an idempotency key', async (fault) => {
    expect(await placeOrder((await failing(fault, 2)).app, withKey('k'))).toBe('OK, stored');
  });

  it.each(passing)('%j goes unnoticed by a read', async (fault) => {
    expect(await (await failing(fault, 2)).app.ok('{ tags { id } }')).toEqual({ tags: [] });
  });

  it('is tried again only a few times', async () => {
    const { app, seen } = await failing({ answer: 429 }, Infinity);
    expect([await placeOrder(app), seen.calls]).toEqual(['UNAVAILABLE, not stored', 4]);
  });

  it('that never comes is a time-out for a read, and leaves a key to answer the repeat of a write', async () => {
    const { app } = await failing({ answer: 'nothing', run: true }, 2);
    expect((await app.fails('{ tags { id } }')).code).toBe('TIMEOUT');
    expect(await placeOrder(app, withKey('k'))).toBe('OUTCOME_UNKNOWN, stored');
    expect(await placeOrder(app.another({ limits: {} }), withKey('k'))).toBe('OK, stored');
  });
});
