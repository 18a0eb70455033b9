import type { Access, Policy } from '../../access/types.ts';
import type { Column, Entity, ForeignKey, Key } from '../../model/types.ts';
import type { Hooks } from '../hooks.ts';
import type { Edit, Target, WriteSet } from '../types.ts';

export interface Rules {
  readonly access: Access;
  readonly policy: Policy;
  readonly hooks: Hooks;
  readonly rowSecurity: boolean;
}

/** A write set in order. Its size follows the shape of the input; only the lists of parts in it grow with the rows. */
export interface Plan {
  readonly writeSet: WriteSet;
  readonly rules: Rules;
  /** Targets to look for. Each level needs only what earlier ones found. */
  readonly levels: readonly (readonly Target[])[];
  readonly tables: ReadonlyMap<Entity, TableEdits>;
  readonly deletion: Deletion;
  /** They run between the early deletes and the late ones. */
  readonly steps: readonly Step[];
  /** The columns that may get another value in a stored row, by whatever cause. */
  readonly unstable: ReadonlySet<Column>;
  /** The NO ACTION foreign keys in which one stored parent may take the key that another gives up. */
  readonly shifting: readonly ForeignKey[];
  /** The columns that are remembered of a row once it is found or written. */
  readonly carried: ReadonlySet<Column>;
}

/** What some edits of one table say between them. */
export interface Usage {
  readonly edits: readonly Edit[];
  readonly values: ReadonlySet<Column>;
  readonly increments: ReadonlySet<Column>;
  readonly filled: ReadonlySet<Column>;
  readonly links: ReadonlyMap<ForeignKey, ReadonlySet<Target>>;
}

export interface TableEdits {
  readonly entity: Entity;
  readonly stored: Usage;
  readonly fresh: Usage;
  /** The columns that the edits, or a detachment, may change in a stored row. */
  readonly changing: Set<Column>;
  /** The foreign keys along which a stored row may leave its parent. */
  readonly moving: Set<ForeignKey>;
  readonly detaching: Set<ForeignKey>;
  /** Foreign keys whose linked rows follow a parent's changing key, although no constraint takes them along. */
  readonly following: Set<ForeignKey>;
  /** One-to-ones in which two rows may claim the same parent. */
  readonly contested: readonly ForeignKey[];
  /** Foreign keys, given as columns, whose parent must be one that the caller can read. */
  readonly guarded: { readonly stored: readonly ForeignKey[]; readonly fresh: readonly ForeignKey[] };
}

export interface Deletion {
  /** The tables whose doomed rows are tracked. */
  readonly entities: ReadonlySet<Entity>;
  readonly cascades: readonly Cascade[];
  /** The tables whose doomed rows may have to wait until a child has moved away. */
  readonly late: ReadonlySet<Entity>;
}

export interface Cascade {
  readonly foreignKey: ForeignKey;
  /** `owned` leads from a child to the parent that it owns, the others from a parent to its children. */
  readonly kind: 'database' | 'option' | 'owned';
}

export type Step = InsertStep | UpdateStep;

export interface InsertStep {
  readonly kind: 'insert';
  /** Several only where new rows refer to each other, and are inserted by one statement. */
  readonly batches: readonly Batch[];
  /** Whether the rows' keys are drawn before they are inserted. */
  readonly together: boolean;
}

export interface Batch {
  readonly entity: Entity;
  readonly usage: Usage;
  /** Set where the table's new rows are spread over several steps. */
  readonly level: number | undefined;
  /** The keys in which a new row may need the place of one that is changed or deleted later. */
  readonly awaited: readonly Key[];
}

export interface UpdateStep {
  readonly kind: 'update';
  readonly entity: Entity;
  /** Set where keys that other rows refer to are changed ahead of the rest. */
  readonly onlyKeys: readonly Column[] | undefined;
  /** Set where rows are taken from a parent ahead of the rest, so that its key can change. */
  readonly onlyDetaching?: ForeignKey;
  /** The keys in which the rows may get in each other's way. */
  readonly crowded: readonly Key[];
}
