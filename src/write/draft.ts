import type { Access } from '../access/types.ts';
import { WritesetError } from '../errors.ts';
import type { Entity } from '../model/types.ts';
import { type Path, spell } from './path.ts';
import type { Drop, Edit, Find, Frame, Input, Part, Refusal, Removal, Target } from './types.ts';

export interface Place {
  readonly path: Path;
  readonly frame: Frame;
}

/** What a request may still spend. All its root fields share one. */
export interface Allowance {
  readonly writeRows: number;
  readonly depth: number;
  rows: number;
}

const NONE: readonly never[] = [];

/** A write set while it is being read from the input. */
export class Draft {
  readonly parts: Part[] = [];
  readonly targets: Target[] = [];
  readonly edits: Edit[] = [];
  readonly removals: Removal[] = [];
  readonly drops: Drop[] = [];
  readonly refusals: Refusal[] = [];
  /** The rows that carry each `_ref`. */
  readonly labels = new Map<string, { readonly target: Target; readonly path: Path }[]>();
  /** What has to wait until all labels are known. */
  readonly deferred: (() => void)[] = [];
  readonly #shared = new Map<Frame['when'], Map<string, Target>>();

  constructor(
    readonly access: Access,
    private readonly allowance: Allowance,
  ) {}

  countRow({ path, frame }: Place): void {
    const { writeRows, depth } = this.allowance;
    const exceeded = (limit: string, message: string) =>
      new WritesetError('LIMIT_EXCEEDED', message, { limit, inputPath: spell(path) });
    if (++this.allowance.rows > writeRows) {
      throw exceeded('writeRows', `The input has more than ${writeRows} rows. Send them in several requests.`);
    }
    if (frame.depth > depth) throw exceeded('depth', `The input nests relations more than ${depth} levels deep.`);
  }

  target(
    entity: Entity,
    { path, frame }: Place,
    finds: readonly Find[],
    ifMissing: Target['ifMissing'],
    role: Target['role'] = 'row',
  ): Target {
    return this.#add(this.targets, {
      kind: 'target',
      n: this.parts.length,
      path,
      frame,
      entity,
      finds,
      ifMissing,
      complaint: undefined,
      lock: false,
      version: undefined,
      sought: undefined,
      twin: undefined,
      role,
      edits: [],
    });
  }

  /** One target for all mentions of a row that say exactly the same under the same condition. */
  shared(frame: Frame, saying: string, make: () => Target): Target {
    const known = this.#shared.get(frame.when) ?? new Map<string, Target>();
    this.#shared.set(frame.when, known);
    const target = known.get(saying) ?? make();
    known.set(saying, target);
    return target;
  }

  edit(target: Target, { path, frame }: Place, applies: Edit['applies'], input?: Input, where?: Input): Edit {
    const edit = this.#add(this.edits, {
      kind: 'edit',
      n: this.parts.length,
      path,
      frame,
      target,
      applies,
      explicit: false,
      values: [],
      increments: undefined,
      filled: undefined,
      links: NONE,
      pointers: NONE,
      input,
      where,
    });
    // Most rows have one edit, and `push` would make room for seventeen.
    if (target.edits.length === 0) target.edits = [edit];
    else target.edits.push(edit);
    return edit;
  }

  remove(target: Target, where?: Input): void {
    target.lock = true;
    const { path, frame } = target;
    this.#add(this.removals, { kind: 'removal', n: this.parts.length, path, frame, target, where });
  }

  drop(
    { path, frame }: Place,
    { relation, source, only, by }: Pick<Drop, 'relation' | 'source' | 'only' | 'by'>,
  ): void {
    if (source.finds.length === 0) return;
    // Two writers of one list take turns, and the second sees all that the first wrote.
    source.lock = true;
    this.#add(this.drops, { kind: 'drop', n: this.parts.length, path, frame, relation, source, only, by });
  }

  /** Throws at once if the place always counts. */
  refuse({ path, frame }: Place, error: unknown): void {
    if (!frame.when) throw error;
    this.#add(this.refusals, { kind: 'refusal', n: this.parts.length, path, frame, error });
  }

  #add<Kind extends Part>(list: Kind[], part: Kind): Kind {
    list.push(part);
    this.parts.push(part);
    return part;
  }
}
