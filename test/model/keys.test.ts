import { isNull, sql } from 'drizzle-orm';
import {
  boolean,
  date,
  integer,
  json,
  pgTable,
  primaryKey,
  serial,
  text,
  unique,
  uniqueIndex,
} from 'drizzle-orm/pg-core';
import { expect, test } from 'vitest';
import { onPostgres } from '../support/index.ts';
import { fieldsOf, relationsOf } from './shape.ts';

const accounts = pgTable(
  'accounts',
  {
    id: serial().primaryKey(),
    handle: text().unique(),
    region: text(),
    number: integer(),
    token: text(),
    email: text(),
    slug: text(),
    closedOn: date(),
  },
  (t) => [
    unique().on(t.region, t.number),
    uniqueIndex().on(t.token),
    uniqueIndex('accounts_email').on(sql`lower(${t.email})`),
    uniqueIndex('accounts_open_slug').on(t.slug).where(isNull(t.closedOn)),
  ],
);
const accountId = () => integer().references(() => accounts.id, { onDelete: 'cascade' });
const cards = pgTable(
  'cards',
  { id: serial().primaryKey(), accountId: accountId(), preferred: boolean().notNull() },
  (t) => [uniqueIndex('one_preferred_card').on(t.accountId).where(sql`preferred`)],
);
const events = pgTable('events', { accountId: accountId(), what: text(), detail: json() });
const settings = pgTable('settings', { name: text().notNull().unique(), value: text() });

onPostgres('keys', { tables: { accounts, cards, events, settings } }, (setup) => {
  test('constraints and plain unique indexes name a row, and partial or expression indexes do not', async () => {
    const app = await setup();
    await app.sql(
      `insert into accounts (handle, region, number, token) values ('x', 'x', 1, 'x'), ('h', 'eu', 1, 't')`,
    );
    expect(fieldsOf(app.api, 'AccountKey')).toEqual(['id', 'handle', 'region', 'number', 'token', '_ref']);
    expect(relationsOf(app.api, 'Account')).toEqual({ cards: '[Card!]!', events: '[Event!]!' });
    expect(
      await app.ok(`{
        column: account(where: { handle: "h" }) { id }
        constraint: account(where: { region: "eu", number: 1 }) { id }
        index: account(where: { token: "t" }) { id }
        mismatch: account(where: { token: "t", handle: "x" }) { id }
      }`),
    ).toEqual({ column: { id: 2 }, constraint: { id: 2 }, index: { id: 2 }, mismatch: null });
    expect(await app.fails('{ account(where: { region: "eu" }) { id } }')).toMatchObject({ code: 'INVALID_INPUT' });
  });

  test('partial and expression indexes collide where PostgreSQL says so', async () => {
    const app = await setup();
    const create = 'mutation ($data: [AccountCreateInput!]!) { createAccounts(data: $data) { count } }';
    await app.ok(create, {
      data: [
        { email: 'a@x', slug: 's' },
        { slug: 's', closedOn: '2020-01-01' },
      ],
    });
    for (const [field, value] of [
      ['email', 'A@X'],
      ['slug', 's'],
    ]) {
      const error = await app.fails(create, { data: [{}, { [field]: value }] });
      expect(error).toMatchObject({ code: 'UNIQUE_VIOLATION', message: expect.stringContaining(field) });
      expect(error.inputPath?.slice(0, 2)).toEqual(['data', 1]);
    }
    expect(await app.sql('select count(*)::int from accounts')).toEqual([{ count: 2 }]);
  });

  test('a flag under a partial unique index moves to another child, in either direction', async () => {
    const app = await setup();
    await app.sql(`insert into accounts default values; insert into cards values (1, 1, true), (2, 1, false)`);
    const save = 'mutation ($data: AccountSaveInput!) { saveAccount(data: $data) { id } }';
    for (const chosen of [2, 1]) {
      await app.ok(save, { data: { id: 1, cards: [1, 2].map((id) => ({ id, preferred: id === chosen })) } });
      expect(await app.sql('select id from cards where preferred')).toEqual([{ id: chosen }]);
    }
  });

  test('a unique column serves where there is no primary key', async () => {
    const app = await setup();
    await app.ok(`mutation {
      createSettings(data: [{ name: "b", value: "1" }, { name: "a", value: "1" }, { name: "c" }]) { count }
      updateSetting(where: { name: "a" }, data: { value: "2" }) { name }
      saveSetting(data: { name: "b", value: "3" }) { name }
      deleteSetting(where: { name: "c" }) { name }
    }`);
    const rows = [
      { name: 'a', value: '2' },
      { name: 'b', value: '3' },
    ];
    expect(await app.sql('select * from settings order by name')).toEqual(rows);
    expect(await app.ok('{ settings { name value } }')).toEqual({ settings: rows });
  });

  test('a table without any key is created in, alone or under a parent, equal rows included', async () => {
    const app = await setup();
    expect(
      fieldsOf(app.api, 'Mutation')
        .filter((name) => /Events?$/.test(name))
        .sort(),
    ).toEqual(['createEvent', 'createEvents']);
    const twice = [{ what: 'in' }, { what: 'in' }];
    expect(
      await app.ok(`mutation {
        createAccount(data: { events: { create: [{ what: "in" }, { what: "in" }] } }) { events { what } }
        createEvent(data: { what: "out", detail: { a: 1 }, account: { connect: { id: 1 } } }) { what detail account { id } }
        createEvents(data: [{ what: "z" }, { what: "a" }, { what: "z" }]) { count nodes { what } }
      }`),
    ).toEqual({
      createAccount: { events: twice },
      createEvent: { what: 'out', detail: { a: 1 }, account: { id: 1 } },
      createEvents: { count: 3, nodes: [{ what: 'z' }, { what: 'a' }, { what: 'z' }] },
    });
    expect(await app.sql('select count(*)::int, count("accountId")::int as linked from events')).toEqual([
      { count: 6, linked: 3 },
    ]);
  });

  test('a parent that was read with keyless children is saved back without doubling them', async () => {
    const app = await setup();
    await app.sql(`insert into accounts default values; insert into events values (1, 'in')`);
    const { account } = await app.ok('{ account(where: { id: 1 }) { id handle events { what } } }');
    await app.ok('mutation ($data: AccountSaveInput!) { saveAccount(data: $data) { id } }', {
      data: { ...account, handle: 'h' },
    });
    expect(await app.sql('select handle, what from events join accounts on id = "accountId"')).toEqual([
      { handle: 'h', what: 'in' },
    ]);
  });

  test('a table without any key is read, ordered and paged, equal rows included', async () => {
    const app = await setup();
    await app.sql(`insert into events (what, detail) values ('b', '{}'), ('a', '[]'), ('b', '{}'), ('c', null)`);
    expect(fieldsOf(app.api, 'Query')).not.toContain('event');
    const page = `query ($after: String) {
      eventsConnection(orderBy: [{ what: ASC }], first: 2, after: $after) { nodes { what } pageInfo { endCursor } }
    }`;
    const first = (await app.ok(page)).eventsConnection;
    const second = (await app.ok(page, { after: first.pageInfo.endCursor })).eventsConnection;
    expect([...first.nodes, ...second.nodes].map((row) => row.what)).toEqual(['a', 'b', 'b', 'c']);
  });
});

