import type { InputPath } from '../errors.ts';
import type { Condition } from '../filter/types.ts';
import type { Column, Entity, ForeignKey, Relation, SuppliedValue } from '../model/types.ts';
import type { Path } from './path.ts';

export type Operation =
  'create' | 'update' | 'delete' | 'upsert' | 'save' | 'createMany' | 'updateMany' | 'deleteMany' | 'saveMany';

/** An object of the input, by GraphQL field name. */
export type Input = Readonly<Record<string, unknown>>;

/**
 * All that one root field says, as unordered facts about rows. Which rows exist is not known yet, so it holds both
 * branches of every upsert, each under its condition, and the database picks.
 */
export interface WriteSet {
  readonly entity: Entity;
  readonly operation: Operation;
  /** The rows that the field returns. */
  readonly roots: readonly Target[];
  /** All of the following, by number. */
  readonly parts: readonly Part[];
  readonly targets: readonly Target[];
  readonly edits: readonly Edit[];
  readonly removals: readonly Removal[];
  readonly drops: readonly Drop[];
  readonly refusals: readonly Refusal[];
  readonly consequences: readonly Consequence[];
}

export type Part = Target | Edit | Removal | Drop | Refusal;

interface Placed {
  /** How SQL refers to the part, and how an error finds its way back to the input. */
  readonly n: number;
  readonly path: Path;
  readonly frame: Frame;
}

/** What the rows above a part mean for it. */
export interface Frame {
  /** Undefined for a part that always counts. */
  readonly when: When | undefined;
  /** Undefined for the root field's own rows. */
  readonly root: Target | undefined;
  /** The nearest row above whose version rises with this part. */
  readonly owner: Target | undefined;
  readonly depth: number;
}

export interface When {
  readonly found: Target | undefined;
  readonly missing: readonly Target[];
}

/** A row that the input talks about: stored, new, or whichever it turns out to be. Two may be the same row. */
export interface Target extends Placed {
  readonly kind: 'target';
  readonly entity: Entity;
  /** Ways to find the stored row, the best first. None for a row that is certainly new. */
  finds: readonly Find[];
  ifMissing: 'fail' | 'create' | 'skip';
  /** Replaces the usual error for a missing row. */
  complaint: ((target: Target) => Error) | undefined;
  lock: boolean;
  /** The version that the client read. */
  version: string | undefined;
  /** The key under which it is the same as a new row elsewhere in the input. */
  sought: readonly SoughtPart[] | undefined;
  /** Set on all targets that are one new row if they are missing. It is the one that stands for them. */
  twin: Target | undefined;
  /** `many`: all rows that a filter matches. `join`: a many-to-many's link. */
  readonly role: 'row' | 'many' | 'join';
  edits: Edit[];
}

export interface Find {
  readonly key: readonly KeyPart[];
  readonly within?: { readonly relation: Relation; readonly parent: Target } | undefined;
  readonly filter?: Condition | undefined;
  /** Never the rows that these find. */
  readonly except?: readonly Target[] | undefined;
}

export type KeyPart = GivenPart | InheritedPart;

export interface GivenPart {
  readonly column: Column;
  readonly text: string | null;
  readonly from?: undefined;
}

export interface InheritedPart {
  readonly column: Column;
  readonly from: Target;
  readonly source: Column;
}

/** Without `text`, the value is whatever the row's edits give the column. */
export interface SoughtPart {
  readonly column: Column;
  readonly text?: string | null;
}

/** By column index, in PostgreSQL's input text. A gap is a column that was left out. */
export type Texts = (string | null | undefined)[];

export interface Edit extends Placed {
  readonly kind: 'edit';
  readonly target: Target;
  /** `both` updates the row or creates it. `either` adds to a row that exists or that another edit creates. */
  applies: 'stored' | 'new' | 'both' | 'either';
  /** Said with an update verb, which needs the update rule even where nothing changes. */
  explicit: boolean;
  values: Texts;
  increments: Texts | undefined;
  /** From defaults and hooks. Given values win over these, and they alone never make a stored row change. */
  filled: (SuppliedValue | undefined)[] | undefined;
  links: readonly Link[];
  /** Foreign keys given as columns that match a new row of this write set. */
  pointers: readonly Link[];
  /** For hooks. Undefined where the input only links the row. */
  readonly input: Input | undefined;
  /** The key by which the input names the row. */
  readonly where: Input | undefined;
}

export interface Link {
  readonly foreignKey: ForeignKey;
  readonly parent: Target;
  readonly path: Path;
}

export interface Removal extends Placed {
  readonly kind: 'removal';
  readonly target: Target;
  readonly where: Input | undefined;
}

/** Takes rows out of a relation, unless the write set links them there or elsewhere. */
export interface Drop extends Placed {
  readonly kind: 'drop';
  readonly relation: Relation;
  readonly source: Target;
  /** Undefined for all that the relation shows. */
  readonly only: Target | undefined;
  /** `release` makes way in a one-to-one. */
  readonly by: 'disconnect' | 'set' | 'replace' | 'release';
}

/** What a table's `beforeWrite` says about rows that the input does not name, should there be any. */
export interface Consequence {
  readonly entity: Entity;
  /** Undefined where the rows are deleted. */
  readonly detachedFrom: ForeignKey | undefined;
  readonly filled: ReadonlyMap<Column, string | null>;
  /** What the hook threw, and the path that it was given. */
  readonly refusal: { readonly error: unknown; readonly inputPath: InputPath } | undefined;
}

/** A fault in a branch of the input that may not be taken. */
export interface Refusal extends Placed {
  readonly kind: 'refusal';
  readonly error: unknown;
}
