import type { SchemaTypes } from '@pothos/core';
import type { GraphQLSchema } from 'graphql';
import { buildPolicy } from '../access/policy.ts';
import type { WellSpelt } from '../access/spelling.ts';
import type { OpenSession } from '../graphql/context.ts';
import type { DefaultTypes } from '../graphql/extend.ts';
import type { Write } from '../graphql/own/write-types.ts';
import { buildSchema } from '../graphql/schema.ts';
import { createWriter } from '../graphql/writer.ts';
import { buildModel } from '../model/build.ts';
import { type ApiOptions, checkOptions, collectHooks } from '../options.ts';
import { isIdempotencyTable } from '../runtime/idempotency/table.ts';
import { type Engine, openSession } from '../runtime/open-session.ts';
import { checkServerOptions, resolveLimits } from './check-options.ts';
import { createDatabases } from './databases.ts';
import { createHandler, type Fetch } from './handler.ts';
import { idempotencyReader } from './idempotency.ts';
import { createLog } from './log.ts';

export interface Api<Tables extends object = object, Context extends object = object> {
  /** Serves `/graphql` and `/health`. What follows the request is the host's: a Worker's `env` and `ctx`. */
  readonly fetch: Fetch;
  readonly schema: GraphQLSchema;
  /** Runs nested writes from your own code, through the same planner, rules and hooks. */
  readonly write: Write<Tables, Context>;
}

/** Builds the API. It does no I/O, and throws a `ConfigError` for a wrong option. */
export function createApi<
  Tables extends object,
  Context extends object = object,
  Types extends SchemaTypes = DefaultTypes<Context>,
  Access = unknown,
>(typed: ApiOptions<Tables, Context, Types> & WellSpelt<Access, Tables>): Api<Tables, Context> {
  checkOptions(typed);
  const options = typed as unknown as ApiOptions;
  checkServerOptions(options);

  const tables = Object.fromEntries(Object.entries(options.tables).filter(([, value]) => !isIdempotencyTable(value)));
  const model = buildModel({ tables, entities: options.entities });
  const policy = buildPolicy(model, options.access);
  const hooks = collectHooks(model, options.entities);
  const databases = createDatabases(model, options);
  const log = createLog(options.log);
  const engine: Engine = {
    model,
    policy,
    hooks,
    limits: resolveLimits(options.limits),
    explain: options.explain ?? false,
    identify: options.rowLevelSecurity,
    report: (error) => void log.error(error),
  };

  const open: OpenSession = (context, db) =>
    openSession(engine, { context, driver: databases.outsideRequest(context, db) });
  const { builder, extend } = options;
  const schema = buildSchema({ model, policy, hooks, openSession: open, builder, extend });
  const readIdempotency = options.idempotency && idempotencyReader(options.idempotency);
  return {
    fetch: createHandler({ schema, engine, databases, readIdempotency }, options, log),
    schema,
    write: createWriter(model, open) as Write<Tables, Context>,
  };
}

/** Gives options the types that `createApi` would, for a file that leaves `db` to whoever imports it. */
export function defineConfig<
  Tables extends object,
  Context extends object = object,
  Types extends SchemaTypes = DefaultTypes<Context>,
  Access = unknown,
>(
  config: Omit<ApiOptions<Tables, Context, Types>, 'db'> & WellSpelt<Access, Tables>,
): Omit<ApiOptions<Tables, Context, Types>, 'db'> {
  return config;
}
