import { withReplicas } from 'drizzle-orm/pg-core';
import { expect, it, onTestFinished } from 'vitest';
import { onDrivers, openDatabase } from '../support/index.ts';
import { schema } from './fixture.ts';

onDrivers(['neon-http', 'node-postgres-pipelined'], 'a replica', schema, (setup, driver) => {
  it.each([
    ['as an option', (db: any, replica: any) => ({ db, replica })],
    ['from a function', (db: any, replica: any) => ({ db: () => db, replica: async () => replica })],
    ["from Drizzle's withReplicas", (db: any, replica: any) => ({ db: withReplicas(db, [replica]) })],
  ])('serves queries, and no part of a mutation, %s', async (_, options) => {
    // A second database stands for a replica that lags.
    const replica = await openDatabase(driver, schema);
    onTestFinished(() => replica.close());
    await replica.sql(`insert into tags (name) values ('stale')`);
    const primary = await setup();
    await primary.sql(`insert into tags (name) values ('fresh')`);
    const { ok } = primary.another({
      ...options(primary.db, replica.db),
      extend: ({ builder, types }: any) =>
        builder.mutationField('firstTag', (t: any) => t.field({ type: types.tags, resolve: () => ({ id: 1 }) })),
    });

    expect(await ok('{ tags { name } }')).toEqual({ tags: [{ name: 'stale' }] });
    const { result, trips } = await replica.measure(() =>
      ok('mutation { createOrder(data: { tags: { connect: [{ id: 1 }] } }) { tags { name } } firstTag { name } }'),
    );
    expect(result).toEqual({ createOrder: { tags: [{ name: 'fresh' }] }, firstTag: { name: 'fresh' } });
    expect(trips).toBe(0);
  });
});
