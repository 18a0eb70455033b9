import * as pg from 'drizzle-orm/pg-core';
import { expect, test } from 'vitest';
import { onPostgres } from '../support/index.ts';
import { matrix, raw } from './columns.ts';

const entries = pg.pgTable('entries', {
  id: pg.serial().primaryKey(),
  small: pg.smallint(),
  big: pg.bigint({ mode: 'bigint' }),
  real: pg.real(),
  amount: pg.numeric(),
  price: pg.numeric({ precision: 8, scale: 2 }),
  text: pg.text(),
  code: pg.varchar({ length: 3 }),
  fixed: pg.char({ length: 3 }),
  codes: pg.varchar({ length: 3 }).array(),
  size: pg.text({ enum: ['s', 'm'] }),
  at: pg.timestamp({ withTimezone: true }),
  local: pg.timestamp(),
  day: pg.date(),
  time: pg.time(),
  zoned: pg.time({ withTimezone: true }),
  span: pg.interval(),
  days: pg.interval({ fields: 'day' }),
  uuid: pg.uuid(),
  document: pg.jsonb(),
  bytes: raw('bytea'),
  bits: pg.bit({ dimensions: 4 }),
  grid: matrix(pg.integer()),
  ip: pg.inet(),
  spot: pg.point(),
  email: raw('email'),
});
const schema = { tables: { entries }, before: `create domain email as varchar(8) check (value like '%@%')` };

const NOON = '2026-01-31T12:00:00.000Z';
const UUID = '123e4567-e89b-12d3-a456-426614174000';

/** A field, its value as it is read back, and the ways in which people write it. */
const SPELLINGS: [string, unknown, ...unknown[]][] = [
  ['big', '1234567', 1_234_567, ' 1234567 ', '+1234567', '1,234,567', '1 234 567', '1.234567e6', '1234567.0'],
  ['amount', '-1234.50', '-1,234.50', '-1.234,50', '-1\u00a0234.50', '\u22121234.50', "-1'234.50", '-123450e-2'],
  ['amount', '1234.50', '1\u202f234,50', '１２３４．５０'],
  ['day', '2026-01-31', '２０２６／０１／３１'],
  ['price', '0.50', 0.5, '.5', '0.500', '5E-1'],
  ['at', NOON, '2026-01-31T12:00:00Z', '2026-01-31 12:00', '2026-01-31t13:00+01', '2026-01-31 17:45:00 +0545'],
  ['at', NOON, '2026-02-01T02:00:00+14:00', '20260131T120000Z', '2026/1/31 12:00 PM', '2026-01-31 12:00:00 UTC'],
  ['at', NOON, 'Sat, 31 Jan 2026 12:00:00 GMT', 'Sat Jan 31 2026 08:30:00 GMT-0330 (Newfoundland Standard Time)'],
  ['at', NOON, '2026-01-31T13:00:00+01:00[Europe/Paris]', '2026-01-31T11:59:59.9999999Z'],
  ['local', NOON, '2026-01-31 12:00:00', '2026-01-31T07:00:00-05:00'],
  ['day', '2026-01-31', '2026/01/31', '2026-1-31', '31 January 2026', 'Jan 31, 2026', '2026-01-31T00:00:00.000Z'],
  ['time', '21:30:00', '21:30', '9:30 pm', '9:30PM', '21:30:00.000'],
  ['zoned', '09:30:00+00:00', '09:30', '09:30Z', '9:30 +00'],
  ['span', 'PT1H30M', '90 minutes', '1.5 hours', '01:30', '1h30m', '1 hour and 30 mins', 'pt90m'],
  ['span', 'P-14D', '-P2W', '2 weeks ago'],
  ['uuid', UUID, UUID.toUpperCase(), `{${UUID}}`, UUID.replaceAll('-', ''), `urn:uuid:${UUID}`, ` ${UUID}\n`],
  ['bytes', '+/8=', '-_8', '+/\r\n8=', '\\xfbff', 'data:image/png;base64,+/8='],
  ['fixed', 'a', 'a    '],
];

/** A field, what the message says, and values that must get it. */
const REFUSALS: [string, string, ...unknown[]][] = [
  ['small', 'between -32768 and 32767', 32_768, -32_769],
  ['big', 'between -9223372036854775808 and', '9223372036854775808'],
  ['big', 'Send it as a string', 2 ** 53 + 2],
  ['big', 'such as "1234"', '1.5', '1,234', '1.000', '', '0x10', true],
  ['real', 'between 1e-45 and 3.4e38', 1e39, 1e-50],
  ['amount', 'such as "1234.50"', '1,5', '1,234', '$5', '12%', '(5)', '10²', '', '1.2.3'],
  ['amount', 'Send it as a string', 0.1 + 0.2],
  ['price', 'at most 2 digits after the point', '1.005'],
  ['price', 'at most 6 digits before the point', '1000000'],
  ['price', 'must be finite', 'Infinity'],
  ['text', 'NUL character', 'a\0b', '\ud83d'],
  ['document', 'NUL character', { a: '\0' }, { '\0': 1 }, ['\udc00']],
  ['code', 'at most 3 characters', 'abcd', 'abc ', '😀😀😀😀'],
  ['fixed', 'at most 3 characters', 'abcd'],
  ['codes', 'at most 3 characters', ['abc', 'abcd']],
  ['size', 'one of "s", "m"', 'xl'],
  [
    'at',
    'such as "2026-01-31T09:30:00Z"',
    '01/02/2026',
    '2026-02-30T00:00Z',
    '2026-01-31 25:00',
    'now',
    '1769860800',
    1_769_860_800,
  ],
  ['at', 'such as "2026-01-31T09:30:00Z"', '2026-01-31 12:00 EST', '2026-01-31T12:00[Europe/Paris]', ''],
  ['day', 'such as "2026-01-31"', '01/02/2026', '1.2.26', '2025-02-29', '2026-01-30T23:00:00Z', '46053'],
  ['time', 'such as "09:30"', '25:00', '9', '13:00 pm', '09:30+01'],
  ['span', 'such as "P1DT2H30M"', '90', 'soon', 'P', '1,5 hours'],
  ['days', 'no unit smaller than days', 'P1DT1H'],
  ['uuid', 'must be a UUID', UUID.slice(1), ''],
  ['bytes', 'must be base64', 'a', 'hello world!'],
  ['bits', 'exactly 4 bits', '10101', '1'],
  ['grid', 'inner lists of one length', [[1, 2], [3]], [[]]],
  ['grid', 'list of lists', [[1], null]],
  ['ip', 'inet', '10.0.0.256', 'localhost'],
  ['spot', 'point', '(1,2,3)'],
];

