import { describe, expect, test } from 'vitest';
import { uniques } from './fixtures/uniques.ts';
import { CHANGES, suite, tally, times } from './suite.ts';

const list = (data: string) => `updateList(where: { id: 1 }, data: { ${data} })`;
const moves = (...to: number[]) =>
  to.map((position, i) => `{ where: { id: ${i + 1} }, data: { position: ${position} } }`);
const ENTRIES = `select position || title || id from entries where list_id = 1`;

suite('unique values', uniques, (start) => {
  test.each([
    'delete: [{ readerId: 1 }, { readerId: 2 }], create: [{ readerId: 2 }, { readerId: 3 }]',
    'create: [{ reader: { connect: { id: 2 } } }, { readerId: 3 }], deleteMany: {}',
  ])('rows are deleted and created anew with overlapping values: %s', async (verbs) => {
    const t = await start();
    await t.mutate(list(`shares: { ${verbs} }`));
    expect(await t.rows('select id, reader_id from shares')).toEqual([
      [101, 2],
      [102, 3],
    ]);
  });

  describe('positions keep their rows and children when they are', () => {
    test.each([
      ['swapped', `update: [${moves(2, 1)}]`, '1b2 2a1 3c3'],
      ['reversed', `update: [${moves(3, 2, 1)}]`, '1c3 2b2 3a1'],
      ['rotated', `update: [${moves(2, 3, 1)}]`, '1c3 2a1 3b2'],
      ['shifted', `update: [${moves(2, 3, 4)}]`, '2a1 3b2 4c3'],
      [
        'swapped by the very key that changes',
        'update: [{ where: { position: 1 }, data: { position: 2 } }, { where: { position: 2 }, data: { position: 1 } }]',
        '1b2 2a1 3c3',
      ],
      [
        'shifted by an increment to make room',
        'create: [{ position: 1, title: "n" }], updateMany: [{ where: {}, data: { _inc: { position: 1 } } }]',
        '1n101 2a1 3b2 4c3',
      ],
      ['replaced', 'replace: [{ id: 3, position: 1 }, { id: 1, position: 2 }, { id: 2, position: 3 }]', '1c3 2a1 3b2'],
    ])('%s', async (_, verbs, outcome) => {
      const t = await start();
      await t.mutate(list(`entries: { ${verbs} }`));
      expect((await t.rows(ENTRIES)).join(' ')).toBe(outcome);
      expect(await t.rows('select entry_id from remarks')).toEqual([1, 2, 3]);
    });
  });

  test('a gap is closed after a delete, and a bulk update shifts too', async () => {
    const t = await start();
    await t.mutate(
      list(
        'entries: { delete: [{ id: 1 }], updateMany: [{ where: { position: { gt: 1 } }, data: { _inc: { position: -1 } } }] }',
      ),
    );
    expect(await t.rows(ENTRIES)).toEqual(['1b2', '2c3']);
    await t.mutate('updateEntries(where: { listId: { eq: 1 } }, data: { _inc: { position: 1 } })');
    expect(await t.rows(ENTRIES)).toEqual(['2b2', '3c3']);
  });

  test('a thousand positions are reversed, and each row counts once', async () => {
    const t = await start();
    await t.sql(`insert into entries select 1000 + n, 2, n + 1, '' from generate_series(1, 1000) n`);
    const data = times(1000, (n) => ({ id: 1000 + n, position: 1002 - n }));
    const { changes } = await t.mutate(`saveEntries(data: $data) { ${CHANGES} }`, { data });
    expect(tally(changes)).toEqual({ Entry: { updated: 1000 } });
    expect(await t.rows('select distinct id + position from entries where id > 1000')).toEqual([2002]);
  });

  test('rows trade places between two parents', async () => {
    const t = await start();
    await t.mutate(
      'saveLists(data: [{ id: 1, entries: [{ id: 4 }, { id: 2 }, { id: 3 }] }, { id: 2, entries: [{ id: 1 }] }])',
    );
    expect(await t.rows(ENTRIES)).toEqual(['1d4', '2b2', '3c3']);
    expect(await t.rows('select id from entries where list_id = 2')).toEqual([1]);
  });

  test('parts of a primary key are swapped and shifted', async () => {
    const t = await start();
    await t.mutate(
      list(
        'steps: { update: [{ where: { number: 1 }, data: { number: 2 } }, { where: { number: 2 }, data: { number: 1 } }] }',
      ),
    );
    expect(await t.rows('select number || title from steps')).toEqual(['1b', '2a', '3c']);
    await t.mutate(
      list(
        'steps: { updateMany: [{ where: {}, data: { _inc: { number: 1 } } }], create: [{ number: 1, title: "n" }] }',
      ),
    );
    expect(await t.rows('select number || title from steps')).toEqual(['1n', '2b', '3a', '4c']);
  });

  test('a saved new row takes the position of one that moves down', async () => {
    const t = await start();
    await t.mutate(`saveList(data: { id: 1, entries: [
      { position: 1, title: "n" }, { id: 1, position: 2 }, { id: 2, position: 3 }, { id: 3, position: 4 }] })`);
    expect(await t.rows(ENTRIES)).toEqual(['1n101', '2a1', '3b2', '4c3']);
    expect(await t.rows('select entry_id from remarks')).toEqual([1, 2, 3]);
  });

  test('a saved row with a null id takes the position of one left out, but not its id or children', async () => {
    const t = await start();
    await t.mutate(
      'saveList(data: { id: 1, entries: [{ id: null, position: 1, title: "n" }, { id: 2 }, { position: 3, title: "C" }] })',
    );
    expect(await t.rows(ENTRIES)).toEqual(['1n101', '2b2', '3C3']);
    expect(await t.rows('select entry_id from remarks')).toEqual([2, 3]);
  });

  test.each(['email', 'code', 'nickname', 'day', 'at', 'token', 'share', 'tiny', 'handle'])(
    'two rows swap their %s',
    async (column) => {
      const t = await start();
      const stored = () => t.rows(`select array_agg(${column} order by id) from seats`);
      const [[first, second]] = await stored();
      const { seats } = await t.ok(`{ seats { ${column} } }`);
      await t.mutate('saveSeats(data: $data)', {
        data: [
          { id: 1, ...seats[1] },
          { id: 2, ...seats[0] },
        ],
      });
      expect(await stored()).toEqual([[second, first]]);
    },
  );

  test.each(['{ id: 2, email: "a@x" }, { id: 1, email: "c@x" }', '{ id: 1, email: "c@x" }, { id: 2, email: "a@x" }'])(
    'a value moves from one row to another: %s',
    async (rows) => {
      const t = await start();
      await t.mutate(`saveSeats(data: [${rows}])`);
      expect(await t.rows('select id || email from seats')).toEqual(['1c@x', '2a@x']);
    },
  );

  test.each([
    '{ id: 2, isOwner: true }, { id: 1, isOwner: false }',
    '{ id: 1, isOwner: false }, { id: 2, isOwner: true }',
  ])('a flag under a partial unique index moves: %s', async (rows) => {
    const t = await start();
    await t.mutate(`saveShares(data: [${rows}])`);
    expect(await t.rows('select id from shares where is_owner')).toEqual([2]);
    await t.mutate('saveShares(data: [{ id: 1, isOwner: true }, { id: 2, isOwner: false }])');
    expect(await t.rows('select id from shares where is_owner')).toEqual([1]);
  });

  test.each([
    ['{ id: 1, side: away }, { id: 2, side: home }', 'data.1.side', /one_a_side.*deferrable/is],
    ['{ id: 1, rank: 2 }, { id: 2, rank: 1 }', 'data.1.rank', /one_a_rank.*deferrable/is],
  ])('with no temporary value, the error names the constraint and the way out: %s', async (rows, path, message) => {
    const t = await start();
    await t.refuses(`saveRivals(data: [${rows}])`, 'UNIQUE_VIOLATION', path, message);
  });

  test('that way out works', async () => {
    const t = await start();
    await t.mutate('saveRivals(data: [{ id: 1, lane: 2 }, { id: 2, lane: 1 }])');
    expect(await t.rows('select id from rivals where lane = 1')).toEqual([2]);
  });

  test('a constraint that has another name in the database is still told by its field', async () => {
    const t = await start();
    const mutation = 'saveSeats(data: [{ id: 1, nickname: "x" }, { id: 2, nickname: "x" }])';
    expect((await t.failure(mutation)).inputPath).toEqual(['data', expect.any(Number), 'nickname']);
  });

  test('values that still collide in the end are refused', async () => {
    const t = await start();
    await t.refuses(
      list(`entries: { update: [${moves(2, 3)}] }`),
      'UNIQUE_VIOLATION',
      'data.entries.update.1.data.position',
      /position/,
    );
    await t.refuses('saveShares(data: [{ id: 2, isOwner: true }])', 'UNIQUE_VIOLATION', 'data.0.isOwner');
    await t.refuses('saveSeat(data: { id: 2, handle: "ANN" })', 'UNIQUE_VIOLATION', 'data.handle', /handle/);
    await t.refuses(
      list(`entries: { update: [${moves(2, 0)}] }`),
      'CHECK_VIOLATION',
      'data.entries.update.1.data.position',
      /position_positive/,
    );
  });
});
