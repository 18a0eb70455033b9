import fc from 'fast-check';

const { PROPERTY_RUNS, PROPERTY_SEED = '1' } = process.env;

/** A long run is started by hand and takes what it takes. */
export const timeout = PROPERTY_RUNS ? 0 : 300_000;

/**
 * Checks a property on `usualRuns` seeded cases, or as `PROPERTY_RUNS` and `PROPERTY_SEED` say. Gives the share of the
 * cases in which each of the events that `holds` returns came up, for asserting that the cases are worth running.
 */
export async function forAll<T>(cases: fc.Arbitrary<T>, usualRuns: number, holds: (value: T) => Promise<string[]>) {
  const numRuns = Number(PROPERTY_RUNS ?? usualRuns);
  const counts = new Map<string, number>();
  const property = fc.asyncProperty(cases, async (value) => {
    for (const event of new Set(await holds(value))) counts.set(event, (counts.get(event) ?? 0) + 1);
  });
  await fc.assert(property, { numRuns, seed: Number(PROPERTY_SEED) });
  if (PROPERTY_RUNS) console.table(Object.fromEntries([...counts].sort((a, b) => b[1] - a[1])));
  return (event: string) => (counts.get(event) ?? 0) / numRuns;
}