const creating = (field) =>
  `mutation ($data: [EntryCreateInput!]!) { createEntries(data: $data) { nodes { value: ${field} } } }`;

onPostgres('values as people write them', schema, (setup) => {
  test.each(SPELLINGS)('%s takes other spellings of %s', async (field, expected, ...spellings) => {
    const app = await setup();
    const data = [expected, ...spellings].map((value) => ({ [field]: value }));
    expect((await app.ok(creating(field), { data })).createEntries.nodes).toEqual(
      data.map(() => ({ value: expected })),
    );
    expect(await app.sql(`select count(distinct "${field}"::text)::int from entries`)).toEqual([{ count: 1 }]);
  });

  test.each(REFUSALS)('%s refuses with: %s', async (field, reason, ...values) => {
    const app = await setup();
    for (const value of values) {
      const { code, message, inputPath } = await app.fails(creating(field), { data: [{}, { [field]: value }] });
      expect({ value, code, message, inputPath: inputPath?.slice(0, 3) }).toEqual({
        value,
        code: 'INVALID_INPUT',
        message: expect.stringContaining(reason),
        inputPath: ['data', 1, field],
      });
    }
    expect(await app.sql('select id from entries')).toEqual([]);
  });

  test('text that is too long is never cut by an update or a save', async () => {
    const app = await setup();
    await app.sql(`insert into entries (code) values ('abc')`);
    for (const field of [
      'updateEntry(where: { id: 1 }, data: { code: "abcd" })',
      'saveEntry(data: { id: 1, code: "abcd" })',
    ]) {
      expect(await app.fails(`mutation { ${field} { id } }`)).toMatchObject({
        code: 'INVALID_INPUT',
        inputPath: ['data', 'code'],
      });
    }
  });

  test("a domain's own length and check hold", async () => {
    const app = await setup();
    expect(await app.fails(creating('email'), { data: [{ email: 'a@example.com' }] })).toMatchObject({
      code: 'INVALID_INPUT',
    });
    expect(await app.fails(creating('email'), { data: [{ email: 'a' }] })).toMatchObject({ code: 'CHECK_VIOLATION' });
    await app.ok(creating('email'), { data: [{ email: 'a@b.test' }] });
    expect(await app.sql('select email from entries')).toEqual([{ email: 'a@b.test' }]);
    for (const text of ['a@b.testing', 'a']) {
      const error = await app.fails(`{ entries(where: { email: { eq: "${text}" } }) { id } }`);
      expect(error).toMatchObject({ code: 'INVALID_INPUT' });
    }
  });

  test('numbers written in the document keep all their digits', async () => {
    const app = await setup();
    await app.ok('mutation { createEntry(data: { big: 9007199254740993, amount: 0.12345678901234567890 }) { id } }');
    expect(await app.sql('select big, amount from entries')).toEqual([
      { big: '9007199254740993', amount: '0.12345678901234567890' },
    ]);
    expect(
      await app.fails('mutation { createEntry(data: { document: { n: 9007199254740993 } }) { id } }'),
    ).toMatchObject({
      code: 'INVALID_INPUT',
      message: expect.stringContaining('Use a string'),
    });
  });

  test('a value that is only compared need not fit the column, and is not cut or rounded to match', async () => {
    const app = await setup();
    await app.sql(`insert into entries (code, fixed, price, small, bits) values ('abc', 'abc', 1.00, 1, '1010')`);
    const count = async (where) =>
      (await app.ok(`{ entriesAggregate(where: { ${where} }) { count } }`)).entriesAggregate.count;
    for (const where of [
      'code: { eq: "abcd" }',
      'fixed: { in: ["abcd"] }',
      'price: { eq: "1.001" }',
      'bits: { eq: "10101" }',
    ]) {
      expect([where, await count(where)]).toEqual([where, 0]);
    }
    expect(await count('small: { lt: 100000 }, price: { lt: "1.001" }')).toBe(1);
  });

  test('a value that PostgreSQL cannot read is invalid in a filter too', async () => {
    const app = await setup();
    await app.sql(`insert into entries (ip) values ('10.0.0.1')`);
    expect(await app.fails('{ entries(where: { ip: { eq: "nowhere" } }) { id } }')).toMatchObject({
      code: 'INVALID_INPUT',
    });
  });
});
