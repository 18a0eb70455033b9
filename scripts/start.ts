// Migrates, seeds and serves the example on loopback: on DATABASE_URL, or else on PGlite in DATA_DIR.
import { randomBytes } from 'node:crypto';
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inArray } from 'drizzle-orm';
import { migrate as migrateServer } from 'drizzle-orm/node-postgres/migrator';
import { migrate as migrateEmbedded } from 'drizzle-orm/pglite/migrator';
import { customers } from '../drizzle/schema.ts';
import { SAMPLE_CUSTOMERS, seed } from '../drizzle/seed.ts';
import { createShop } from '../drizzle/shop.ts';
import { signToken } from '../drizzle/token.ts';
import { TOUR } from '../drizzle/tour.ts';
import {
  connect,
  type Database,
  loadEnv,
  openEmbedded,
  parsePort,
  runMain,
  serveLocally,
  untilStopped,
} from '../src/node/index.ts';
import { editorAssets } from '../web/assets.ts';

interface User {
  readonly name: string;
  readonly role: 'customer' | 'staff';
  readonly token: string;
}

await runMain(async () => {
  loadEnv();
  const { DATABASE_URL, DATA_DIR, PORT, JWT_SECRET } = process.env;
  const folder = DATA_DIR || '.data';
  const port = parsePort(PORT || '4000');
  const stopped = untilStopped();
  const database = await (DATABASE_URL ? connect(DATABASE_URL) : openEmbedded(join(folder, 'shop')));
  try {
    await migrate(database);
    const seeded = await seed(database.db);
    const secret = JWT_SECRET || localSecret(folder);
    const users = await sampleUsers(database, secret);
    const shop = createShop({ db: database.db, log: 'errors' });
    const server = await serveLocally({
      api: { fetch: (request) => shop.fetch(request, { JWT_SECRET: secret }) },
      port,
      graphiql: graphiqlFor(users),
      assets: await editorAssets({ users }),
    });
    console.log(welcome(server.url, `${database.label}${seeded ? ', filled with sample data' : ''}`, users));
    await stopped;
    await server.close();
  } finally {
    await database.close();
  }
});

function migrate(database: Database): Promise<void> {
  const config = { migrationsFolder: fileURLToPath(new URL('../drizzle/migrations', import.meta.url)) };
  return database.kind === 'server' ? migrateServer(database.db, config) : migrateEmbedded(database.db, config);
}

/** Random, and kept so that the tokens in an open browser tab outlive a restart. */
function localSecret(folder: string): string {
  const file = join(folder, 'jwt-secret');
  mkdirSync(folder, { recursive: true });
  const kept = readFileSync(file, { encoding: 'utf8', flag: 'a+' }).trim();
  if (kept) return kept;
  const secret = randomBytes(32).toString('base64url');
  writeFileSync(file, secret);
  chmodSync(file, 0o600);
  return secret;
}

async function sampleUsers({ db }: Database, secret: string): Promise<User[]> {
  const emails = SAMPLE_CUSTOMERS.map(({ email }) => email);
  const rows = await db.select().from(customers).where(inArray(customers.email, emails)).orderBy(customers.id);
  const users: User[] = [];
  for (const { id, name } of rows) {
    users.push({ name, role: 'customer', token: await signToken({ customerId: id }, secret, '1y') });
  }
  return [...users, { name: 'Staff', role: 'staff', token: await signToken({ role: 'staff' }, secret, '1y') }];
}

function graphiqlFor(users: readonly User[]) {
  const defaultTabs = TOUR.map(({ as, query, variables }) => {
    const token = users.find(({ role }) => role === as)?.token;
    const headers = token ? { Authorization: `Bearer ${token}` } : {};
    return { query, variables: variables && JSON.stringify(variables, null, 2), headers: JSON.stringify(headers) };
  });
  // The tab that is open at first shows `headers`, not its own.
  return { title: 'writeset shop', defaultTabs, headers: defaultTabs[0]?.headers, shouldPersistHeaders: true };
}

function welcome(url: string, database: string, users: readonly User[]): string {
  return [
    `Order editor  ${url}/`,
    `GraphiQL      ${url}/graphql`,
    `Database      ${database}`,
    '',
    'Anyone may read the catalogue. Customers see and change their own orders; staff manage everything.',
    "The editor and GraphiQL's tabs are signed in already. From another client, send one of these headers:",
    ...users.map(({ name, token }) => `\n${name}\nAuthorization: Bearer ${token}`),
  ].join('\n');
}
