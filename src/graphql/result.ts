import type { FieldNode } from 'graphql';
import type { Entity } from '../model/types.ts';
import { planRead, type ResultPlan } from '../runtime/read/run.ts';
import type { Session } from '../runtime/session.ts';
import type { Bind } from '../sql/statement.ts';
import { type Group, Lookahead } from './lookahead.ts';
import type { SelectionInfo } from './selection.ts';

/**
 * One plain select that reads a field's whole selection for the rows of `source`: a subquery with the table's
 * columns and an integer `"writeset:ord"`. Rows come in that order, without those that the caller cannot read.
 * `fieldNodes` is a list of lists where several aliases show the same rows.
 */
export function planResult(
  session: Session,
  entity: Entity,
  fieldNodes: Group | readonly Group[],
  info: SelectionInfo,
  source: (bind: Bind) => string,
): ResultPlan {
  const groups = Array.isArray(fieldNodes[0]) ? (fieldNodes as readonly Group[]) : [fieldNodes as FieldNode[]];
  return planRead(session, new Lookahead(session.access, info).rows(entity, groups), source);
}

/** The same without a selection: every column that is not hidden. */
export function planColumns(session: Session, entity: Entity, source: (bind: Bind) => string): ResultPlan {
  const columns = entity.columns.filter((column) => !column.hidden);
  return planRead(session, { entity, columns, reads: new Map(), uses: 1 }, source);
}
