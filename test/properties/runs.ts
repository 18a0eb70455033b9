import fc from 'fast-check';

const { PROPERTY_RUNS, PROPERTY_SEED = '1', PROPERTY_CASE } = process.env;

/** A long run is started by hand and takes what it takes. */
export const timeout = PROPERTY_RUNS ? 0 : 300_000;

/**
 * Checks a property on `usualRuns` seeded cases. Gives the share of the cases in which each of the events that `holds`
 * returns came up, for asserting that the cases are worth running.
 *
 * With `PROPERTY_RUNS` (and `PROPERTY_SEED`) it runs that many to the end, prints the counts, and then fails with the
 * numbers of all cases that did not hold. `PROPERTY_CASE` starts at one of those, and shrinks it.
 */
export async function forAll<T>(cases: fc.Arbitrary<T>, usualRuns: number, holds: (value: T) => Promise<string[]>) {
  const numRuns = Number(PROPERTY_RUNS ?? usualRuns);
  const counts = new Map<string, number>();
  const failures: string[] = [];
  let index = 0;
  const property = fc.asyncProperty(cases, async (value) => {
    try {
      for (const event of new Set(await holds(value))) counts.set(event, (counts.get(event) ?? 0) + 1);
    } catch (error) {
      if (!PROPERTY_RUNS || PROPERTY_CASE) throw error;
      failures.push(`Case ${index}: ${(error as Error).message.split('\n')[0]}`);
    }
    index += 1;
  });
  await fc.assert(property, { numRuns, seed: Number(PROPERTY_SEED), path: PROPERTY_CASE });
  if (PROPERTY_RUNS) console.table(Object.fromEntries([...counts].sort((a, b) => b[1] - a[1])));
  if (failures.length > 0) throw new Error(`${failures.length} of ${numRuns} cases failed.\n${failures.join('\n')}`);
  return (event: string) => (counts.get(event) ?? 0) / numRuns;
}
