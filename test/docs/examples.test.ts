import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { z } from 'zod';
import * as tables from '../../drizzle/schema.ts';
import { seed } from '../../drizzle/seed.ts';
import { createShop } from '../../drizzle/shop.ts';
import { createApi, WritesetError } from '../../src/index.ts';
import type { TestDatabase } from '../support/database.ts';
import { clientFor } from '../support/index.ts';
import { JWT_SECRET, openShop, signedIn } from '../support/shop.ts';
import { examplesOf } from './examples.ts';

let database: TestDatabase;
beforeAll(async () => {
  database = await openShop();
});
afterAll(() => database?.close());

/** Runs a `ts` block that declares `api`. Its imports are in scope already. */
function apiFrom(setup: string) {
  const quietApi = (options) => createApi({ ...options, log: 'errors' });
  const scope = { createApi: quietApi, WritesetError, z, tables, db: database.db };
  return new Function(...Object.keys(scope), `${setup.replace(/^import .*/gm, '')}; return api`)(
    ...Object.values(scope),
  );
}

function shop() {
  const api = createShop({ db: database.db, log: 'errors' });
  return { fetch: (request: Request) => api.fetch(request, { JWT_SECRET }) };
}

describe.each(['README.md', 'docs/nested-writes.md', 'docs/coming-from.md', 'docs/reading.md'])(
  'the examples of %s',
  (page) => {
    test.each(examplesOf(page))('$section, line $line', async ({ query, variables, response, setup }) => {
      await database.reset();
      await seed(database.db);
      const api = setup?.includes('const api =') ? apiFrom(setup) : shop();
      const caller = page === 'README.md' ? { customerId: 1 } : { role: 'staff' as const };
      const answer = await clientFor(api).request(query, variables, await signedIn(caller));
      if (!response?.errors) expect(answer.errors).toBeUndefined();
      if (response) expect(answer).toMatchObject(response);
    });
  },
);
