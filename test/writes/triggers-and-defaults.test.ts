import { describe, expect, test } from 'vitest';
import { automatic } from './fixtures/automatic.ts';
import { CHANGES, suite, tally } from './suite.ts';

suite('what the database does by itself', automatic, (start) => {
  describe('a trigger', () => {
    test('adds children, and the result shows them', async () => {
      const t = await start();
      const { cards } = await t.mutate(
        'createBoard(data: { name: "Home", cards: { create: [{ title: "mine" }] } }) { cards { title } }',
      );
      expect(cards.map(({ title }) => title).sort()).toEqual(['FIRST OF HOME', 'MINE']);
    });

    test("changes a row's unique value, and its children still find it", async () => {
      const t = await start();
      const { nodes } = await t.mutate(`saveCards(data: [
        { title: "b", ticks: [{ label: "of b" }] }, { title: "a", ticks: [{ label: "of a" }] }, { id: 1, title: "uno" }
      ]) { nodes { title ticks { label } } }`);
      expect(nodes).toEqual([
        { title: 'B', ticks: [{ label: 'of b' }] },
        { title: 'A', ticks: [{ label: 'of a' }] },
        { title: 'UNO', ticks: [] },
      ]);
    });

    test('skips a row, and no other row is mistaken for it', async () => {
      const t = await start();
      const result = await t.mutate(`createCards(data: [
        { title: "a", ticks: { create: [{ label: "of a" }] } }, { title: "skip" }, { title: "b", ticks: { create: [{ label: "of b" }] } }
      ]) { nodes { title } ${CHANGES} }`);
      expect(result.nodes).toEqual([{ title: 'A' }, { title: 'B' }]);
      expect(tally(result.changes).Card.created).toBe(2);
      expect(await t.rows(`select title || ' ' || label from cards c join ticks on c.id = card_id`)).toEqual([
        'A of a',
        'B of b',
      ]);
    });

    test('skips a row that has children, and nothing is stored', async () => {
      const t = await start();
      const mutation = 'createCards(data: [{ title: "a" }, { title: "skip", ticks: { create: [{}] } }])';
      await t.refuses(mutation, 'CHECK_VIOLATION', 'data.1', /trigger/);
    });

    test('skips an update or a delete, which is then not counted', async () => {
      const t = await start();
      const saved = await t.mutate(`saveCards(data: [{ id: 1, title: "skip" }]) { nodes { title } ${CHANGES} }`);
      expect(saved.nodes).toEqual([{ title: 'ONE' }]);
      expect(tally(saved.changes).Card?.updated).toBeUndefined();
      const deleted = await t.mutate(`deleteCards(where: { boardId: { eq: 1 } }) { ${CHANGES} }`);
      expect(tally(deleted.changes).Card.deleted).toBe(1);
      expect(await t.rows('select title from cards')).toEqual(['KEEP']);
    });

    test.each(['refuse', 'check'])('raises an error on "%s", whose text the client does not see', async (title) => {
      const t = await start();
      const error = await t.failure(`createBoard(data: { name: "Home", cards: { create: [{ title: "${title}" }] } })`);
      expect(error).toMatchObject({ code: 'CHECK_VIOLATION', inputPath: ['data', 'cards', 'create', 0] });
      expect(JSON.stringify(error)).not.toMatch(/secret/);
    });
  });

  test('a foreign key sets null or restricts on delete', async () => {
    const t = await start();
    await t.mutate('deleteBoard(where: { id: 1 })');
    expect(await t.rows('select board_id from cards')).toEqual([null, null]);
    await t.refuses('deleteArticle(where: { id: "a" })', 'FOREIGN_KEY_VIOLATION', 'where', /comments/);
  });

  test("onDelete: 'cascade' deletes where a foreign key would set null or restrict", async () => {
    const cascade = { onDelete: 'cascade' };
    const t = await start({
      entities: { boards: { relations: { cards: cascade } }, articles: { relations: { comments: cascade } } },
    });
    await t.sql(`update cards set title = 'TWO' where id = 2`);
    await t.ok('mutation { deleteBoard(where: { id: 1 }) { id } deleteArticle(where: { id: "a" }) { id } }');
    expect(await t.rows('select title from cards union select body from comments')).toEqual([]);
  });

  test.each(['', '@dryRun'])('a constraint that waits for the commit fails a mutation %s', async (directive) => {
    const t = await start();
    const error = await t.failure(`mutation ${directive} { createPin(data: { boardId: 9 }) { id } }`);
    expect(error.code).toBe('FOREIGN_KEY_VIOLATION');
  });

  describe('defaults', () => {
    test('$defaultFn gives each row a key of its own, which reaches its children', async () => {
      const t = await start();
      await t.mutate(`createArticles(data: [
        { title: "x", comments: { create: [{ body: "x" }, { body: "x" }] } }, { title: "y", comments: { create: [{ body: "y" }] } }])`);
      const stored = `select title || body from articles a join comments on a.id = article_id where a.id like 'article-%'`;
      expect(await t.rows(stored)).toEqual(['xx', 'xx', 'yy']);
    });

    test('$onUpdate applies to rows that change, unless a value is given', async () => {
      const t = await start();
      const { nodes } = await t.mutate(`saveArticles(data: [
        { id: "a", title: "Old", meta: { a: 1 } }, { id: "b", title: "New" }, { id: "c", title: "Made" }
      ]) { nodes { touched edits length } }`);
      expect(nodes).toEqual([
        { touched: 'never', edits: 0, length: 3 },
        { touched: 'touched', edits: 1, length: 3 },
        { touched: 'never', edits: 0, length: 4 },
      ]);
      const given = await t.mutate('updateArticle(where: { id: "a" }, data: { touched: "mine" }) { touched edits }');
      expect(given).toEqual({ touched: 'mine', edits: 1 });
    });

    test('$onUpdate applies to a row that is read, edited and saved with its old stamp', async () => {
      const t = await start();
      const { article } = await t.ok('{ article(where: { id: "a" }) { id title length touched edits } }');
      const saved = await t.mutate('saveArticle(data: $data) { length touched edits }', {
        data: { ...article, title: 'Newer' },
      });
      expect(saved).toEqual({ length: 5, touched: 'touched', edits: 1 });
    });

    test('a key that the database draws at random does not come back in a save', async () => {
      const t = await start();
      const mutation = 'saveComment(data: { id: "00000000-0000-4000-8000-000000000009", articleId: "a" })';
      await t.refuses(mutation, 'NOT_FOUND', 'data');
    });
  });

  describe('keys match as PostgreSQL compares them', () => {
    test.each([
      'id: "9007199254740993"',
      'login: "ANN"',
      'code: "ab "',
      'token: "AAAAAAAA-0000-4000-8000-000000000001"',
      'rate: "1.5"',
      'at: "2026-01-01T01:00:00.000001+01:00"',
    ])('%s', async (key) => {
      const t = await start();
      await t.mutate(`createPayment(data: { account: { connect: { ${key} } } })`);
      await t.mutate(`saveAccount(data: { ${key}, note: "found" })`);
      const stored = 'select a.id::text, note from accounts a join payments on a.id = account_id';
      expect(await t.rows(stored)).toEqual([['9007199254740993', 'found']]);
    });

    test('two spellings of one new key are one row', async () => {
      const t = await start();
      const payment = (at: string) => `{ account: { connectOrCreate: { where: { at: "${at}" }, create: { id: 5 } } } }`;
      await t.mutate(
        `createPayments(data: [${payment('2026-02-01T00:00:00Z')}, ${payment('2026-02-01 01:00:00+01:00')}])`,
      );
      expect(await t.written()).toEqual({ 'insert accounts': 1, 'insert payments': 2 });
    });
  });
});
