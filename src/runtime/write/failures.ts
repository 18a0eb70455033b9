import { DatabaseError } from '../../drivers/types.ts';
import { abort, readAbort } from '../../sql/abort.ts';
import { readStop, type Stopped } from '../../sql/write/aborts.ts';
import { compileWrite } from '../../sql/write/index.ts';
import type { Plan } from '../../write/plan/types.ts';
import { refusalOf } from '../failures.ts';
import { readFailure } from '../read/failure.ts';
import type { Session } from '../session.ts';
import { constraintError } from './constraints.ts';
import { partsIn, stopError } from './stops.ts';
import { suspectsOf, violationOf } from './violation.ts';

const blamed = new WeakMap<object, number>();

export function blame(request: number, error: unknown): unknown {
  if (typeof error === 'object' && error) blamed.set(error, request);
  return error;
}

/** The position of the request that an error of `runWrites` is about. The first, if it is about them all. */
export function failedRequest(error: unknown): number {
  return blamed.get(error as object) ?? 0;
}

/** The client's error for the database's. One that is no fault of the input is handed back as it is. */
export async function explain(session: Session, plans: readonly Plan[], error: DatabaseError): Promise<unknown> {
  const stopped = readStop(readAbort(error));
  const plan = stopped && plans[stopped.field];
  if (stopped && plan) return blame(stopped.field, stopError(session.model, plan, stopped) ?? error);
  const failure = readFailure(error, session.limits);
  const violation = failure ? undefined : violationOf(session.model, error);
  if (!violation) return failure ?? refusalOf(error) ?? error;

  const suspects = plans.flatMap((each, field) => suspectsOf(each, violation).map((part) => ({ field, part })));
  const culprit = suspects.length === 1 ? undefined : await diagnose(session, plans, error);
  const field = culprit?.field ?? suspects[0]?.field ?? 0;
  const { writeSet } = plans[field] as Plan;
  const parts = culprit
    ? partsIn(writeSet, culprit.details[0])
    : suspects.filter((each) => each.field === field).map((each) => each.part);
  const entity = culprit && session.model.entities[Number(culprit.details[1])];
  return blame(
    field,
    constraintError(session.policy, violation, parts, { isCertain: Boolean(culprit) || suspects.length === 1, entity }),
  );
}

/**
 * PostgreSQL names the constraint but not the row. Where several rows of the input could be the one, the write runs
 * again in a form that narrows it down, and that ends in an error whatever it finds.
 */
async function diagnose(
  session: Session,
  plans: readonly Plan[],
  { fields }: DatabaseError,
): Promise<Stopped | undefined> {
  const statements = [
    ...plans.flatMap((plan, field) => compileWrite(plan, { field, diagnosis: fields }).statements),
    { sql: `select ${abort('0.diagnosed', 'random()')}::text`, params: [] },
  ];
  try {
    await session.write({ statements, answers: [], commits: false, lostRace: () => false });
  } catch (error) {
    const stopped = error instanceof DatabaseError ? readStop(readAbort(error)) : undefined;
    if (stopped?.reason === 'culprit') return stopped;
  }
  return undefined;
}
