import type { GraphiQLOptions, Plugin } from 'graphql-yoga';
import type { Identity } from '../runtime/identity.ts';
import type { Limits } from '../runtime/limits.ts';
import type { LogOption } from './log.ts';

/** What the host knows about a request. */
export interface RequestScope {
  readonly request: Request;
  /** The second argument of `fetch`: a Worker's bindings. */
  // biome-ignore lint/suspicious/noExplicitAny: each host has its own, and users annotate it with their own type
  readonly env: any;
  /** Keeps a serverless function alive until the promise settles, where the host offers that. */
  readonly waitUntil: (promise: Promise<unknown>) => void;
}

/** A Drizzle PostgreSQL database of either major version, or a transaction of one. */
export interface Database {
  execute(query: never): unknown;
}

export type DatabaseSource<Context> = Database | ((scope: RequestScope & Context) => Database | Promise<Database>);

export interface CorsOptions {
  /** Origins such as `https://app.example.com`, `'*'` for all, or a test. */
  readonly origin: string | readonly string[] | ((origin: string) => boolean);
  /** Lets browsers send cookies. Not with `'*'`. */
  readonly credentials?: boolean;
  /** Request headers allowed besides `Content-Type`, `Authorization` and `Idempotency-Key`. */
  readonly headers?: readonly string[];
}

export interface GraphiqlOptions extends GraphiQLOptions {
  /** Gives the page. The default loads its scripts from a CDN; `@graphql-yoga/render-graphiql` works offline. */
  readonly render?: (options: GraphiQLOptions) => string;
}

export interface IdempotencyOptions<Context> {
  /** The `idempotencyKeys` table that this package exports. */
  readonly table: object;
  /** How long a key is remembered. A day by default. */
  readonly ttlSeconds?: number;
  /** Whose key it is. By default two callers are the same if their contexts hold the same data. */
  caller?(context: Context): string | number | null | undefined;
}

export interface ServerOptions<Context> {
  /** A Drizzle database, or a function that gives one. It is called once a request. */
  readonly db: DatabaseSource<NoInfer<Context>>;
  /** Serves queries. Everything that a mutation reads comes from `db`. */
  readonly replica?: DatabaseSource<NoInfer<Context>>;
  /** False for a pooler that cannot keep prepared statements, such as PgBouncer before 1.21. */
  readonly prepare?: boolean;
  /** Its result is what rules, hooks and custom resolvers receive. */
  readonly context?: (scope: RequestScope) => Context | Promise<Context>;
  readonly limits?: Partial<Limits>;
  /** Shows SQL text in the plan of a dry run. */
  readonly explain?: boolean;
  /** GraphQL Yoga and Envelop plugins. */
  // biome-ignore lint/suspicious/noExplicitAny: as Yoga takes them
  readonly plugins?: readonly Plugin<any, any, any>[];
  /** Serves GraphiQL to browsers that open `/graphql`. Off by default. */
  readonly graphiql?: boolean | GraphiqlOptions;
  /** Closed to other origins by default. */
  readonly cors?: CorsOptions;
  /** Honours the `Idempotency-Key` header. */
  readonly idempotency?: IdempotencyOptions<NoInfer<Context>>;
  /** Who PostgreSQL takes the caller for, during each of the request's transactions. */
  rowLevelSecurity?(context: NoInfer<Context>): Identity;
  readonly log?: LogOption;
}

export const serverOptionNames = [
  'db',
  'replica',
  'prepare',
  'context',
  'limits',
  'explain',
  'plugins',
  'graphiql',
  'cors',
  'idempotency',
  'rowLevelSecurity',
  'log',
] as const satisfies readonly (keyof ServerOptions<object>)[];
