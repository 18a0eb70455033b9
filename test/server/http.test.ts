import { createServer } from 'node:http';
import { connect } from 'node:net';
import { createServerAdapter } from '@whatwg-node/server';
import { auditServer } from 'graphql-http';
import { expect, it, onTestFinished } from 'vitest';
import { onPostgres } from '../support/index.ts';
import { listen } from '../support/net.ts';
import { logbook, NOTHING, outcome, post, rowCounts, schema } from './fixture.ts';

const URL = 'http://localhost/graphql';
const MUTATION = 'mutation { createTag(data: { name: "né" }) { name } }';
const get = (params: Record<string, string>, headers = {}) =>
  new Request(`${URL}?${new URLSearchParams(params)}`, { headers });

onPostgres('GraphQL over HTTP', schema, (setup) => {
  it('passes every audit of graphql-http', async () => {
    const { api } = await setup();
    const fetchFn = (url: string, init: RequestInit) => api.fetch(new Request(url, init));
    const results = await auditServer({ url: URL, fetchFn });
    expect(results.length).toBeGreaterThan(50);
    expect(results.filter(({ status }) => status !== 'ok').map(({ name }) => name)).toEqual([]);
  });

  it('answers a query sent with GET, variables included', async () => {
    const { api, sql } = await setup();
    await sql(`insert into tags (name) values ('a'), ('b')`);
    const params = { query: 'query ($id: Int!) { tag(where: { id: $id }) { name } }', variables: '{"id":2}' };
    const response = await api.fetch(get({ ...params, from: 'x' }));
    expect(response).toBeInstanceOf(Response);
    expect(await response.json()).toEqual({ data: { tag: { name: 'b' } } });
  });

  it('serves no other path, and GraphiQL only on request', async () => {
    const { api, another } = await setup();
    const page = () => new Request(URL, { headers: { accept: 'text/html' } });
    expect((await api.fetch(new Request('http://localhost/'))).status).toBe(404);
    expect(await (await api.fetch(new Request(`${URL}?query={__typename}&from=/health`))).text()).toMatch(/Query/);
    expect((await api.fetch(page())).headers.get('content-type')).not.toMatch(/html/);
    expect(await (await another({ graphiql: true }).api.fetch(page())).text()).toMatch(/<title>writeset/);
  });

  it('runs no mutation from a GET, even one that is already cached or named among queries', async () => {
    const app = await setup();
    const query = `query Look { __typename } ${MUTATION.replace('mutation', 'mutation Write')}`;
    expect((await app.api.fetch(get({ query, operationName: 'Look' }))).status).toBe(200);
    for (const params of [{ query: MUTATION }, { query, operationName: 'Write' }]) {
      expect(await outcome(app.api.fetch(get(params as any)))).toMatchObject({ status: 405, code: 'INVALID_INPUT' });
    }
    expect(await rowCounts(app)).toEqual(NOTHING);
  });

  it('runs nothing that a page on another site can post without a preflight', async () => {
    const app = await setup();
    const form = new FormData();
    form.set('operations', JSON.stringify({ query: MUTATION }));
    const json = JSON.stringify({ query: MUTATION });
    const requests = [
      { body: new URLSearchParams({ query: MUTATION }) },
      { body: form },
      { body: json },
      { body: json, headers: { 'content-type': 'text/plain; application/json' } },
      { body: json, headers: { 'content-type': 'application/json, text/plain' } },
      { body: new TextEncoder().encode(json) },
    ].map((init) => new Request(`${URL}?query=${encodeURIComponent(MUTATION)}`, { method: 'POST', ...init }));
    for (const request of requests) {
      expect(await outcome(app.api.fetch(request))).toMatchObject({ status: 415, code: 'INVALID_INPUT' });
    }
    expect(await rowCounts(app)).toEqual(NOTHING);
  });

  const text = `\ufeff${JSON.stringify({ query: MUTATION }, null, 2).replaceAll('\n', '\r\n')}\r\n`;
  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-16 LE', Buffer.from(text, 'utf16le')],
    ['UTF-16 BE', Buffer.from(text, 'utf16le').swap16()],
  ])('takes a body that was saved as %s with a byte-order mark', async (_, bytes) => {
    const { api, sql } = await setup();
    expect((await outcome(api.fetch(post(bytes)))).data).toEqual({ createTag: { name: 'né' } });
    expect(await sql('select name from tags')).toEqual([{ name: 'né' }]);
  });

  it("reads a body from Node's server too, and refuses one that breaks off", async () => {
    const book = logbook();
    const { api } = await setup({ log: book.log });
    const server = createServer(createServerAdapter((request) => api.fetch(request)));
    const port = await listen(server);
    onTestFinished(() => server.close().closeAllConnections());
    const init = { method: 'POST', headers: { 'content-type': 'application/json' } };
    const body = '\ufeff{"query":"{ tags { id } }"}';
    expect((await outcome(fetch(`http://127.0.0.1:${port}/graphql`, { ...init, body }))).data).toEqual({ tags: [] });

    const head = 'POST /graphql HTTP/1.1\r\nhost: localhost\r\ncontent-type: application/json\r\ncontent-length: 99';
    connect(port, '127.0.0.1').end(`${head}\r\n\r\n${body}`).resume();
    await expect.poll(() => book.requests()[1]).toMatchObject({ status: 400, trips: 0 });
  });

  it('takes a bare document as application/graphql', async () => {
    const { api } = await setup();
    const request = post('\ufeff{ tags { id } }', { 'content-type': 'application/graphql' });
    expect((await outcome(api.fetch(request))).data).toEqual({ tags: [] });
  });

  it.each([
    ['bytes that are not UTF-8', Buffer.from(JSON.stringify({ query: MUTATION }), 'latin1')],
    ['an empty body', ''],
    ['half a body', '{"query":"{ tags'],
    ['null', 'null'],
    ['a batch', JSON.stringify([{ query: MUTATION }])],
    ['variables that are a list', JSON.stringify({ query: MUTATION, variables: [] })],
    ['an unknown operation name', JSON.stringify({ query: MUTATION, operationName: 'Other' })],
  ])('refuses %s', async (_, body) => {
    const app = await setup();
    expect(await outcome(app.api.fetch(post(body)))).toMatchObject({ status: 400, code: 'INVALID_INPUT' });
    expect(await rowCounts(app)).toEqual(NOTHING);
  });

  it('tells a client that accepts no JSON what its mutation did all the same', async () => {
    const { api } = await setup();
    const answer = await outcome(api.fetch(post({ query: MUTATION }, { accept: 'text/plain' })));
    expect(answer).toMatchObject({ status: 200, data: { createTag: { name: 'né' } } });
  });
});

