import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { seed } from '../../drizzle/seed.ts';
import { examplesOf } from '../docs/examples.ts';
import type { TestDatabase } from '../support/database.ts';
import { clientFor } from '../support/index.ts';
import { openShop } from '../support/shop.ts';
import * as examples from './examples.types.ts';

const textOf = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');
const unindented = (code: string) => code.replace(/^ +/gm, '');

const API_BY_SECTION = {
  'Computed fields': examples.computedFields,
  'Queries that return rows': examples.queries,
  Mutations: examples.mutations,
  'Your own builder': examples.ownBuilder,
};

describe('the examples of docs/extending.md', () => {
  let database: TestDatabase;
  beforeAll(async () => {
    database = await openShop();
  });
  beforeEach(async () => {
    await database.reset();
    await seed(database.db);
    const log = vi.spyOn(console, 'log').mockImplementation(() => {});
    return () => log.mockRestore();
  });
  afterAll(() => database?.close());

  test('are the code that is compiled and run here', () => {
    const blocks = [...textOf('../../docs/extending.md').matchAll(/^```ts\n(.*?)^```/gms)];
    expect(blocks).toHaveLength(Object.keys(examples).length);
    for (const [, code] of blocks) expect(unindented(textOf('examples.types.ts'))).toContain(unindented(code));
  });

  test.each(examplesOf('docs/extending.md'))('$section', async ({ section, query, response }) => {
    expect(await clientFor(API_BY_SECTION[section](database.db)).request(query)).toEqual(response);
  });

  test('a script', async () => {
    const changes = await examples.script(examples.computedFields(database.db));
    expect(changes).toContainEqual({ entity: 'Product', created: 1, updated: 1, deleted: 0, unchanged: 0 });
    expect(await database.sql(`select price from products where sku in ('MUG', 'CUP') order by id`)).toEqual([
      { price: '15.00' },
      { price: '6.00' },
    ]);
  });

  test('a transaction', async () => {
    await examples.inTransaction(examples.computedFields(database.db), database.db);
    expect(
      await database.sql(`select name from products join product_tags on product_id = id where sku = 'MUG-XL'`),
    ).toEqual([{ name: 'Stoneware mug, large' }]);
  });

  test('persisted operations', async () => {
    const body = /sends `(.*)`/.exec(textOf('../../docs/extending.md'))![1];
    const request = new Request('http://localhost/graphql', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body,
    });
    expect((await (await examples.persisted(database.db).fetch(request)).json()).data.tags).toHaveLength(3);
  });
});
