import type { Part, Target } from '../../write/types.ts';
import { all, firstOf } from './json.ts';
import type { Scope, Slot } from './script.ts';

/** A map from target numbers to records. For the rows of a filter it has a list of records. */
export interface Finding {
  readonly slot: Slot;
  /** Where a target has several ways to be found, the lowest wins. */
  readonly rank: number;
}

/** Knows in which slots each target's row is, if it has one. */
export class Found {
  readonly #findings: (readonly Finding[] | undefined)[] = [];

  note(targets: Iterable<Target>, finding: Finding): void {
    const alone = [finding];
    for (const { n } of targets) {
      const earlier = this.#findings[n];
      this.#findings[n] = earlier ? [...earlier, finding] : alone;
    }
  }

  /** The record for the number `n`, which is that of one of `targets`. NULL if there is no row. */
  lookUp(scope: Scope, targets: Iterable<Target>, n: string): string {
    const lists = new Set<readonly Finding[] | undefined>();
    for (const target of targets) lists.add(this.#findings[target.n]);
    const findings = [...new Set([...lists].flatMap((list) => list ?? []))].sort((a, b) => a.rank - b.rank);
    return firstOf(findings.map(({ slot }) => `(${scope.read(slot)} -> (${n}))`));
  }

  /** Whether the entry `e`, which is for one of `parts`, stands in a branch that is taken. */
  counts(scope: Scope, parts: Iterable<Part>, e: string): string {
    const found = new Set<Target>();
    const missing = new Set<Target>();
    for (const { frame } of parts) {
      if (frame.when?.found) found.add(frame.when.found);
      for (const target of frame.when?.missing ?? []) missing.add(target);
    }
    return all([
      found.size > 0 && `(not ${e} ? 'f' or ${this.lookUp(scope, found, `${e} ->> 'f'`)} is not null)`,
      missing.size > 0 &&
        `not exists (select from jsonb_array_elements_text(${e} -> 'm') m(n) where ${this.lookUp(scope, missing, 'm.n')} is not null)`,
    ]);
  }
}
