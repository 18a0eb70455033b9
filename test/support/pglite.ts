import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { PGlite } from '@electric-sql/pglite';
import { btree_gist } from '@electric-sql/pglite/contrib/btree_gist';
import { citext } from '@electric-sql/pglite/contrib/citext';
import { hstore } from '@electric-sql/pglite/contrib/hstore';
import { ltree } from '@electric-sql/pglite/contrib/ltree';
import pg from 'pg';
import type { Store } from './store.ts';

const RESET = `reset all; reset role;
do $$
declare name text;
begin
  for name in select nspname from pg_namespace where nspname !~ '^(pg_|information_schema$)' loop
    execute format('drop schema %I cascade', name);
  end loop;
end $$;
create schema public;
grant usage on schema public to public;
set timezone = 'Asia/Kathmandu'`;

const idle: PGlite[] = [];

/** An empty PGlite. Starting one takes seconds, so a closed one is wiped and handed out again. */
export async function borrowPglite(): Promise<Store & { client: PGlite }> {
  const client = idle.pop() ?? (await start());
  await client.exec(RESET);
  const types = await client.query<{ oid: number }>('select oid::int from pg_type where oid < 10000');
  const parsers = Object.fromEntries(types.rows.map(({ oid }) => [oid, pg.types.getTypeParser(oid)]));
  return {
    client,
    url: '',
    async sql(text, params) {
      if (params?.length) return (await client.query(text, params, { parsers })).rows;
      return (await client.exec(text, { parsers })).at(-1)?.rows ?? [];
    },
    async close() {
      idle.push(client);
    },
  };
}

/** Most of a first start is initdb, whose result is kept from one run to the next. */
async function start(): Promise<PGlite> {
  const modules = new URL('../../node_modules/', import.meta.url);
  const { version } = JSON.parse(readFileSync(new URL('@electric-sql/pglite/package.json', modules), 'utf8'));
  const snapshot = new URL(`.cache/pglite-${version}.tar`, modules);
  const extensions = { btree_gist, citext, hstore, ltree };
  if (existsSync(snapshot)) return PGlite.create({ extensions, loadDataDir: new Blob([readFileSync(snapshot)]) });

  const client = await PGlite.create({ extensions });
  const partial = new URL(`${snapshot.href}.${process.pid}`);
  mkdirSync(new URL('.', snapshot), { recursive: true });
  writeFileSync(partial, Buffer.from(await (await client.dumpDataDir('none')).arrayBuffer()));
  renameSync(partial, snapshot);
  return client;
}
