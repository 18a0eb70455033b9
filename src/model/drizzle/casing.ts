import type { DrizzleColumn } from './internals.ts';

type Named = Pick<DrizzleColumn, 'name' | 'keyAsName'>;

/** SQL names that depend on the `casing` option of Drizzle 0.45's `drizzle()`. In 1.0 a column's name is final. */
export class Casing {
  #convert = (key: string) => key;
  #waiting: (() => void)[] | undefined = [];

  nameOf(column: Named): string {
    return column.keyAsName ? this.#convert(column.name) : column.name;
  }

  /** Runs `assign` now, and again if the database turns out to have a casing. */
  track(assign: () => void): void {
    assign();
    this.#waiting?.push(assign);
  }

  adopt(db: unknown): void {
    const waiting = this.#waiting;
    if (!waiting) return;
    this.#waiting = undefined;
    const convert = (db as { dialect?: { casing?: { convert?: unknown } } } | undefined)?.dialect?.casing?.convert;
    if (typeof convert !== 'function') return;
    this.#convert = (key) => convert(key);
    for (const assign of waiting) assign();
  }
}
