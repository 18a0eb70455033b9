import { DatabaseError } from '../drivers/types.ts';
import { classify, gaveUp } from './failures.ts';
import type { Counts } from './session.ts';

/**
 * How an attempt waits for rows that others have locked.
 *
 * PostgreSQL takes a second to notice each deadlock, so a crowd that locks rows in opposite orders would crawl. A
 * first attempt is therefore `eager`: it gives up after a short wait. Its retry is `queued`: only one of those runs
 * at a time, and it outwaits every eager one. If even that wait runs out, or the one for its turn, the cause is
 * something slow, not a deadlock. The next attempt is then `patient`: it leaves the queue to others and waits as long
 * as time allows.
 */
export type Manner = 'eager' | 'queued' | 'patient';

export const LOCK_WAIT_MS = { eager: 200, turn: 2000, queued: 600 } as const;

const MAX_CONTENDED = 12;
const MAX_FAULTS = 3;
/** A unique violation that comes back this often is no race. */
const MAX_SAME_RACE = 3;

export interface Attempts<T> {
  run(manner: Manner): Promise<T>;
  /** `write` must not be repeated blindly; a `keyed write` may, and a `read` leaves nothing behind. */
  readonly kind: 'read' | 'write' | 'keyed write';
  /** Whether a failure that is not passing by nature deserves another attempt. */
  lostRace?(error: DatabaseError): boolean;
}

/** What one transaction may spend on all its attempts. */
export interface Budget {
  readonly limitMs: number;
  readonly deadline: number;
  readonly counts: Counts;
  /** Inside the user's own transaction only they can begin again. */
  readonly nested: boolean;
}

export async function withRetries<T>(attempts: Attempts<T>, { deadline, counts, nested }: Budget): Promise<T> {
  let manner: Manner = 'eager';
  let contended = 0;
  let faults = 0;
  let race = { signature: '', repeats: 0 };
  const causes = new Set<string>();
  let mayHaveCommitted = false;

  const giveUp = (code: Parameters<typeof gaveUp>[0], cause: unknown) => {
    if (!mayHaveCommitted) return gaveUp(code, cause);
    const advice = 'The database did not say how the write ended. Send it again with the same Idempotency-Key.';
    return gaveUp('OUTCOME_UNKNOWN', cause, attempts.kind === 'keyed write' ? advice : undefined);
  };

  if (Date.now() >= deadline) throw giveUp('TIMEOUT', undefined);
  for (;;) {
    try {
      return await attempts.run(manner);
    } catch (error) {
      const failure = classify(error);
      if (failure === 'lost' && attempts.kind !== 'read') mayHaveCommitted = true;
      if (failure === 'timeout') throw giveUp('TIMEOUT', error);
      if (failure === 'too large') throw giveUp('LIMIT_EXCEEDED', error);

      let pause: number;
      if (failure === 'lost' || failure === 'unavailable') {
        if (Date.now() >= deadline) throw giveUp('TIMEOUT', error);
        pause = jitter(25 * 3 ** faults);
        const unsafe = nested || (mayHaveCommitted && attempts.kind === 'write');
        if (unsafe || ++faults > MAX_FAULTS || Date.now() + pause >= deadline) {
          throw giveUp('UNAVAILABLE', error);
        }
      } else {
        if (failure === 'refused') {
          if (!(error instanceof DatabaseError && attempts.lostRace?.(error))) throw error;
          const signature = `${error.message} ${error.fields.detail}`;
          race = { signature, repeats: signature === race.signature ? race.repeats + 1 : 1 };
          if (race.repeats >= MAX_SAME_RACE) throw error;
        } else if (nested) {
          throw giveUp('CONTENTION', error);
        }
        // The winner of a race has committed by now, so the first retry just finds its row.
        if (failure === 'lock wait' && manner === 'queued') manner = 'patient';
        else if (failure !== 'refused' || contended > 0) manner = 'queued';
        pause = jitter(Math.min(2 ** (contended + 1), 200));
        causes.add(failure === 'refused' ? String(error) : failure);
        // A duplicate whose key holds a newly generated id differs from attempt to attempt, but is no race either.
        const isPersistent = failure === 'refused' && causes.size === 1;
        if (++contended >= MAX_CONTENDED) throw isPersistent ? error : giveUp('CONTENTION', error);
        if (Date.now() + pause >= deadline) throw giveUp('TIMEOUT', error);
      }
      await new Promise((resolve) => setTimeout(resolve, pause));
      counts.retries += 1;
    }
  }
}

function jitter(ms: number): number {
  return ms * (0.5 + Math.random());
}
