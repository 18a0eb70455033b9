import { afterAll, beforeAll, describe } from 'vitest';
import { DRIVERS, type DriverName, openDatabase, type TestDatabase } from './database.ts';
import type { TestSchema } from './ddl.ts';

const chosen = process.env.TEST_DRIVERS?.split(',') ?? DRIVERS;
for (const name of chosen) {
  if (!DRIVERS.includes(name as DriverName)) throw new Error(`TEST_DRIVERS: "${name}" is none of ${DRIVERS}.`);
}

/** Declares the tests once for each driver. `fresh` gives that driver's database with empty tables. */
export function onDatabases(
  drivers: readonly DriverName[],
  title: string,
  schema: TestSchema,
  declare: (fresh: () => Promise<TestDatabase>, driver: DriverName) => void,
): void {
  for (const driver of drivers) {
    describe.skipIf(!chosen.includes(driver))(`${title} (${driver})`, () => {
      let database: TestDatabase;
      beforeAll(async () => {
        database = await openDatabase(driver, schema);
      });
      afterAll(() => database?.close());
      declare(async () => {
        await database.reset();
        return database;
      }, driver);
    });
  }
}
