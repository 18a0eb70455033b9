import { PGlite } from '@electric-sql/pglite';
import { citext } from '@electric-sql/pglite/contrib/citext';
import { sql } from 'drizzle-orm';
import * as pg from 'drizzle-orm/pg-core';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { arrange } from '../../src/cli/embedded/ddl.ts';
import { rebuild } from '../../src/cli/embedded/rebuild.ts';
import { buildModel } from '../../src/model/build.ts';
import { ddlFor } from '../support/index.ts';

let client: PGlite;
beforeAll(async () => {
  client = await PGlite.create({ extensions: { citext } });
});
beforeEach(async () => void (await rebuild(client, { before: [], after: [] }, true)));
afterAll(() => client.close());

const rows = async (text: string) => (await client.exec(text)).at(-1)!.rows;
const apply = async (tables: Record<string, unknown>, allowDataLoss = false) =>
  rebuild(client, arrange(await ddlFor(tables), buildModel({ tables })), allowDataLoss);

const typed = (type: string) => pg.customType({ dataType: () => type })('value');
const things = (columns: Record<string, any>) => ({
  things: pg.pgTable('things', { id: pg.serial('id').primaryKey(), ...columns }),
});

test('the embedded database does without policies, and keys to tables that the schema does not export', async () => {
  const users = pg.pgSchema('auth').table('users', { id: pg.integer('id').primaryKey() });
  const notes = pg.pgTable('notes', { userId: pg.integer('user_id').references(() => users.id) }, () => [
    pg.pgPolicy('own', { to: 'authenticated', using: sql`auth.uid() = user_id` }),
  ]);
  await apply({ notes });
  expect(await rows('insert into notes values (1) returning user_id')).toEqual([{ user_id: 1 }]);
});

describe('when the schema changes, the embedded database', () => {
  test('keeps every value, link and sequence', async () => {
    const schema = (more: object) => {
      const mood = pg.pgEnum('mood', ['sad', 'glad']);
      const parents = pg.pgSchema('app').table('Parents', {
        id: pg.integer('id').primaryKey().generatedAlwaysAsIdentity(),
        moods: mood('moods').array(),
        big: pg.bigint('big', { mode: 'bigint' }),
        ratio: pg.doublePrecision('ratio'),
        at: pg.timestamp('at', { withTimezone: true }),
        json: pg.jsonb('json'),
        value: typed('citext'),
        twice: pg.integer('twice').generatedAlwaysAs(sql`id * 2`),
      });
      const children = pg.pgTable('children', {
        parentId: pg.integer('parent_id').references(() => parents.id),
        value: typed('bytea'),
        ...more,
      });
      const names = pg.pgView('names').as((query) => query.select({ id: parents.id }).from(parents));
      return { mood, parents, children, names };
    };
    await apply(schema({}));
    await rows(`
      insert into app."Parents" (moods, big, ratio, at, json, value)
      values ('{sad,NULL}', 9007199254740993, 0.1::float8 + 0.2::float8, '2030-01-01 00:00:00.123456+05', 'null', 'Aa');
      insert into app."Parents" default values;
      delete from app."Parents" where id = 2;
      insert into children values (1, '\\x00ff')`);
    const dump = 'select p::text, c.value, n.id from app."Parents" p, children c, names n';
    const before = await rows(dump);
    expect(before).toHaveLength(1);

    expect(await apply(schema({ note: pg.text('note') }))).toEqual([]);
    expect(await rows(dump)).toEqual(before);
    expect(await rows('insert into app."Parents" default values returning id')).toEqual([{ id: 3 }]);
    await expect(rows(`insert into children (parent_id, note) values (9, '')`)).rejects.toThrow('foreign key');
  });

  test.each([
    ['integer', '7', 'numeric(10, 2)', '7.00'],
    ['integer', '7', 'text', '7'],
    ['text', '7', 'bigint', '7'],
    ['varchar(9)', 'abc', 'varchar(3)', 'abc'],
    ['json', '{"a":1}', 'jsonb', '{"a": 1}'],
    ['date', '2030-01-31', 'timestamp', '2030-01-31 00:00:00'],
  ])('takes the %s %s over as %s', async (from, value, to, expected) => {
    await apply(things({ value: typed(from) }));
    await rows(`insert into things (value) values ('${value}'), (null)`);
    await apply(things({ value: typed(to) }));
    expect(await rows('select value::text from things order by id')).toEqual([{ value: expected }, { value: null }]);
  });

  test.each([
    ['a dropped column', 'text', 'a', things({}), 'has in things.value'],
    ['a dropped table', 'text', 'a', { others: pg.pgTable('others', { value: typed('text') }) }, 'has in things.'],
    ['rounding', 'numeric(5, 2)', '1.25', things({ value: typed('numeric(5, 1)') }), 'has in things.value'],
    ['a lost time', 'timestamp', '2030-01-31 12:00:00', things({ value: typed('date') }), 'has in things.value'],
    ['a lost zero', 'text', '007', things({ value: typed('integer') }), 'has in things.value'],
    ['a shorter text', 'text', 'abcd', things({ value: typed('varchar(3)') }), 'has in things.value'],
    ['text that is no number', 'text', 'a', things({ value: typed('integer') }), 'do not fit'],
    ['a required column', 'text', 'a', things({ value: typed('text'), b: pg.text('b').notNull() }), 'do not fit'],
  ])('refuses %s and changes nothing', async (_, type, value, changed, message) => {
    await apply(things({ value: typed(type) }));
    await rows(`insert into things (value) values ('${value}')`);
    await expect(apply(changed)).rejects.toThrow(message);
    expect(await rows('select id, value::text from things')).toEqual([{ id: 1, value }]);
    expect(await rows('insert into things default values returning id')).toEqual([{ id: 2 }]);
  });

  test('drops an empty column freely, and a filled one only when allowed', async () => {
    await apply(things({ a: pg.text('a'), b: pg.text('b') }));
    await rows(`insert into things (a) values ('a')`);
    expect(await apply(things({ a: pg.text('a') }))).toEqual([]);
    expect(await apply(things({}), true)).toEqual(['things.a']);
    expect(await rows('select * from things')).toEqual([{ id: 1 }]);
  });

  test('is left alone if the tables are the same', async () => {
    await apply(things({}));
    const identity = `select 'things'::regclass::oid`;
    const before = await rows(identity);
    await apply(things({}));
    expect(await rows(identity)).toEqual(before);
  });
});
