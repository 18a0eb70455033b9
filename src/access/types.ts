import type { Condition } from '../filter/types.ts';
import type { Entity } from '../model/types.ts';

export type Action = 'read' | 'create' | 'update' | 'delete';

/** What the rules say before any caller is known. The schema is built from this. */
export interface Policy {
  /** False for a table without an entry, which is absent from the API. */
  exposes(entity: Entity): boolean;
  /** `depends` for a filter or a function. */
  verdict(entity: Entity, action: Action): 'always' | 'never' | 'depends';
  /** `report` is told of a rule that denies because it is malformed. */
  forCaller(context: object, report?: (error: unknown) => void): Access;
}

/** The rules for one caller. */
export interface Access {
  /** The rows on which the caller may act: `true` for all, `false` for none. */
  rule(entity: Entity, action: Action): Condition | boolean;
}
