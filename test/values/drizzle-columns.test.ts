import { eq, sql } from 'drizzle-orm';
import * as pg from 'drizzle-orm/pg-core';
import { expect, test } from 'vitest';
import { fieldsOf } from '../model/shape.ts';
import { onEveryDriver } from '../support/index.ts';

let calls = 0;
const WHEN = new Date('2026-01-31T09:30:00.123Z');

const filled = pg.pgTable('filled', {
  id: pg.integer().primaryKey().generatedAlwaysAsIdentity({ startWith: 10 }),
  ticket: pg.bigint({ mode: 'bigint' }).generatedByDefaultAsIdentity(),
  title: pg.text(),
  shout: pg.text().generatedAlwaysAs(sql`upper(title)`),
  plain: pg.text().notNull().default("it's a default"),
  createdAt: pg
    .timestamp()
    .notNull()
    .$defaultFn(() => WHEN),
  day: pg.date({ mode: 'date' }).$defaultFn(() => WHEN),
  big: pg.bigint({ mode: 'bigint' }).$defaultFn(() => 2n ** 60n + 1n),
  options: pg.jsonb().$defaultFn(() => ({ list: ['a', 1] })),
  tags: pg
    .text()
    .array()
    .$defaultFn(() => ['a "b"', 'c,d']),
  spot: pg.point({ mode: 'xy' }).$defaultFn(() => ({ x: 1, y: 2 })),
  worked: pg.integer().$defaultFn(() => sql`6 * ${7}`),
  both: pg
    .text()
    .default('database')
    .$defaultFn(() => 'function'),
  touchedAt: pg.timestamp({ withTimezone: true }).$onUpdate(() => WHEN),
  state: pg
    .text()
    .default('new')
    .$onUpdate(() => 'edited'),
  edits: pg
    .integer()
    .default(1)
    .$onUpdate((): any => sql`${filled.edits} + 1`),
});

const folders = pg.pgTable('folders', {
  id: pg
    .text()
    .primaryKey()
    .$defaultFn(() => `id-${++calls}`),
});
const sheets = pg.pgTable('sheets', {
  id: pg.uuid().primaryKey().defaultRandom(),
  folderId: pg
    .text()
    .notNull()
    .references(() => folders.id),
  label: pg
    .text()
    .notNull()
    .$defaultFn(() => `id-${++calls}`),
});

const custom = (dataType: string, toDriver, fromDriver) =>
  pg.customType({ dataType: () => dataType, toDriver, fromDriver });
const reverse = (text: string) => [...text].reverse().join('');
const mirrored = custom('varchar(5)', reverse, reverse);
const mapped = pg.pgTable('mapped', {
  id: pg.serial().primaryKey(),
  word: mirrored().unique(),
  words: mirrored().array(),
  euros: custom(
    'integer',
    (euros) => Math.round(euros * 100),
    (cents) => cents / 100,
  )(),
  flag: custom('smallint', Number, Boolean)(),
  list: custom(
    'text',
    (list) => list.join('|'),
    (text) => text.split('|'),
  )(),
  seen: custom(
    'bigint',
    (date) => String(date.getTime()),
    (text) => new Date(Number(text)),
  )(),
  hex: custom(
    'bytea',
    (hex) => Buffer.from(hex, 'hex'),
    (bytes) => Buffer.from(bytes).toString('hex'),
  )(),
  document: custom('jsonb', JSON.stringify, undefined)(),
  filledIn: mirrored().$defaultFn(() => 'abc'),
});

