import { readdirSync, readFileSync } from 'node:fs';
import { drizzle } from 'drizzle-orm/node-postgres';
import type { Claims } from '../../drizzle/identity.ts';
import * as tables from '../../drizzle/schema.ts';
import { seed } from '../../drizzle/seed.ts';
import { signToken } from '../../drizzle/token.ts';
import { type DriverName, openDatabase, type TestDatabase } from './database.ts';

export const JWT_SECRET = 'a secret that only these tests use, of 32 bytes and more';

/** The example's database, made by its migrations and seeded. */
export async function openShop(driver: DriverName = 'node-postgres-pipelined'): Promise<TestDatabase> {
  const folder = new URL('../../drizzle/migrations/', import.meta.url);
  const files = readdirSync(folder).filter((name) => name.endsWith('.sql'));
  const before = files.sort().map((name) => readFileSync(new URL(name, folder), 'utf8'));
  const database = await openDatabase(driver, { tables, before: before.join('\n'), createTables: false });
  // Seeding takes an interactive transaction, which Neon's HTTP driver lacks.
  const direct = driver === 'neon-http' ? drizzle(database.url) : undefined;
  await seed(direct ?? database.db).finally(() => direct?.$client.end());
  return database;
}

/** Request options for a caller with these claims. */
export async function signedIn(claims: Claims) {
  return { headers: { authorization: `Bearer ${await signToken(claims, JWT_SECRET)}` } };
}
