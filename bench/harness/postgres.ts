import { setTimeout } from 'node:timers/promises';
import pg from 'pg';
import { startCluster } from '../../test/support/cluster.ts';
import { startProxy, type TcpProxy } from '../../test/support/proxy.ts';
import { createDatabase } from '../../test/support/store.ts';
import { cpuMsOf } from './cpu.ts';
import { median, sum } from './statistics.ts';

export type Postgres = Awaited<ReturnType<typeof startPostgres>>;

const SETTINGS = {
  shared_buffers: '512MB',
  max_wal_size: '8GB',
  checkpoint_timeout: '1h',
  // It would run during somebody's turn. Each race starts on vacuumed and analysed tables instead.
  autovacuum: 'off',
  shared_preload_libraries: 'pg_stat_statements,auto_explain',
  'auto_explain.log_analyze': 'on',
  'auto_explain.log_triggers': 'on',
  'auto_explain.log_level': 'notice',
  'auto_explain.log_parameter_max_length': '0',
};

/** The database server, and what it can tell about its clients. */
export async function startPostgres() {
  const cluster = await startCluster(SETTINGS);
  const admin = await createDatabase(cluster.url);
  await admin.sql('create extension pg_stat_statements');
  const others = `pg_stat_activity where backend_type = 'client backend' and datname <> current_database()`;

  async function explainAll(isOn: boolean) {
    await admin.sql(`alter system set auto_explain.log_min_duration = ${isOn ? 0 : -1}`);
    await admin.sql('select pg_reload_conf()');
    await setTimeout(200);
  }

  return {
    url: cluster.url,
    version: String((await admin.sql('show server_version'))[0].server_version),
    close: cluster.close,

    /** How many statements some work runs, without those that begin and end a transaction. */
    async countStatements(work: () => Promise<unknown>): Promise<number> {
      await admin.sql('select pg_stat_statements_reset()');
      await work();
      const [{ count }] = await admin.sql(`
        select sum(calls)::int as count from pg_stat_statements join pg_database d on d.oid = dbid
        where datname <> current_database() and query !~* '^(begin|start transaction|commit)'`);
      return count;
    },

    /** The CPU time that some work costs the server. */
    async cpuMs(work: () => Promise<unknown>): Promise<number> {
      const pids = async () => (await admin.sql(`select pid from ${others}`)).map(({ pid }): number => pid);
      const before = new Map((await pids()).map((pid) => [pid, cpuMsOf(pid)]));
      await work();
      const spent = (await pids()).map((pid) => cpuMsOf(pid) - (before.get(pid) ?? 0));
      // A connection may close between being listed and being read.
      return spent.every(Number.isNaN) ? Number.NaN : sum(spent.filter(Number.isFinite));
    },

    /** EXPLAIN ANALYZE of each statement that some work sends through the proxy. The plans come back as notices. */
    async plans(proxy: TcpProxy, work: () => Promise<unknown>): Promise<string[]> {
      let received = '';
      await explainAll(true);
      proxy.intercept = (chunk, from) => {
        if (from === 'server') received += chunk;
        return undefined;
      };
      await work();
      proxy.intercept = undefined;
      await explainAll(false);
      return received.match(/(?<=\0M)duration: [^\0]*/g) ?? [];
    },

    /** What a round trip through the proxy really takes. */
    async roundTripMs(delayMs: number): Promise<number> {
      const proxy = Object.assign(await startProxy(admin.url), { delayMs });
      const client = new pg.Client(proxy.url);
      await client.connect();
      const times: number[] = [];
      while (times.length < 200) {
        const started = performance.now();
        await client.query('select');
        times.push(performance.now() - started);
      }
      await client.end();
      await proxy.close();
      return median(times);
    },
  };
}
