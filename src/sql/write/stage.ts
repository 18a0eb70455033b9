import type { Action } from '../../access/types.ts';
import type { DatabaseErrorFields } from '../../drivers/types.ts';
import type { Entity } from '../../model/types.ts';
import type { Plan } from '../../write/plan/types.ts';
import { conditionSql } from '../filter.ts';
import { literal } from '../statement.ts';
import { type Stop, stopper } from './aborts.ts';
import { Found } from './found.ts';
import { Records } from './records.ts';
import { type Scope, Script, type Slot } from './script.ts';

/** A number that the field reports. */
export interface Tally {
  readonly entity: Entity;
  /** `named` counts the stored rows that the input says something about, changed or not. */
  readonly action: 'create' | 'update' | 'delete' | 'named';
  /** The position of the statement that does the writing. */
  readonly statement: number | undefined;
  count(scope: Scope): string;
}

/** What a step wrote: a map from new rows' numbers to records, or from stored rows' ids to entries, if needed. */
export interface Outcome {
  readonly entity: Entity;
  readonly action: 'create' | 'update' | 'delete';
  readonly rows: Slot;
}

/** The state of one root field's SQL while it is being written. */
export class Stage {
  readonly script = new Script();
  /** Rows as they were before the field. */
  readonly found = new Found();
  /** Rows that the field has inserted so far, under the number of the target that stands for each. */
  readonly inserted = new Found();
  readonly records: Records;
  readonly stop: Stop;
  readonly tallies: Tally[] = [];
  readonly outcomes: Outcome[] = [];
  /** Lists of the targets whose version rises. */
  readonly owners: ((scope: Scope) => string)[] = [];
  readonly hasOwners: boolean;

  constructor(
    readonly plan: Plan,
    field: number,
    /** Set for a second run, whose only purpose is to find the row that caused this error. */
    readonly diagnosis: DatabaseErrorFields | undefined,
  ) {
    this.records = new Records(plan);
    this.stop = stopper(field);
    this.hasOwners = plan.writeSet.parts.some((part) => part.frame.owner);
  }

  /** Undefined where the rule allows every row. */
  rule(entity: Entity, action: Action, alias: string): string | undefined {
    const rule = this.plan.rules.access.rule(entity, action);
    return rule === true ? undefined : conditionSql(rule, alias, this.script.bind);
  }

  forbid(parts: string, entity: Entity, action: Action): string {
    return this.stop('forbidden', parts, entity.index, literal(action));
  }

  isAudited(entity: Entity): boolean {
    return this.plan.rules.hooks.get(entity)?.afterCommit !== undefined;
  }

  /** The slots of the stored rows that were changed so far. */
  changed(entity: Entity): Slot[] {
    return this.outcomes.filter((each) => each.entity === entity && each.action === 'update').map((each) => each.rows);
  }
}
