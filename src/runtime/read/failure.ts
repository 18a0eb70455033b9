import type { DatabaseError } from '../../drivers/types.ts';
import { WritesetError } from '../../errors.ts';
import { readAbort } from '../../sql/abort.ts';
import { LOST_CURSOR } from '../../sql/read/order.ts';
import { TOO_MANY_ROWS } from '../../sql/read/statement.ts';
import type { Limits } from '../limits.ts';

/** The error for a read statement that stopped itself. */
export function readFailure(error: DatabaseError, limits: Limits): WritesetError | undefined {
  const reason = readAbort(error)?.reason;
  if (reason === TOO_MANY_ROWS) return tooManyRows(limits);
  if (reason !== LOST_CURSOR) return undefined;
  return new WritesetError('INVALID_INPUT', "The cursor's row no longer exists. Go on from another cursor.");
}

export function tooManyRows({ readRows }: Limits): WritesetError {
  return new WritesetError(
    'LIMIT_EXCEEDED',
    `The response would hold more than ${readRows} rows. Narrow it with "where" or "limit", or page through a connection.`,
    { limit: 'readRows' },
  );
}
