import { Pool as NeonPool, neon as neonHttp } from '@neondatabase/serverless';
import { drizzle as overNeonHttp } from 'drizzle-orm/neon-http';
import { drizzle as overNeonSocket } from 'drizzle-orm/neon-serverless';
import { drizzle as overNodePostgres } from 'drizzle-orm/node-postgres';
import { drizzle as overPglite } from 'drizzle-orm/pglite';
import pg from 'pg';
import { EMPTY_TABLES, scriptsFor, type TestSchema } from './ddl.ts';
import { type NeonStandIn, startNeon } from './neon.ts';
import { borrowPglite } from './pglite.ts';
import { startProxy, type TcpProxy } from './proxy.ts';
import { createDatabase, type Store } from './store.ts';

export const DRIVERS = ['neon-http', 'neon-serverless', 'node-postgres', 'node-postgres-pipelined', 'pglite'] as const;
export type DriverName = (typeof DRIVERS)[number];

export interface Measured<T> {
  result: T;
  /** HTTP calls on neon-http, transactions on PGlite, and otherwise round trips on the wire. */
  trips: number;
  /** How many statements ran, without those that begin and end the transaction. */
  statements: number;
  /** Their text. */
  sql: string[];
}

export interface TestDatabase extends Store {
  readonly driver: DriverName;
  readonly db: any;
  /** Between the driver (or the Neon stand-in) and PostgreSQL. PGlite has none. */
  readonly proxy: TcpProxy;
  /** Only with Neon's drivers. */
  readonly neon: NeonStandIn;
  /** Another Drizzle database with a pool of its own, as a second API instance would have. */
  connect(poolOptions?: pg.PoolConfig): any;
  measure<T>(work: () => Promise<T>): Promise<Measured<T>>;
  /** Empties the tables, restarts the sequences and removes injected faults. */
  reset(): Promise<void>;
}

const TRANSACTION_CONTROL = /^(begin\b|commit$|rollback$|set transaction\b)/;

/** A new database with the schema's tables, behind the real driver of that name. */
export async function openDatabase(driver: DriverName, schema: TestSchema, serverUrl?: string): Promise<TestDatabase> {
  const pglite = driver === 'pglite' ? await borrowPglite() : undefined;
  const store = pglite ?? (await createDatabase(serverUrl));
  for (const script of await scriptsFor(schema)) await store.sql(script);
  const proxy = pglite ? undefined : await startProxy(store.url);
  const neon = proxy && driver.startsWith('neon') ? await startNeon(proxy.url) : undefined;

  const recordings = new Set<string[]>();
  const logQuery = (sql: string) => {
    if (!TRANSACTION_CONTROL.test(sql)) for (const recording of recordings) recording.push(sql);
  };
  const config = { logger: { logQuery }, casing: schema.casing };
  const pools: { end(): Promise<void> }[] = [];
  let pgliteTrips = 0;
  const trips = () => (driver === 'neon-http' ? neon!.calls : (proxy?.trips ?? pgliteTrips));

  function connect(poolOptions: pg.PoolConfig = {}) {
    if (pglite) return overPglite({ ...config, client: countCalls(pglite.client, () => pgliteTrips++) });
    if (driver === 'neon-http') return overNeonHttp({ ...config, client: neonHttp(neon!.url) });
    if (driver === 'neon-serverless') {
      const client = new NeonPool({ connectionString: neon!.url, ...(poolOptions as object) });
      pools.push(client);
      return overNeonSocket({ ...config, client });
    }
    const pipeline = driver === 'node-postgres-pipelined';
    const client = new pg.Pool({ connectionString: proxy!.url, pipeline, ...poolOptions });
    pools.push(client);
    return overNodePostgres({ ...config, client });
  }

  return {
    driver,
    url: store.url,
    sql: store.sql,
    db: connect(),
    proxy: proxy!,
    neon: neon!,
    connect,
    async measure(work) {
      const sql: string[] = [];
      const before = trips();
      recordings.add(sql);
      const result = await work().finally(() => recordings.delete(sql));
      return { result, trips: trips() - before, statements: sql.length, sql };
    },
    async reset() {
      if (proxy) Object.assign(proxy, { intercept: undefined, refusing: false });
      if (neon) neon.intercept = undefined;
      if (!schema.keepRows) await store.sql(EMPTY_TABLES);
    },
    async close() {
      for (const pool of pools) (pool as pg.Pool).on('error', () => {});
      await Promise.all(pools.map((pool) => pool.end()));
      await neon?.close();
      await proxy?.close();
      await store.close();
    },
  };
}

function countCalls<Client extends object>(client: Client, count: () => void): Client {
  return new Proxy(client, {
    get(target, key) {
      const member = Reflect.get(target, key);
      if (typeof member !== 'function' || key === 'constructor') return member;
      return (...args: unknown[]) => {
        if (key === 'query' || key === 'transaction') count();
        return member.apply(target, args);
      };
    },
  });
}
