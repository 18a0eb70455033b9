import { expect, test } from 'vitest';
import { driverFor } from '../../src/drivers/index.ts';
import { MAX_PREPARED_PER_CONNECTION } from '../../src/drivers/prepared.ts';
import { onDatabases } from '../support/each-driver.ts';
import { insert, names, READ, schema, sql, WRITE } from './fixture.ts';

const POOLS = ['neon-serverless', 'node-postgres', 'node-postgres-pipelined'] as const;

onDatabases(POOLS, 'prepared statements', schema, (fresh) => {
  async function oneConnection(options?: { prepare: boolean }) {
    const database = await fresh();
    const db = database.connect({ max: 1 });
    const prepared = async () => (await db.$client.query('select from pg_prepared_statements')).rowCount;
    return { database, pool: db.$client, prepared, run: driverFor(db, options).run };
  }

  test('a text is prepared when it comes again', async () => {
    const { run, prepared } = await oneConnection();
    await run([insert('a')], WRITE);
    expect(await prepared()).toBe(0);
    for (const name of 'bc') await run([insert(name)], WRITE);
    expect(await prepared()).toBe(1);
  });

  test('nothing is prepared with prepare: false, or for a large write', async () => {
    const never = await oneConnection({ prepare: false });
    const bulk = await oneConnection();
    for (const name of 'abc') {
      await never.run([insert(name)], WRITE);
      await bulk.run([sql('select left($1::text, 1)', name.repeat(100_000))], WRITE);
    }
    expect([await never.prepared(), await bulk.prepared()]).toEqual([0, 0]);
  });

  test('a connection keeps a bounded number', async () => {
    const { run, prepared } = await oneConnection();
    const distinct = Array.from({ length: MAX_PREPARED_PER_CONNECTION + 10 }, (_, index) => `${index}`);
    const statements = distinct.map((text) => sql(`select '${text}'`));
    await run(statements, READ);
    expect(await run(statements, READ)).toEqual(distinct);
    expect(await prepared()).toBe(MAX_PREPARED_PER_CONNECTION);
  });

  test('a write whose statement the server has lost is stored once', async () => {
    const { database, pool, run, prepared } = await oneConnection();
    for (const name of 'ab') await run([insert(name)], WRITE);
    await pool.query('deallocate all');
    await run([sql(`insert into items (name) values ('before')`), insert('c')], WRITE);
    await run([insert('d')], WRITE);
    expect(await names(database)).toEqual(['a', 'b', 'before', 'c', 'd']);
    expect(await prepared()).toBe(0);
  });

  test('a statement that could not be prepared works after a failed transaction', async () => {
    const { database, run } = await oneConnection();
    const second = (name: string) => sql('insert into items (name, parent) values ($1::text, null)', name);
    await run([insert('a'), second('b')], WRITE);
    await expect(run([insert('a'), second('c')], WRITE)).rejects.toMatchObject({ sqlState: '23505' });
    await run([insert('d'), second('e')], WRITE);
    expect(await names(database)).toEqual(['a', 'b', 'd', 'e']);
  });

  test('a prepared statement outlives a migration', async () => {
    const { database, run } = await oneConnection();
    for (const name of 'abc') await run([insert(name)], WRITE);
    await database.sql('alter table items alter name type varchar(50)');
    await run([insert('d')], WRITE);
    expect(await names(database)).toEqual(['a', 'b', 'c', 'd']);
  });
});
