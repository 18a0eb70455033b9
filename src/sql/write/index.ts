import type { DatabaseErrorFields } from '../../drivers/types.ts';
import type { Entity } from '../../model/types.ts';
import type { Plan } from '../../write/plan/types.ts';
import type { Bind, Statement } from '../statement.ts';
import { type Bystanders, checkBystanders, findBystanders } from './bystanders.ts';
import { Courses } from './courses.ts';
import { type Deletes, deleteRows, splitDeletes } from './delete.ts';
import { Doom } from './doom.ts';
import { checkDoom } from './doom-checks.ts';
import { findOrphans } from './drops.ts';
import { findRows } from './find.ts';
import { checkRulesAfter, raiseVersions } from './finish.ts';
import { gather } from './gather.ts';
import { insertRows } from './insert.ts';
import { listOf } from './json.ts';
import { checkLinks } from './link-checks.ts';
import type { NewRows } from './new-rows.ts';
import { pendingUpdates } from './pending.ts';
import { changesStatement, reportStatement, resultSource } from './report.ts';
import type { Slot } from './script.ts';
import { type Outcome, Stage, type Tally } from './stage.ts';
import { updateRows } from './update.ts';

export interface CompileOptions {
  /** The root field's position in the request. */
  readonly field: number;
  /** Makes the statement that reads the field's result from a subquery of its rows. */
  readonly result?: (source: (bind: Bind) => string) => Statement;
  readonly diagnosis?: DatabaseErrorFields;
}

export interface Compiled {
  readonly statements: readonly Statement[];
  readonly tallies: readonly Tally[];
  readonly outcomes: readonly Outcome[];
  /** Positions. The result of a delete is read beforehand, and any other comes with the report. */
  readonly report: number;
  readonly result: number | undefined;
  readonly changes: number | undefined;
}

/** Find, decide, write, check, report. */
export function compileWrite(plan: Plan, { field, result, diagnosis }: CompileOptions): Compiled {
  const stage = new Stage(plan, field, diagnosis);
  const { script } = stage;
  const isDelete = plan.writeSet.operation.startsWith('delete');

  findRows(stage);
  const resultBefore = result && isDelete ? script.add(result(resultSource(stage))) : undefined;
  write(stage, decide(stage));
  raiseVersions(stage);
  checkRulesAfter(stage);

  const report = script.add(reportStatement(stage, isDelete ? undefined : result?.(resultSource(stage))));
  const changes = diagnosis ? undefined : changesStatement(stage);
  const { tallies, outcomes } = stage;
  return {
    report,
    result: resultBefore,
    changes: changes && script.add(changes),
    tallies,
    outcomes,
    statements: script.finish(),
  };
}

interface Decisions {
  readonly early?: Deletes | undefined;
  readonly late?: Deletes | undefined;
  readonly updates: Map<Entity, Slot>;
  readonly bystanders: readonly Bystanders[];
  readonly newRows: ReadonlyMap<Entity, NewRows>;
}

/** Settles what happens to every row, in one statement, against the state before the field. */
function decide(stage: Stage): Decisions {
  const tables = [...stage.plan.tables.values()];
  const courses = new Courses(stage, new Map(tables.map((table) => [table.entity, gather(stage, table)])));
  for (const table of tables) checkLinks(stage, courses, table);

  const orphans = findOrphans(stage, courses);
  const doom = new Doom(stage, courses, orphans);
  const doomed = doom.doomed();
  const late = doom.late(doomed);
  checkDoom(stage, courses, orphans, doomed, late);

  const updates = new Map<Entity, Slot>();
  const newRows = new Map<Entity, NewRows>();
  for (const [entity, { table, pieces, fresh }] of courses.gathered) {
    const pending = pendingUpdates(stage, courses, table, orphans, doomed);
    if (pending) updates.set(entity, pending);
    newRows.set(entity, { pieces, list: fresh ? stage.script.value(listOf('s.e', `${fresh} s`)) : undefined });
  }
  const bystanders = findBystanders(stage, courses, updates, doomed);
  return { ...splitDeletes(stage, doomed, late), updates, newRows, bystanders };
}

function write(stage: Stage, { early, late, updates, newRows, bystanders }: Decisions): void {
  const { steps, tables } = stage.plan;
  if (early) deleteRows(stage, early, true);
  for (const step of steps) {
    if (step.kind === 'insert') {
      insertRows(stage, step, { newRows, later: updates, late });
      continue;
    }
    const [table, list] = [tables.get(step.entity), updates.get(step.entity)];
    if (table && list) updateRows(stage, step, table, list, late);
    if (!step.onlyKeys && !step.onlyDetaching) updates.delete(step.entity);
  }
  if (late) deleteRows(stage, late, false);
  checkBystanders(stage, bystanders);
}
