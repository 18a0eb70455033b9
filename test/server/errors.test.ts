import { GraphQLError } from 'graphql';
import { expect, it, vi } from 'vitest';
import { WritesetError } from '../../src/index.ts';
import { onPostgres } from '../support/index.ts';
import { anOrder, CREATE_ORDER, logbook, outcome, post, schema } from './fixture.ts';

const fieldThat = (resolve: () => unknown, type = 'string') => ({
  extend: ({ builder }: any) => builder.queryField('mine', (t: any) => t[type]({ resolve })),
});
const throws = (error: unknown) => () => {
  throw error;
};

onPostgres('errors', schema, (setup) => {
  it.each([
    ['{ orders {', undefined],
    ['{ orders { nope } }', undefined],
    ['{ orders(where: { id: { eq: "one" } }) { id } }', ['where', 'id', 'eq']],
    ['{ orders(where: { OR: [{}, { nope: 1 }] }) { id } }', ['where', 'OR', 1, 'nope']],
    ['{ orders(where: { placedAt: { lt: "01/02/2026" } }) { id } }', ['where', 'placedAt', 'lt']],
    ['{ orders(where: { placedAt: { in: ["2026-01-02", "soon"] } }) { id } }', ['where', 'placedAt', 'in', 1]],
    ['mutation { createTags(data: [{ name: "a" }, {}]) { count } }', ['data', 1, 'name']],
  ])('code a faulty document, the second time too: %s', async (query, inputPath) => {
    const { api } = await setup();
    for (const _ of [1, 2]) {
      const answer = await outcome(api.fetch(post({ query })));
      expect([answer.status, answer.code, answer.inputPath]).toEqual([400, 'INVALID_INPUT', inputPath]);
      expect(answer.errors[0].locations).toHaveLength(1);
    }
  });

  it.each([
    ['a throw in a resolver', (error: Error) => fieldThat(throws(error)), 200],
    ['a throw in `context`', (error: Error) => ({ ...fieldThat(() => ''), context: throws(error) }), 500],
    ['a throw in `db`', (error: Error) => ({ ...fieldThat(() => ''), db: throws(error) }), 500],
    ['a throw in a plugin', (error: Error) => ({ plugins: [{ onRequest: throws(error) }] }), 500],
  ])('hide %s behind an id that the log has too', async (_, options, status) => {
    for (const error of [new Error('the secret'), new DOMException('the secret', 'TimeoutError')]) {
      const book = logbook();
      const { api } = await setup({ ...options(error), log: book.log });
      const answer = await outcome(api.fetch(post({ query: '{ mine }' })));
      expect(answer).toMatchObject({ status, code: 'INTERNAL' });
      expect(JSON.stringify(answer.errors)).not.toMatch(/secret/);
      expect(answer.message).toContain(answer.errorId);
      expect(book.errors()).toMatchObject([{ errorId: answer.errorId, message: 'the secret' }]);
      expect(book.requests()).toMatchObject([{ status, codes: ['INTERNAL'], errorIds: [answer.errorId] }]);
    }
  });

  it('hide a result that does not fit its type', async () => {
    const { fails } = await setup({ ...fieldThat(() => 'the secret', 'int'), log: false });
    expect(await fails('{ mine }')).toMatchObject({ code: 'INTERNAL', message: expect.not.stringMatching(/secret/) });
  });

  it('hide SQL when the database is not as the schema says', async () => {
    const book = logbook();
    const { sql, request } = await setup({ log: book.log });
    await sql('alter table tags rename to labels');
    const { errors } = await request('{ tags { id } orders { id } }').finally(() =>
      sql('alter table labels rename to tags'),
    );
    expect(errors[0].extensions.code).toBe('INTERNAL');
    expect(errors[0].message).not.toMatch(/relation|select/);
    expect(book.errors()).toMatchObject([{ sqlState: '42P01', message: expect.stringContaining('tags') }]);
  });

  it('pass on what is thrown for the client', async () => {
    const own = new GraphQLError('Sold out.', { extensions: { code: 'SOLD_OUT' } });
    expect(await (await setup(fieldThat(throws(own)))).fails('{ mine }')).toMatchObject({
      message: 'Sold out.',
      code: 'SOLD_OUT',
      path: ['mine'],
    });
  });

  it.each([
    ['UNAUTHENTICATED', 401],
    ['FORBIDDEN', 403],
    ['UNAVAILABLE', 503],
    ['NOT_FOUND', 400],
  ] as const)('give %s from `context` the status %i', async (code, status) => {
    const { api } = await setup({ context: throws(new WritesetError(code, 'No.')) });
    const answer = await outcome(api.fetch(post({ query: '{ tags { id } }' })));
    expect([answer.status, answer.errors]).toEqual([status, [{ message: 'No.', extensions: { code } }]]);
  });

  it('reach plugins with their cause', async () => {
    const error = new Error('the cause');
    const seen: unknown[] = [];
    const onExecuteDone = ({ result }: any) => void seen.push(result.errors[0].originalError);
    const plugins = [{ onExecute: () => ({ onExecuteDone }) }];
    await (await setup({ ...fieldThat(throws(error)), plugins, log: false })).fails('{ mine }');
    expect(seen).toEqual([error]);
  });
});

