import { createApi } from '../../src/index.ts';
import { type Client, clientFor } from './client.ts';
import { DRIVERS, type DriverName, type TestDatabase } from './database.ts';
import type { TestSchema } from './ddl.ts';
import { onDatabases } from './each-driver.ts';

export { clientFor } from './client.ts';
export { startCluster } from './cluster.ts';
export { DRIVERS, type DriverName, openDatabase } from './database.ts';
export { ddlFor, onDrizzleRc, type TestSchema } from './ddl.ts';
export { startNeon } from './neon.ts';
export { startProxy } from './proxy.ts';
export { createDatabase } from './store.ts';

export interface App extends Client, Omit<TestDatabase, 'close'> {
  readonly api: ReturnType<typeof createApi>;
  /** A second API with the same options and a pool of its own. It leaves the rows alone. */
  another(options?: Record<string, any>): App;
}

/** Empties the tables and builds an API with these options of `createApi`. */
export type Setup = (options?: Record<string, any>) => Promise<App>;
type Declare = (setup: Setup, driver: DriverName) => void;

export function onDrivers(drivers: readonly DriverName[], title: string, schema: TestSchema, declare: Declare): void {
  onDatabases(drivers, title, schema, (fresh, driver) => {
    declare(async (options) => appFor(await fresh(), { tables: schema.tables, ...options }), driver);
  });
}

export function onEveryDriver(title: string, schema: TestSchema, declare: Declare): void {
  onDrivers(DRIVERS, title, schema, declare);
}

/** For behaviour that no driver has a part in. */
export function onPostgres(title: string, schema: TestSchema, declare: Declare): void {
  onDrivers(['node-postgres-pipelined'], title, schema, declare);
}

function appFor(database: TestDatabase, options: Record<string, any>): App {
  const api = createApi({ db: database.db, access: 'public', log: 'errors', ...options } as any);
  return {
    ...database,
    ...clientFor(api),
    api,
    another: (more) => appFor({ ...database, db: database.connect() }, { ...options, ...more }),
  };
}
