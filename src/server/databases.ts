import { driverFor } from '../drivers/index.ts';
import type { Driver } from '../drivers/types.ts';
import { ConfigError } from '../errors.ts';
import type { Model } from '../model/types.ts';
import type { DatabaseSource, RequestScope, ServerOptions } from './options.ts';

export interface Databases {
  /** Only a query may go to a replica. */
  forRequest(isQuery: boolean, scope: RequestScope, context: object): Promise<Driver>;
  /** For a script, which may bring a database or a transaction of its own. */
  outsideRequest(context: object, db: unknown): Driver;
}

export function createDatabases(model: Model, { db, replica = db, prepare }: ServerOptions<object>): Databases {
  const known = new WeakMap<object, { primary: Driver; replica: Driver }>();

  function driversOf(database: unknown) {
    let drivers = known.get(database as object);
    if (!drivers) {
      const primary = driverFor(database, { prepare });
      // This matters only to a database made with Drizzle's `withReplicas`.
      const run: Driver['run'] = (statements, options) => primary.run(statements, { ...options, replica: true });
      drivers = { primary, replica: { nested: primary.nested, run } };
      model.adoptCasing(database);
      known.set(database as object, drivers);
    }
    return drivers;
  }

  for (const source of [db, replica]) if (typeof source !== 'function') driversOf(source);

  return {
    async forRequest(isQuery, scope, context) {
      const drivers = driversOf(await resolve(isQuery ? replica : db, scope, context));
      return isQuery ? drivers.replica : drivers.primary;
    },
    outsideRequest(context, own) {
      const database = own ?? resolve(db, undefined, context);
      if (database instanceof Promise) {
        database.catch(() => {});
        throw new ConfigError('Option "db" is an async function, so a write outside a request needs its own "db".');
      }
      return driversOf(database).primary;
    },
  };
}

function resolve(source: DatabaseSource<object>, scope: RequestScope | undefined, context: object) {
  return typeof source === 'function' ? source({ ...scope, ...context } as RequestScope) : source;
}