onPostgres('the log', schema, (setup) => {
  it('has one line of JSON for each request by default, and none for /health', async () => {
    const { ok, sql, api } = await setup({ log: undefined });
    await sql(`insert into tags (name) values ('a'), ('b')`);
    const print = vi.spyOn(console, 'log').mockImplementation(() => {});
    await ok('query Tags { all: tags { id } }');
    await api.fetch(new Request('http://localhost/health'));
    const lines = print.mock.calls.map(([line]) => JSON.parse(line));
    print.mockRestore();
    expect(lines).toEqual([
      {
        event: 'request',
        type: 'query',
        operation: 'Tags',
        fields: ['tags'],
        status: 200,
        durationMs: expect.any(Number),
        trips: 1,
        retries: 0,
        statements: 2,
        rowsRead: 2,
        rowsWritten: 0,
        codes: [],
        errorIds: [],
      },
    ]);
  });

  it("counts a write's statements and rows, and holds none of the caller's data", async () => {
    const book = logbook();
    const { ok, fails, measure } = await setup({ log: book.log, context: () => ({ user: 'private' }) });
    const options = { headers: { authorization: 'Bearer private' } };
    const { statements } = await measure(() => ok(CREATE_ORDER, anOrder('private'), options));
    await fails(CREATE_ORDER, anOrder('private'), options);
    await fails('{ private: orders(where: { id: { eq: "private" } }) { id } }');
    expect(book.requests()).toMatchObject([
      { type: 'mutation', operation: 'Place', fields: ['createOrder'], trips: 1, statements, rowsWritten: 6 },
      { codes: ['UNIQUE_VIOLATION'], rowsWritten: 0 },
      { codes: ['INVALID_INPUT'], trips: 0 },
    ]);
    expect(JSON.stringify(book.entries)).not.toMatch(/private/);
  });

  it('gets few lines from a resolver that fails for every row', async () => {
    const book = logbook();
    const { sql, request } = await setup({
      log: book.log,
      extend: ({ addFields }: any) =>
        addFields('tags', ['id'], (t: any) => ({
          same: t.string({ resolve: () => Promise.reject(new Error('broken')) }),
          each: t.string({ resolve: ({ id }: any) => Promise.reject(new Error(`broken ${id}`)) }),
        })),
    });
    await sql('insert into tags (name) select generate_series(1, 50)');
    expect((await request('{ tags { same } }')).errors).toHaveLength(50);
    expect(book.errors()).toHaveLength(1);
    await request('{ tags { each } }');
    expect(book.errors()).toHaveLength(11);
  });

  it("leaves out a failed query's parameters and a connection string's password", async () => {
    const book = logbook();
    const error = new Error('No postgres://app:hunter2@db/shop\nparams: ann@example.com');
    await (await setup({ ...fieldThat(throws(error)), log: book.log })).fails('{ mine }');
    expect(book.errors()[0].message).toBe('No postgres://app:***@db/shop');
    expect(JSON.stringify(book.entries)).not.toMatch(/hunter2|ann@/);
  });

  it('cannot fail a request', async () => {
    const { ok } = await setup({ log: throws(new Error('full')) });
    const print = vi.spyOn(console, 'error').mockImplementation(() => {});
    expect(await ok('{ tags { id } }').finally(() => print.mockRestore())).toEqual({ tags: [] });
  });
});
