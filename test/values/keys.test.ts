import * as pg from 'drizzle-orm/pg-core';
import { expect, test } from 'vitest';
import { onEveryDriver } from '../support/index.ts';
import { raw } from './columns.ts';

const tier = pg.pgEnum('tier', ['gold plated', 'silver', 'bronze']);
const uuid = (last: string) => `123e4567-e89b-12d3-a456-42661417400${last}`;

/** Three keys in ascending order, as they are read, and another spelling of the second that PostgreSQL finds equal. */
const KEYS = {
  char: { column: () => pg.char({ length: 4 }), keys: ['a', 'ab', 'abc'], alias: 'ab  ' },
  citext: { column: () => raw('citext'), keys: ['ann', 'Bob', 'cy'], alias: 'bOB' },
  uuid: { column: () => pg.uuid(), keys: [uuid('9'), uuid('a'), uuid('b')], alias: uuid('a').toUpperCase() },
  numeric: { column: () => pg.numeric(), keys: ['1.49', '1.50', '1.5000000000000000001'], alias: '1.5000' },
  timestamp: {
    column: () => pg.timestamp({ withTimezone: true }),
    keys: ['2026-01-31T09:30:00.000Z', '2026-01-31T09:30:00.000001Z', '2026-01-31T09:30:00.000002Z'],
    alias: '2026-01-31 15:15:00.000001+05:45',
  },
  bigint: {
    column: () => pg.bigint({ mode: 'number' }),
    keys: ['9007199254740992', '9007199254740993', '9007199254740994'],
    alias: '+9007199254740993',
  },
  interval: { column: () => pg.interval(), keys: ['PT23H', 'P1D', 'PT25H'], alias: '24 hours' },
  byte: {
    column: () => raw('bytea'),
    keys: ['AA==', '/g==', '/wA='],
    alias: '_g',
    sql: ['\\x00', '\\xfe', '\\xff00', '\\xfe'],
  },
  tier: {
    column: () => tier(),
    keys: ['gold_plated', 'silver', 'bronze'],
    alias: 'silver',
    sql: ['gold plated', 'silver', 'bronze', 'silver'],
  },
};

const tables: Record<string, unknown> = { tier };
for (const [name, { column }] of Object.entries(KEYS)) {
  const owners = pg.pgTable(`${name}_owners`, { key: column().primaryKey(), note: pg.text() });
  tables[`${name}Owners`] = owners;
  tables[`${name}Items`] = pg.pgTable(`${name}_items`, {
    id: pg.serial().primaryKey(),
    ownerId: column().references(() => owners.key),
  });
}

const cases = Object.entries(KEYS).map(([name, each]) => ({
  name,
  type: name[0].toUpperCase() + name.slice(1),
  ...each,
}));

onEveryDriver('keys match as PostgreSQL compares them', { tables, before: 'create extension citext' }, (setup) => {
  let built: any;
  /** Three owners, and an item that names the second by its other spelling. */
  async function seeded({ name, keys, alias, sql = [...keys, alias] }: any) {
    built ??= await setup();
    await built.reset();
    await built.sql(`
      insert into ${name}_owners (key) values ('${sql[2]}'), ('${sql[0]}'), ('${sql[1]}');
      insert into ${name}_items ("ownerId") values ('${sql[3]}')`);
    return built;
  }

  test.each(cases)('$name in reads and cursors', async (each) => {
    const app = await seeded(each);
    const { name, type, keys, alias } = each;
    const owner = { key: keys[1], items: [{ owner: { key: keys[1] } }] };
    const selection = `{ key items: ${name}Items { owner { key } } }`;
    expect(
      await app.ok(
        `query ($key: ${type}OwnerKey!, $filter: ${type}OwnerFilter) {
          one: ${name}Owner(where: $key) ${selection}
          many: ${name}Owners(where: $filter) ${selection}
        }`,
        { key: { key: alias }, filter: { key: { in: [alias] } } },
      ),
    ).toEqual({ one: owner, many: [owner] });

    for (const [bounds, expected] of [
      ['first: 1, after', keys],
      ['last: 1, before', keys.toReversed()],
    ]) {
      const query = `query ($cursor: String) { page: ${name}OwnersConnection(${bounds}: $cursor) { edges { cursor node { key } } } }`;
      const edges = [];
      for (let page = 0; page < 4; page++)
        edges.push(...(await app.ok(query, { cursor: edges.at(-1)?.cursor })).page.edges);
      expect(edges.map((edge) => edge.node.key)).toEqual(expected);
    }
  });

  test.each(cases)('$name in writes', async (each) => {
    const app = await seeded(each);
    const { name, type, keys, alias } = each;
    const [key, other] = [{ key: keys[1] }, { key: alias }];
    const { created, updated } = await app.ok(
      `mutation ($items: [${type}ItemCreateInput!]!, $where: ${type}OwnerKey!) {
        created: create${type}Items(data: $items) { nodes { owner { key } } }
        updated: update${type}Owner(where: $where, data: { note: "x", ${name}Items: { delete: [{ id: 1 }] } }) { key }
      }`,
      {
        items: [
          { ownerId: alias },
          { owner: { connect: other } },
          { owner: { connectOrCreate: { where: other, create: other } } },
        ],
        where: other,
      },
    );
    expect(created.nodes).toEqual([{ owner: key }, { owner: key }, { owner: key }]);
    expect(updated).toEqual(key);
    expect(
      await app.sql(`select id, note from ${name}_items join ${name}_owners on key = "ownerId" order by id`),
    ).toEqual([2, 3, 4].map((id) => ({ id, note: 'x' })));

    // Two spellings of one key are one row, whether it exists or not.
    const save = `mutation ($data: [${type}OwnerSaveInput!]!) { save${type}Owners(data: $data) { count } }`;
    const count = `select count(*)::int, count(note)::int as noted from ${name}_owners`;
    await app.ok(save, { data: [{ ...other, note: 'y' }] });
    expect(await app.sql(count)).toEqual([{ count: 3, noted: 1 }]);
    await app.sql(`delete from ${name}_items; delete from ${name}_owners`);
    await app.ok(`mutation ($data: [${type}ItemCreateInput!]!) { create${type}Items(data: $data) { count } }`, {
      data: [key, other, { key: keys[2] }].map((where) => ({ owner: { connectOrCreate: { where, create: where } } })),
    });
    expect(await app.sql(count)).toEqual([{ count: 2, noted: 0 }]);
  });
});