onEveryDriver('columns behave as in Drizzle', { tables: { filled, folders, sheets, mapped } }, (setup) => {
  const stored = async (app, table, without = 'id') =>
    (await app.sql(`select to_jsonb(t) - '{${without}}'::text[] as row from ${table} t order by id`)).map(
      ({ row }) => row,
    );

  test("a created and then updated row is stored as Drizzle's own insert and update store it", async () => {
    const app = await setup();
    await app.db.insert(filled).values({ title: 'a' });
    await app.ok('mutation { createFilled(data: { title: "a" }) { id } }');
    const [inserted, created] = await stored(app, 'filled', 'id,ticket');
    expect(created).toEqual(inserted);
    expect(created).toMatchObject({ shout: 'A', worked: 42, both: 'function', state: 'new', edits: 1 });

    await app.db.update(filled).set({ title: 'b' }).where(eq(filled.id, 10));
    await app.ok('mutation { updateFilled(where: { id: 11 }, data: { title: "b" }) { id } }');
    const [byDrizzle, byApi] = await stored(app, 'filled', 'id,ticket');
    expect(byApi).toEqual(byDrizzle);
    expect(byApi).toMatchObject({ shout: 'B', state: 'edited', edits: 2 });
  });

  test('a given value or null wins over every kind of default, row by row', async () => {
    const app = await setup();
    const given = { ticket: '500', plain: 'x', both: null, worked: 1, touchedAt: null, state: null };
    const { createFilleds: result } = await app.ok(
      `mutation ($data: [FilledCreateInput!]!) { createFilleds(data: $data) { nodes { id ${Object.keys(given)} } } }`,
      { data: [given, {}] },
    );
    expect(result.nodes).toEqual([
      { id: 10, ...given },
      {
        id: 11,
        ticket: '1',
        plain: "it's a default",
        both: 'function',
        worked: 42,
        touchedAt: WHEN.toISOString(),
        state: 'new',
      },
    ]);
    expect(
      await app.ok('mutation { updateFilled(where: { id: 10 }, data: { state: "mine" }) { state edits } }'),
    ).toEqual({
      updateFilled: { state: 'mine', edits: 2 },
    });
  });

  test('$onUpdate does not fire for a row that is saved back unchanged, generated columns and all', async () => {
    const app = await setup();
    await app.db.insert(filled).values({ title: 'a' });
    const before = await stored(app, 'filled');
    const [data] = (await app.ok(`{ filleds { ${fieldsOf(app.api, 'Filled')} } }`)).filleds;
    const save = 'mutation ($data: FilledSaveInput!) { saveFilled(data: $data) { shout state edits } }';
    await app.ok(save, { data });
    expect(await stored(app, 'filled')).toEqual(before);
    // The client only echoes the old values of these columns, which must not hold them still.
    expect(await app.ok(save, { data: { ...data, title: 'b' } })).toEqual({
      saveFilled: { shout: 'B', state: 'edited', edits: 2 },
    });
  });

  test('columns that are always generated cannot be given', async () => {
    const { api } = await setup();
    for (const input of ['FilledCreateInput', 'FilledUpdateInput']) {
      expect(fieldsOf(api, input).filter((name) => ['id', 'ticket', 'shout'].includes(name))).toEqual(['ticket']);
    }
  });

  test('$defaultFn runs once for each new row, and a key from it reaches the children', async () => {
    const app = await setup();
    calls = 0;
    await app.ok(
      'mutation { createFolders(data: [{ sheets: { create: [{}, {}] } }, { sheets: { create: [{}] } }]) { count } }',
    );
    const rows = await app.sql('select count(distinct label)::int from sheets group by "folderId" order by 1');
    expect(rows).toEqual([{ count: 1 }, { count: 2 }]);
    expect(calls).toBe(5);
  });

  const values = {
    word: 'abc',
    words: ['a"b', 'cd'],
    euros: 12.34,
    flag: true,
    list: ['x', 'y'],
    document: { a: [1] },
    hex: 'ff00',
  };
  const shown = { ...values, seen: WHEN.toISOString(), filledIn: 'abc' };

  test('a custom type is read through fromDriver, and compared through toDriver', async () => {
    const app = await setup();
    await app.sql(
      `insert into mapped values (1, 'cba', '{"b\\"a",dc}', 1234, 1, 'x|y', ${WHEN.getTime()}, '\\xff00', '{"a": [1]}', 'cba')`,
    );
    const fields = app.api.schema.getType('Mapped').getFields();
    expect(['word', 'words', 'euros', 'flag', 'list', 'seen'].map((name) => String(fields[name].type))).toEqual([
      'String',
      '[String]',
      'Float',
      'Boolean',
      'JSON',
      'DateTime',
    ]);
    expect(
      await app.ok(`{
        mapped(where: { word: "abc" }) { ${Object.keys(shown)} }
        mappeds(where: { euros: { gt: 12.33 }, flag: { eq: true }, words: { has: "cd" } }) { id }
      }`),
    ).toEqual({ mapped: shown, mappeds: [{ id: 1 }] });
  });

  test('a custom type is written through toDriver, and refused where that fails or overflows', async () => {
    const app = await setup();
    const create = `mutation ($data: MappedCreateInput!) { createMapped(data: $data) { ${Object.keys(shown)} } }`;
    expect(await app.ok(create, { data: { ...values, seen: shown.seen } })).toEqual({ createMapped: shown });
    expect(await stored(app, 'mapped')).toEqual([
      {
        ...{ word: 'cba', words: ['b"a', 'dc'], euros: 1234, flag: 1, list: 'x|y' },
        ...{ seen: WHEN.getTime(), hex: '\\xff00', document: { a: [1] }, filledIn: 'cba' },
      },
    ]);
    for (const [field, value] of [
      ['list', 5],
      ['word', 'abcdef'],
      ['euros', 1e9],
    ] as const) {
      expect(await app.fails(create, { data: { [field]: value } })).toMatchObject({
        code: 'INVALID_INPUT',
        inputPath: ['data', field],
      });
    }
  });
});
