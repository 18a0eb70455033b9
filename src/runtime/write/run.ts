import { type Cell, DatabaseError } from '../../drivers/types.ts';
import type { Entity } from '../../model/types.ts';
import type { Row } from '../../read/row.ts';
import type { Bind, Statement } from '../../sql/statement.ts';
import { type Compiled, compileWrite } from '../../sql/write/index.ts';
import { buildWriteSet, type RootField } from '../../write/build.ts';
import { planWrite } from '../../write/plan/index.ts';
import type { Plan } from '../../write/plan/types.ts';
import type { ResultPlan } from '../read/run.ts';
import type { Session } from '../session.ts';
import { notifyHooks } from './changes.ts';
import { blame, explain } from './failures.ts';
import { type ChangeCount, changeCounts, type PlanStep, planSteps } from './tallies.ts';
import { mayBeLostRace } from './violation.ts';

export interface WriteRequest extends RootField {
  /** What a dry run's plan calls the field. */
  readonly name?: string;
  /** Plans the read of the field's rows. Without it none are read. */
  readonly result?: ((source: (bind: Bind) => string) => ResultPlan) | undefined;
}

export interface WriteResult {
  /** In input order, without those that the caller cannot read. */
  readonly rows: Row[];
  readonly count: number;
  readonly changes: ChangeCount[];
}

interface Field {
  readonly request: WriteRequest;
  readonly plan: Plan;
  readonly compiled: Compiled;
  readonly result: ResultPlan | undefined;
  /** Where its statements start in the transaction. */
  readonly offset: number;
}

const command = (sql: string): Statement => ({ sql, params: [] });
const DRY_RUN_START = [command('savepoint writeset_dry_run')];
const DRY_RUN_END = [command('set constraints all immediate'), command('rollback to savepoint writeset_dry_run')];

/** Runs root fields in order, as one transaction in one trip. `failedRequest` tells which one an error is about. */
export async function runWrites(
  session: Session,
  requests: readonly WriteRequest[],
  { dryRun = false } = {},
): Promise<WriteResult[]> {
  const fields = await prepare(session, requests, dryRun ? DRY_RUN_START.length : 0);
  const own = fields.flatMap((field) => field.compiled.statements);
  const plans = fields.map((field) => field.plan);
  const { cells, replayed } = await session
    .write({
      statements: dryRun ? [...DRY_RUN_START, ...own, ...DRY_RUN_END] : own,
      answers: fields.flatMap(({ compiled: { result, report, changes }, offset }) =>
        [result ?? [], report, changes ?? []].flat().map((each) => offset + each),
      ),
      commits: !dryRun,
      lostRace: (error) => mayBeLostRace(plans, error),
    })
    .catch(async (error: unknown) => {
      throw error instanceof DatabaseError ? await explain(session, plans, error) : error;
    });

  const steps: PlanStep[] = [];
  const results = fields.map((field) => {
    const { request, compiled, plan } = field;
    const { matched, counts, answer } = readReport(field, cells);
    if (dryRun) steps.push(...planSteps(request.name ?? '', compiled, counts, session.explain));
    const changes = changeCounts(compiled.tallies, counts, (entity: Entity) => session.policy.exposes(entity));
    if (!dryRun && !replayed)
      session.counts.rowsWritten += changes.reduce((sum, each) => sum + each.created + each.updated + each.deleted, 0);
    const rows = field.result?.decode(answer).map(({ row }) => row) ?? [];
    const { roots } = plan.writeSet;
    return { rows, count: roots[0]?.role === 'many' ? (matched ?? 0) : roots.length, changes };
  });

  if (dryRun) session.extensions.plan = steps;
  else if (!replayed) {
    const audited = fields.flatMap(({ plan, compiled: { changes, outcomes }, offset }) =>
      changes === undefined ? [] : { writeSet: plan.writeSet, outcomes, cell: cells[offset + changes] ?? null },
    );
    await notifyHooks(session, audited);
  }
  return results;
}

async function prepare(session: Session, requests: readonly WriteRequest[], start: number): Promise<Field[]> {
  const allowance = { writeRows: session.limits.writeRows, depth: session.limits.depth, rows: 0 };
  const fields: Field[] = [];
  let offset = start;
  for (const [index, request] of requests.entries()) {
    try {
      const plan = planWrite(await buildWriteSet(request, session, allowance), session);
      let result: ResultPlan | undefined;
      const { result: planResult } = request;
      const read = planResult && {
        result(source: (bind: Bind) => string) {
          result = planResult(source);
          return result.statement;
        },
      };
      const compiled = compileWrite(plan, { field: index, ...read });
      fields.push({ request, plan, compiled, result, offset });
      offset += compiled.statements.length;
    } catch (error) {
      throw blame(index, error);
    }
  }
  return fields;
}

function readReport({ compiled, offset }: Field, cells: readonly Cell[]) {
  const report = cells[offset + compiled.report] ?? '[]';
  const end = report.indexOf('\n');
  const [matched, ...counts] = JSON.parse(end < 0 ? report : report.slice(0, end)) as (number | null)[];
  const after = end < 0 ? '' : report.slice(end + 1);
  const answer = compiled.result === undefined ? after || null : (cells[offset + compiled.result] ?? null);
  return { matched, counts: counts.map((count) => count ?? 0), answer };
}