onPostgres('CORS', schema, (setup) => {
  const APP = 'https://app.example.com';
  const preflight = (origin: string) =>
    new Request(URL, { method: 'OPTIONS', headers: { origin, 'access-control-request-method': 'POST' } });
  const query = (origin: string) => post({ query: '{ __typename }' }, { origin });
  const granted = async (response: Promise<Response>) =>
    Object.fromEntries([...(await response).headers].filter(([name]) => name.startsWith('access-control-')));

  it('is closed by default', async () => {
    const { api } = await setup();
    expect(await granted(api.fetch(preflight(APP)))).toEqual({});
    expect(await granted(api.fetch(query(APP)))).toEqual({});
  });

  it('opens to the listed origins and to no other', async () => {
    const { api } = await setup({ cors: { origin: [APP], credentials: true, headers: ['X-Tenant'] } });
    expect(await granted(api.fetch(preflight(APP)))).toMatchObject({
      'access-control-allow-origin': APP,
      'access-control-allow-credentials': 'true',
      'access-control-allow-headers': 'Content-Type, Authorization, Idempotency-Key, X-Tenant',
    });
    const { headers } = await api.fetch(query(APP));
    expect([headers.get('access-control-allow-origin'), headers.get('vary')]).toEqual([APP, 'Origin']);
    for (const other of ['null', `${APP}.example.org`, 'http://app.example.com']) {
      expect(await granted(api.fetch(preflight(other)))).toEqual({});
      expect(await granted(api.fetch(query(other)))).toEqual({});
    }
  });

  it('takes "*" and a function', async () => {
    const { api, another } = await setup({ cors: { origin: '*' } });
    expect(await granted(api.fetch(query(APP)))).toEqual({ 'access-control-allow-origin': '*' });
    const chosen = another({ cors: { origin: (origin: string) => origin === APP } }).api;
    expect(await granted(chosen.fetch(query(APP)))).toEqual({ 'access-control-allow-origin': APP });
    expect(await granted(chosen.fetch(query('https://example.org')))).toEqual({});
  });

  it('stays closed if the function is async, as a promise is no yes', async () => {
    const { api } = await setup({ cors: { origin: async () => false } });
    expect(await granted(api.fetch(query(APP)))).toEqual({});
  });

  it('lets an allowed page read a refusal', async () => {
    const { api } = await setup({ cors: { origin: APP }, limits: { bodyBytes: 5 } });
    const response = await api.fetch(query(APP));
    expect([response.status, response.headers.get('access-control-allow-origin')]).toEqual([413, APP]);
  });
});