const sensors = pgTable('sensors', { id: serial().primaryKey() });
const readings = pgTable(
  'readings',
  {
    id: integer().generatedByDefaultAsIdentity(),
    year: integer().notNull(),
    sensorId: integer('sensor_id')
      .notNull()
      .references(() => sensors.id),
    value: integer(),
  },
  (t) => [primaryKey({ columns: [t.id, t.year] })],
);
const logs = pgTable('logs', { year: integer().notNull(), line: text() });
const partitioned = {
  tables: { sensors, readings, logs },
  createTables: false,
  before: `
    create table sensors (id serial primary key);
    create table readings (
      id integer generated by default as identity, year integer not null, sensor_id integer not null references sensors,
      value integer check (value >= 0), primary key (id, year)
    ) partition by list (year);
    create table logs (year integer not null, line text) partition by list (year);
    create table readings_2025 partition of readings for values in (2025);
    create table readings_2026 partition of readings for values in (2026);
    create table logs_2025 partition of logs for values in (2025);
    create table logs_2026 partition of logs for values in (2026);`,
};

// The first rows of two partitions have the same physical address, so nothing may lean on that.
onPostgres('partitioned tables', partitioned, (setup) => {
  const stored = async (app) =>
    (await app.sql('select tableoid::regclass::text, id, value from readings order by id')).map(Object.values);
  const create =
    'mutation { createSensor(data: { readings: { create: [{ year: 2025, value: 1 }, { year: 2026, value: 2 }] } }) { id } }';

  test('rows are created, updated, moved between partitions, saved and deleted', async () => {
    const app = await setup();
    await app.ok(create);
    await app.ok('mutation { updateReading(where: { id: 1, year: 2025 }, data: { value: 10 }) { id } }');
    expect(await stored(app)).toEqual([
      ['readings_2025', 1, 10],
      ['readings_2026', 2, 2],
    ]);
    expect(
      await app.ok('mutation { updateReading(where: { id: 1, year: 2025 }, data: { year: 2026 }) { year value } }'),
    ).toEqual({
      updateReading: { year: 2026, value: 10 },
    });
    await app.ok(
      'mutation { saveSensor(data: { id: 1, readings: [{ id: 1, year: 2026, value: 11 }, { year: 2025, value: 3 }] }) { id } }',
    );
    expect(await stored(app)).toEqual([
      ['readings_2026', 1, 11],
      ['readings_2025', 3, 3],
    ]);
    await app.ok('mutation { deleteReadings(where: { value: { eq: 3 } }) { count } }');
    expect(await stored(app)).toEqual([['readings_2026', 1, 11]]);
  });

  test("a partition's own constraints, and a missing partition, give coded errors", async () => {
    const app = await setup();
    await app.ok(create);
    const failure = (data) => app.fails(`mutation { createReading(data: { sensorId: 1, ${data} }) { id } }`);
    expect(await failure('id: 1, year: 2025')).toMatchObject({ code: 'UNIQUE_VIOLATION' });
    expect(await failure('year: 2025, value: -1')).toMatchObject({ code: 'CHECK_VIOLATION' });
    expect(await failure('year: 1999')).toMatchObject({ code: 'CHECK_VIOLATION' });
  });

  test('rows without a key come back from the right partition', async () => {
    const app = await setup();
    await app.sql(`insert into logs values (2025, 'old')`);
    expect(await app.ok('mutation { createLog(data: { year: 2026, line: "new" }) { line } }')).toEqual({
      createLog: { line: 'new' },
    });
  });
});
