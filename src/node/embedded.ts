import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Extension, PGlite } from '@electric-sql/pglite';
import type { Casing, Query } from './database.ts';
import { Failure, oneLine } from './failure.ts';
import { LOCK_FILE, lockFolder } from './lock.ts';
import { isInstalled, missingPackages } from './optional.ts';

export type EmbeddedDatabase = Awaited<ReturnType<typeof openEmbedded>>;

export const PGLITE = '@electric-sql/pglite';

/** Names the folder's layout. While the database is first being made it has the other name. */
const MARKER = 'writeset.json';
const UNFINISHED = 'writeset.unfinished';
const FORMAT = 1;
const DATA = 'postgres';

/** The extensions that schemas lean on for types, defaults and indexes. They can be created; none is yet. */
const EXTENSIONS = ['citext', 'hstore', 'ltree', 'pg_trgm', 'pgcrypto', 'uuid_ossp', 'btree_gin', 'btree_gist'];

/** Opens the PGlite database in a folder, or makes one if the folder is empty or missing. */
export async function openEmbedded(path: string, casing?: Casing) {
  if (!isInstalled(PGLITE)) throw missingPackages('Without DATABASE_URL, the embedded database', [PGLITE]);
  const folder = resolve(path);
  mkdirSync(folder, { recursive: true });
  const release = lockFolder(folder);
  try {
    const { drizzle } = await import('drizzle-orm/pglite');
    const client = await start(folder);
    const query: Query = async <Row>(sql: string, params?: unknown[]) => (await client.query<Row>(sql, params)).rows;
    const close = () => client.close().finally(release);
    return {
      kind: 'embedded' as const,
      db: drizzle({ client, casing }),
      client,
      label: `PGlite in ${path}`,
      query,
      close,
    };
  } catch (error) {
    release();
    throw error;
  }
}

async function start(folder: string): Promise<PGlite> {
  const data = join(folder, DATA);
  const isNew = inspect(folder) === 'new';
  if (isNew) {
    writeFileSync(join(folder, UNFINISHED), JSON.stringify({ format: FORMAT }));
    rmSync(data, { recursive: true, force: true });
    writeFileSync(join(folder, '.gitignore'), '*\n');
  }

  const { PGlite } = await import('@electric-sql/pglite');
  const extensions: Record<string, Extension> = {};
  for (const name of EXTENSIONS.filter((each) => isInstalled(`${PGLITE}/contrib/${each}`))) {
    extensions[name] = (await import(`${PGLITE}/contrib/${name}`))[name];
  }
  try {
    const client = await PGlite.create(data, { extensions });
    if (isNew) renameSync(join(folder, UNFINISHED), join(folder, MARKER));
    return client;
  } catch (error) {
    if (isNew) throw new Failure(`Cannot make a database in ${folder}: ${oneLine(error)}`, { cause: error });
    const version = readFileSync(join(data, 'PG_VERSION'), 'utf8').trim();
    throw new Failure(
      `The installed PGlite cannot open the PostgreSQL ${version} data in ${folder}. ` +
        'Install the PGlite that wrote it, or move the folder away to start afresh.',
      { cause: error },
    );
  }
}

function inspect(folder: string): 'new' | 'existing' {
  const entries = readdirSync(folder).filter((name) => !name.startsWith(LOCK_FILE) && name !== '.DS_Store');
  if (entries.length === 0 || entries.includes(UNFINISHED)) return 'new';
  if (!entries.includes(MARKER)) {
    throw new Failure(`${folder} holds files that are not a writeset database. Choose an empty folder.`);
  }
  if (formatOf(join(folder, MARKER)) !== FORMAT || !existsSync(join(folder, DATA, 'PG_VERSION'))) {
    throw new Failure(
      `The database in ${folder} is damaged or from a newer writeset. Upgrade, or move the folder away to start afresh.`,
    );
  }
  return 'existing';
}

function formatOf(marker: string): unknown {
  try {
    return JSON.parse(readFileSync(marker, 'utf8')).format;
  } catch {
    return undefined;
  }
}
