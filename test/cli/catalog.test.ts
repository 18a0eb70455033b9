import { sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import * as pg from 'drizzle-orm/pg-core';
import { parse, validate } from 'graphql';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { compareWithDatabase } from '../../src/cli/catalog/compare.ts';
import { toDrizzleTables } from '../../src/cli/catalog/introspect.ts';
import { readCatalog } from '../../src/cli/catalog/read.ts';
import { sampleOperations } from '../../src/cli/samples.ts';
import { createApi } from '../../src/index.ts';
import { buildModel } from '../../src/model/build.ts';
import { clientFor, createDatabase, ddlFor } from '../support/index.ts';

let store: Awaited<ReturnType<typeof createDatabase>>;
beforeAll(async () => {
  store = await createDatabase();
});
beforeEach(async () => void (await store.sql('drop schema if exists public, crm cascade; create schema public')));
afterAll(() => store.close());

const findings = async (tables: object) =>
  (await compareWithDatabase(buildModel({ tables }), store.sql)).map(({ kind, message }) => `${kind}: ${message}`);

describe('comparing a schema with its database', async () => {
  const size = pg.pgEnum('size', ['s', 'm']);
  const makers = pg.pgTable('makers', {
    id: pg.bigint('id', { mode: 'number' }).primaryKey().generatedAlwaysAsIdentity(),
    code: pg.char('code', { length: 3 }).unique(),
    token: pg.uuid('token').defaultRandom(),
  });
  const items = pg.pgTable(
    'items',
    {
      id: pg.serial('id').primaryKey(),
      makerId: pg.bigint('maker_id', { mode: 'number' }).references(() => makers.id, { onDelete: 'cascade' }),
      name: pg.varchar('name', { length: 20 }).notNull(),
      price: pg.numeric('price', { precision: 8, scale: 2 }).default('0'),
      size: size('size'),
      tags: pg.text('tags').array().default([]),
      seen: pg.timestamp('seen', { precision: 3, withTimezone: true }).defaultNow(),
      wait: pg.interval('wait'),
      local: pg.text('local').$defaultFn(() => 'x'),
      twice: pg.integer('twice').generatedAlwaysAs(sql`id * 2`),
    },
    (table) => [pg.index('by_maker').on(table.makerId), pg.uniqueIndex('by_name').on(sql`lower(${table.name})`)],
  );
  const tables = { size, makers, items };
  const ddl = (await ddlFor(tables)).join(';');

  test('finds nothing in what drizzle-kit made', async () => {
    await store.sql(ddl);
    expect(await findings(tables)).toEqual([]);
  });

  test.each([
    ['drop table items', 'missing: table items does not exist'],
    ['alter table items drop wait', 'missing: column items.wait does not exist'],
    ['alter table items add extra text', 'warning: column items.extra is not in the schema'],
    ['alter table items add extra text not null', 'drift: column items.extra needs a value'],
    ['alter table items alter name type text', 'drift: column items.name is text in the database'],
    ['alter table items alter name type varchar(9)', 'drift: column items.name is character varying(9)'],
    ['alter table items alter price type numeric(8, 3)', 'drift: column items.price is numeric(8,3)'],
    ['alter table items alter name drop not null', 'drift: column items.name is NOT NULL in the schema only'],
    ['alter table items alter price drop default', 'drift: column items.price has a default in the schema only'],
    [`alter type size add value 'l'`, 'drift: column items.size takes (s, m, l) in the database and (s, m)'],
    ['alter table items drop constraint items_pkey', 'drift: items (id) is unique in the schema only'],
    ['create unique index on items (size, name)', 'drift: items (size, name) is unique in the database only'],
    ['alter table makers drop constraint makers_pkey cascade, add primary key (id)', 'drift: foreign key items'],
    [
      'alter table makers drop constraint makers_pkey cascade, add primary key (id); ' +
        'alter table items add foreign key (maker_id) references makers',
      'drift: foreign key items (maker_id) has onDelete "no action" in the database and "cascade" in the schema',
    ],
    [
      'drop index by_maker; create index on items (name, maker_id)',
      'warning: foreign key items (maker_id) has no index: create index on public.items (maker_id);',
    ],
  ])('notices: %s', async (change, finding) => {
    await store.sql(`${ddl}; ${change}`);
    expect(await findings(tables)).toEqual([expect.stringContaining(finding)]);
  });
});

describe('introspection', () => {
  const DATABASE = `
    create schema crm;
    create type crm."Stage" as enum ('new lead', 'won');
    create domain email as varchar(40) check (value like '%@%');
    create table "Teams" ("ID" uuid primary key default gen_random_uuid(), "Team name" text not null unique);
    create table crm.deals (
      team_id uuid references "Teams" on delete cascade, no smallint, stage crm."Stage" not null default 'won',
      stages crm."Stage"[], contact email, amount numeric(12, 2), big bigint generated always as identity,
      grid integer[][], doc jsonb, raw bytea, at timestamptz, span interval, host inet, code char(2),
      next_no integer generated always as (no + 1) stored, primary key (team_id, no));
    create unique index on crm.deals (lower(contact)) where no > 0;
    create table events (id bigserial, day date, note text, primary key (id, day)) partition by range (day);
    create table all_events partition of events default;
    create view deal_counts as select count(*) as total from crm.deals`;

  async function introspect() {
    await store.sql(DATABASE);
    const tables = toDrizzleTables((await readCatalog(store.sql)).filter(({ auxiliary }) => !auxiliary));
    const db = drizzle(store.url);
    onTestFinished(() => db.$client.end());
    return { tables, api: createApi({ db, tables, access: 'public', log: 'errors' }) };
  }

  test('gives tables that match their database', async () => {
    const { tables } = await introspect();
    expect(Object.keys(tables).sort()).toEqual(['dealCounts', 'deals', 'events', 'teams']);
    expect(await findings(tables)).toEqual([]);
  });

  test('writes and reads every type exactly', async () => {
    const { api } = await introspect();
    const deal = {
      no: 1,
      stages: ['won', null],
      contact: 'a@example.com',
      amount: '10.50',
      grid: [[1], [2]],
      doc: { a: '1' },
      raw: 'AP8=',
      at: '2030-01-31T12:00:00.123456Z',
      span: 'P1D',
      host: '127.0.0.1',
      code: 'GB',
    };
    const { createTeam } = await clientFor(api).ok(
      `mutation ($deal: DealCreateInput!) {
        createTeam(data: { teamName: "A", deals: { create: [$deal] } }) { deals { ${Object.keys(deal)} stage big nextNo } }
      }`,
      { deal },
    );
    expect(createTeam.deals).toEqual([{ ...deal, stage: 'won', big: '1', nextNo: 2 }]);
    expect(await store.sql('select amount, doc from crm.deals')).toEqual([{ amount: '10.50', doc: { a: '1' } }]);
    expect(await clientFor(api).ok('{ dealCounts { total } }')).toEqual({ dealCounts: [{ total: '1' }] });
  });

  test('opens GraphiQL on operations that run and keep nothing', async () => {
    const { api, tables } = await introspect();
    const text = sampleOperations(buildModel({ tables }), api.schema)!;
    expect(validate(api.schema, parse(text))).toEqual([]);
    const [read, write] = text.split('\n\n');
    expect(await clientFor(api).ok(read!)).toEqual({ teams: [] });
    expect((await clientFor(api).ok(write!)).createTeam.deals).toHaveLength(1);
    expect(await store.sql('select from "Teams"')).toEqual([]);
  });
});
