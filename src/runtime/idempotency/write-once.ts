import { type Cell, DatabaseError, type Driver } from '../../drivers/types.ts';
import { WritesetError } from '../../errors.ts';
import { readAbort } from '../../sql/abort.ts';
import { send } from '../connection.ts';
import { gaveUp } from '../failures.ts';
import { type Attempts, type Budget, withRetries } from '../retry.ts';
import type { WriteAnswer, WriteTransaction } from '../session.ts';
import type { Settings } from '../setup.ts';
import { digest } from './digest.ts';
import {
  type Claim,
  claimKey,
  FORMAT,
  findAnswer,
  KEY_USED,
  keepAnswer,
  type StoredAnswer,
  storeAnswer,
} from './statements.ts';

export interface IdempotentRequest {
  readonly table: string;
  readonly ttlSeconds: number;
  readonly key: string;
  /** JSON data that is equal for the same caller. */
  readonly caller: unknown;
  /** JSON data that is equal for the same request. */
  readonly request: unknown;
}

interface Route {
  readonly driver: Driver;
  readonly settings: Settings;
  readonly budget: Budget;
}

/** Attempts at a write that commits together with its key and its answer. `ordinal` counts the request's writes. */
export async function writeOnce(
  { table, ttlSeconds, ...sent }: IdempotentRequest,
  ordinal: number,
  transaction: WriteTransaction,
  route: Route,
): Promise<Pick<Attempts<WriteAnswer>, 'run' | 'lostRace'>> {
  const [key, request] = await Promise.all([digest([sent.caller, sent.key, ordinal]), digest(sent.request)]);
  const claim: Claim = { table, ttlSeconds, key, request, writer: crypto.randomUUID() };
  const statements = [
    claimKey(claim, route.settings),
    ...transaction.statements.map((each, index) => {
      const position = transaction.answers.indexOf(index);
      return position < 0 ? each : keepAnswer(each, position);
    }),
    ...storeAnswer(claim, transaction.answers.length, route.settings),
  ];

  return {
    async run(manner) {
      try {
        const cells = await send(route.driver, { statements, settings: [], manner }, route.budget);
        return { cells: cells.slice(1, 1 + transaction.statements.length), replayed: false };
      } catch (error) {
        const stored = keyWasUsed(error) && (await readStored(claim, route));
        if (!stored) throw error;
        return { cells: replay(stored, claim, transaction), replayed: stored.answer?.[0] !== claim.writer };
      }
    },
    // The key can expire between the two trips.
    lostRace: (error) => keyWasUsed(error) || transaction.lostRace(error),
  };
}

function keyWasUsed(error: unknown): boolean {
  return error instanceof DatabaseError && readAbort(error)?.reason === KEY_USED;
}

async function readStored(claim: Claim, { driver, budget }: Route): Promise<StoredAnswer | undefined> {
  try {
    const run = () => send(driver, { statements: [findAnswer(claim)], settings: [] }, budget);
    const [cell] = await withRetries({ kind: 'read', run }, budget);
    return cell ? JSON.parse(cell) : undefined;
  } catch (error) {
    // "Nothing was written" would mislead: an earlier request with this key did write.
    const message = 'This Idempotency-Key was used, but its answer could not be read. Send the same request again.';
    throw gaveUp('OUTCOME_UNKNOWN', error, message);
  }
}

function replay(stored: StoredAnswer, claim: Claim, { statements, answers }: WriteTransaction): Cell[] {
  if (stored.format === FORMAT && stored.request !== claim.request) {
    const message = 'This Idempotency-Key was used for another request. Give each new request a new key.';
    throw new WritesetError('IDEMPOTENCY_MISMATCH', message);
  }
  const cells = stored.answer?.slice(1);
  if (stored.format !== FORMAT || cells?.length !== answers.length) {
    const message =
      'A write with this Idempotency-Key is stored, but another version of the API answered it. Read the data instead.';
    throw new WritesetError('IDEMPOTENCY_MISMATCH', message);
  }
  return statements.map((_, index) => cells[answers.indexOf(index)] ?? null);
}
