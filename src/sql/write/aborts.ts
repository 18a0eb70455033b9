import { abort } from '../abort.ts';

/** Why a write stopped itself. Each comment lists the details, in which `parts` is one or more part numbers. */
export type Reason =
  | 'missing' // target
  | 'stale' // target
  | 'refused' // refusal
  | 'vetoed' // part, consequence
  | 'twoValues' // parts, parts, entity, column
  | 'twoParents' // parts, parts, entity, foreign key
  | 'sharedParent' // parts, parts, entity, foreign key
  | 'keptAndDropped' // parts, drop
  | 'writtenAndDeleted' // parts, part, entity
  | 'linkedAndDeleted' // parts, part, entity, foreign key
  | 'required' // drop
  | 'noParent' // parts, entity, foreign key
  | 'parentDeleted' // parts, entity, foreign key
  | 'leftBehind' // parts, entity, foreign key
  | 'nullKey' // parts, entity, foreign key
  | 'forbidden' // parts, entity, action
  | 'taken' // parts, entity, whether a temporary value was lacking, columns, constraint
  | 'culprit' // parts, entity
  | 'unpaired'
  | 'diagnosed';

/** A number stands for itself and a string for SQL. At least one detail must depend on a row. */
export type Stop = (reason: Reason, ...details: (string | number)[]) => string;

export function stopper(field: number): Stop {
  return (reason, ...details) => abort(`${field}.${reason}`, `concat_ws('/', ${details.join(', ')})`);
}

export interface Stopped {
  readonly field: number;
  readonly reason: Reason;
  readonly details: readonly string[];
}

export function readStop(aborted: { reason: string; detail: string } | undefined): Stopped | undefined {
  const match = /^(\d+)\.(\w+)$/.exec(aborted?.reason ?? '');
  if (!aborted || !match) return undefined;
  return { field: Number(match[1]), reason: match[2] as Reason, details: aborted.detail.split('/') };
}
