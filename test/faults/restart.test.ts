import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createApi } from '../../src/index.ts';
import { anOrder, CREATE_ORDER, schema, tables, withKey } from '../server/fixture.ts';
import { clientFor, DRIVERS, openDatabase, startCluster } from '../support/index.ts';
import { options, slowDown, untilAsleep } from './outcomes.ts';

const chosen = process.env.TEST_DRIVERS?.split(',') ?? DRIVERS;

describe('a database that restarts', () => {
  let cluster: Awaited<ReturnType<typeof startCluster>>;
  beforeAll(async () => {
    cluster = await startCluster();
  });
  afterAll(() => cluster?.close());

  it.each(chosen.filter((driver) => driver !== 'pglite'))(
    'keeps what was acknowledged, drops what was under way, and is found again (%s)',
    async (driver) => {
      const database = await openDatabase(driver as any, schema, cluster.url);
      const { ok, fails } = clientFor(createApi({ db: database.db, tables, access: 'public', ...options } as any));
      try {
        for (const crash of [false, true]) {
          await database.reset();
          const acknowledged = await ok(CREATE_ORDER, anOrder('before'), withKey('before'));
          const speedUp = await slowDown(database, 'statement', 600);
          const underWay = fails(CREATE_ORDER, anOrder('during'));
          await untilAsleep(database);

          await cluster.stop({ crash });
          expect(['UNAVAILABLE', 'OUTCOME_UNKNOWN']).toContain((await underWay).code);
          expect((await fails('{ tags { id } }')).code).toBe('UNAVAILABLE');
          await cluster.start();

          await speedUp();
          expect(await ok(CREATE_ORDER, anOrder('before'), withKey('before'))).toEqual(acknowledged);
          await ok(CREATE_ORDER, anOrder('after'));
          const stored = await database.sql(
            'select note from orders full join customers on customers.id = customer_id',
          );
          expect(stored.map(({ note }) => note).sort()).toEqual(['after', 'before']);
        }
      } finally {
        await database.close();
      }
    },
  );
});
