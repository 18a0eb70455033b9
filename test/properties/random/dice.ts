import type { Random } from 'fast-check';

export class Dice {
  constructor(private readonly random: Random) {}

  int(min: number, max: number): number {
    return this.random.nextInt(min, max);
  }

  chance(probability: number): boolean {
    return this.int(0, 999) < probability * 1000;
  }

  /** Undefined for an empty list. */
  pick<T>(items: readonly T[]): T {
    return items[this.int(0, Math.max(items.length - 1, 0))];
  }

  weighted(weights: Record<string, number>): string {
    return this.pick(Object.entries(weights).flatMap(([name, weight]) => Array(weight).fill(name)));
  }

  shuffle<T>(items: readonly T[]): T[] {
    const rest = [...items];
    return items.map(() => rest.splice(this.int(0, rest.length - 1), 1)[0]);
  }

  some<T>(items: readonly T[], min: number, max: number): T[] {
    return this.shuffle(items).slice(0, this.int(min, max));
  }

  times<T>(min: number, max: number, make: () => T): T[] {
    return Array.from({ length: this.int(min, max) }, make);
  }
}
