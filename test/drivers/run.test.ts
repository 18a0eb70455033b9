import { withReplicas } from 'drizzle-orm/pg-core';
import { expect, onTestFinished, test } from 'vitest';
import { driverFor } from '../../src/drivers/index.ts';
import { DRIVERS, openDatabase } from '../support/database.ts';
import { onDatabases } from '../support/each-driver.ts';
import { insert, names, READ, schema, sql, WRITE } from './fixture.ts';

onDatabases(DRIVERS, 'running statements', schema, (fresh, driver) => {
  test('gives the first cell of each statement, or null', async () => {
    const { db } = await fresh();
    const cells = await driverFor(db).run(
      [
        sql(`select $1::text, 'second'`, `it's "quoted" \\ ü`),
        sql(`select set_config('test.key', $1::text, true), set_config('test.other', 'x', true)`, '{"a": 1}'),
        sql(`select current_setting('test.key')`),
        sql(`select 'none' where false`),
        sql('select $1::text', null),
        sql('do $$ begin perform 1; end $$'),
        sql('set constraints all immediate'),
      ],
      WRITE,
    );
    expect(cells).toEqual([`it's "quoted" \\ ü`, '{"a": 1}', '{"a": 1}', null, null, null, null]);
  });

  test('a failure names its constraint, keeps nothing and leaves the connection usable', async () => {
    const database = await fresh();
    const { run } = driverFor(database.db);
    await expect(run([insert('a'), insert('a'), insert('b')], WRITE)).rejects.toMatchObject({
      name: 'DatabaseError',
      fields: { sqlState: '23505', schema: 'public', table: 'items', constraint: 'items_name' },
    });
    await run([insert('c')], WRITE);
    expect(await names(database)).toEqual(['c']);
  });

  test('a failure at the commit is a refusal too', async () => {
    const database = await fresh();
    const { run } = driverFor(database.db);
    const orphan = sql(`insert into items (name, parent) values ('b', 99)`);
    await expect(run([insert('a'), orphan], WRITE)).rejects.toMatchObject({ sqlState: '23503' });
    await run([insert('c')], WRITE);
    expect(await names(database)).toEqual(['c']);
  });

  test('rolling back to a savepoint does not hide an earlier failure', async () => {
    const database = await fresh();
    const { run } = driverFor(database.db);
    const around = (inner) => [insert('a'), sql('savepoint s'), inner, sql('rollback to savepoint s'), insert('z')];
    await expect(run(around(insert('a')), WRITE)).rejects.toMatchObject({ sqlState: '23505' });
    expect(await names(database)).toEqual([]);
    await run(around(insert('b')), WRITE);
    expect(await names(database)).toEqual(['a', 'z']);
  });

  test('a read cannot write', async () => {
    const { db } = await fresh();
    await expect(driverFor(db).run([sql(`select ''`), insert('a')], READ)).rejects.toMatchObject({ sqlState: '25006' });
  });

  test.skipIf(driver === 'pglite')('reads share a snapshot, writes see the latest commits', async () => {
    const { db } = await fresh();
    const level = [sql(`select ''`), sql(`select current_setting('transaction_isolation')`)];
    expect(await driverFor(db).run(level, READ)).toEqual(['', 'repeatable read']);
    expect(await driverFor(db).run(level, WRITE)).toEqual(['', 'read committed']);
  });

  test('counts trips and statements', async () => {
    const { db, measure } = await fresh();
    const waitsForEach = driver === 'node-postgres' || driver === 'neon-serverless';
    const large = sql('select length($1::text)::text', 'x'.repeat(3_000_000));
    const write = await measure(() => driverFor(db).run([insert('a'), large, insert('b')], WRITE));
    expect(write).toMatchObject({ statements: 3, trips: waitsForEach ? 5 : 1 });
    expect(await measure(() => driverFor(db).run([sql(`select ''`)], READ))).toMatchObject({ statements: 1, trips: 1 });
  });

  test('a signal that has fired sends nothing', async () => {
    const database = await fresh();
    const run = driverFor(database.db).run([insert('a')], { ...WRITE, signal: AbortSignal.abort() });
    await expect(run).rejects.toMatchObject({ name: 'TransportError', outcome: 'not written' });
    expect(await names(database)).toEqual([]);
  });

  test.skipIf(driver === 'pglite')('only reads that allow it go to a replica', async () => {
    const primary = await fresh();
    const replica = await openDatabase(driver, schema);
    onTestFinished(() => replica.close());
    await replica.sql(`insert into items (name) values ('copy')`);
    const { run } = driverFor(withReplicas(primary.db, [primary.db, replica.db], (all) => all[1]));
    await run([insert('original')], { ...WRITE, replica: true });
    expect(await run([sql('select name from items')], { ...READ, replica: true })).toEqual(['copy']);
    expect(await run([sql('select name from items')], READ)).toEqual(['original']);
  });

  if (driver === 'neon-http') {
    test('refuses a token that a batch would leave out', async () => {
      const { connect } = await fresh();
      expect(() => driverFor(connect().$withAuth('token'))).toThrow(/neon\(url, \{ authToken \}\)/);
    });
    return;
  }

  test("inside the user's transaction, a failure undoes only its own statements", async () => {
    const database = await fresh();
    await database.db.transaction(async (tx) => {
      const { run, nested } = driverFor(tx);
      expect(nested).toBe(true);
      const outcomes = await Promise.allSettled([
        run([insert('a')], WRITE),
        run([insert('b'), insert('a')], WRITE),
        run([insert('c')], WRITE),
      ]);
      expect(outcomes.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
    });
    expect(await names(database)).toEqual(['a', 'c']);
  });

  test("the user's rollback undoes the write, and a finished transaction runs nothing", async () => {
    const database = await fresh();
    let finished;
    const transaction = database.db.transaction(async (tx) => {
      finished = tx;
      await driverFor(tx).run([insert('a')], WRITE);
      throw new Error('changed my mind');
    });
    await expect(transaction).rejects.toThrow('changed my mind');
    await expect(driverFor(finished).run([insert('b')], WRITE)).rejects.toThrow();
    expect(await names(database)).toEqual([]);
  });
});

test('says what to pass instead of something that is no supported database', async () => {
  const { drizzle } = await import('drizzle-orm/pg-proxy');
  expect(() => driverFor(drizzle(async () => ({ rows: [] })))).toThrow(/PgRemote driver.*drizzle-orm\/neon-http/);
  for (const wrong of [undefined, null, 'postgres://localhost', {}]) {
    expect(() => driverFor(wrong)).toThrow(/is not a Drizzle database/);
  }
});
