import { type Cell, type Driver, TransportError } from '../drivers/types.ts';
import { type Statement, statement } from '../sql/statement.ts';
import { type Budget, LOCK_WAIT_MS, type Manner } from './retry.ts';
import { ALREADY_BOUNDED, joinQueue, type Settings, scoped, setUp } from './setup.ts';

/** Time for the database's own verdict on a time-out to arrive, since that says that nothing was written. */
const GRACE_MS = 1000;

/** The limit that a driver's connections were last seen to keep by themselves. Reads then need no set-up. */
const boundedBy = new WeakMap<Driver, number>();

export interface Trip {
  readonly statements: readonly Statement[];
  readonly settings: Settings;
  /** Undefined for a read. */
  readonly manner?: Manner;
}

/** One attempt at one transaction. The cells match `trip.statements`. */
export async function send(driver: Driver, trip: Trip, budget: Budget): Promise<Cell[]> {
  const leftMs = Math.max(1, Math.ceil(budget.deadline - Date.now()));
  const { before, after } = driver.nested ? frameNested(trip) : frame(driver, trip, budget.limitMs, leftMs);
  const statements = [...before, ...trip.statements, ...after];
  budget.counts.trips += 1;
  budget.counts.statements += statements.length;

  const cells = await runWithin(leftMs + GRACE_MS, driver, statements, trip.manner === undefined);
  if (before.length > 0 && !driver.nested) {
    if (cells[0] === ALREADY_BOUNDED) boundedBy.set(driver, budget.limitMs);
    else boundedBy.delete(driver);
  }
  return cells.slice(before.length, before.length + trip.statements.length);
}

interface Frame {
  readonly before: readonly Statement[];
  readonly after: readonly Statement[];
}

function frame(driver: Driver, { settings, manner }: Trip, limitMs: number, leftMs: number): Frame {
  if (!manner && settings.length === 0 && (boundedBy.get(driver) ?? Infinity) <= limitMs) {
    return { before: [], after: [] };
  }
  const waitMs = manner === 'eager' ? LOCK_WAIT_MS.eager : manner === 'queued' ? LOCK_WAIT_MS.turn : undefined;
  const lockWait: Settings = waitMs ? [['lock_timeout', String(waitMs)]] : [];
  const first = setUp({ limitMs, leftMs }, [...lockWait, ...settings]);
  return { before: manner === 'queued' ? [first, joinQueue(LOCK_WAIT_MS.queued)] : [first], after: [] };
}

/** The user's own transaction goes on afterwards, so it keeps its time limits and gets its role back. */
function frameNested({ settings }: Trip): Frame {
  if (settings.length === 0) return { before: [], after: [] };
  const { enter, leave } = scoped(settings);
  return { before: [statement((bind) => `select ${enter(bind).join(', ')}`)], after: [leave] };
}

function runWithin(ms: number, driver: Driver, statements: Statement[], readOnly: boolean): Promise<Cell[]> {
  return new Promise((resolve, reject) => {
    const controller = new AbortController();
    const timer = setTimeout(() => {
      controller.abort();
      // The driver goes first: it may know that nothing was sent.
      setTimeout(() => reject(new TransportError('The database did not answer in time.', 'unknown')), 0);
    }, ms);
    driver
      .run(statements, { readOnly, signal: controller.signal })
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}
