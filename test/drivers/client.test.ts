import { drizzle } from 'drizzle-orm/node-postgres';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { driverFor } from '../../src/drivers/index.ts';
import { onDatabases } from '../support/each-driver.ts';
import { insert, names, schema, WRITE } from './fixture.ts';

onDatabases(['node-postgres', 'node-postgres-pipelined'], 'a client instead of a pool', schema, (fresh, driver) => {
  async function connected() {
    const database = await fresh();
    const client = new pg.Client({ connectionString: database.url, pipeline: driver !== 'node-postgres' });
    await client.connect();
    onTestFinished(() => client.end());
    return { database, client, run: driverFor(drizzle({ client })).run };
  }

  test('keeps concurrent transactions apart', async () => {
    const { database, run } = await connected();
    const outcomes = await Promise.allSettled([
      run([insert('a'), insert('b')], WRITE),
      run([insert('c'), insert('a')], WRITE),
      run([insert('d'), insert('e')], WRITE),
    ]);
    expect(outcomes.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
    expect(await names(database)).toEqual(['a', 'b', 'd', 'e']);
  });

  test('does not commit a transaction that the user began by hand', async () => {
    const { database, client, run } = await connected();
    await client.query('begin');
    await run([insert('a')], WRITE);
    await expect(run([insert('a')], WRITE)).rejects.toMatchObject({ sqlState: '23505' });
    expect((await client.query('select name from items')).rows).toEqual([{ name: 'a' }]);
    await client.query('rollback');
    expect(await names(database)).toEqual([]);
  });
});
