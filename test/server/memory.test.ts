import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { clientFor, openDatabase } from '../support/index.ts';
import { outcome, schema, withKey } from './fixture.ts';

const MIB = 2 ** 20;
const times = (count: number, each: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => each(index)).join('');
const query = (text: string) => JSON.stringify({ query: text });
const filter = (json: string) =>
  `{"query":"query ($w: OrderFilter) { orders(where: $w) { id } }","variables":{"w":${json}}}`;
const doubling = (type: string, body: (next: string) => string) =>
  `${times(40, (i) => `fragment F${i} on ${type} { ${body(`...F${i + 1}`)} }`)} fragment F40 on ${type} { __typename }`;

describe('a server with 256 MB of heap and the default limits', () => {
  let database: Awaited<ReturnType<typeof openDatabase>>;
  let server: ChildProcess;
  let url: string;

  beforeAll(async () => {
    database = await openDatabase('node-postgres', schema);
    const execArgv = ['--max-old-space-size=256', '--import', 'tsx'];
    server = fork(new URL('capped-server.ts', import.meta.url), [database.url], { execArgv });
    url = `http://127.0.0.1:${(await once(server, 'message'))[0]}/graphql`;
  });
  afterAll(async () => {
    server?.kill();
    await database?.close();
  });

  const send = (body: BodyInit) =>
    outcome(
      fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body, duplex: 'half' } as any),
    );

  function gigabyte() {
    const chunk = new Uint8Array(MIB).fill(32);
    let left = 1024;
    return new ReadableStream({ pull: (stream) => (left-- > 0 ? stream.enqueue(chunk) : stream.close()) });
  }

  it.each<[string, () => BodyInit, string]>([
    ['a body just too large', () => ' '.repeat(16 * MIB + 1), 'bodyBytes'],
    ['a gigabyte without Content-Length', gigabyte, 'bodyBytes'],
    ['variables nested a million deep', () => filter(`${'{"NOT":'.repeat(1e6)}{}${'}'.repeat(1e6)}`), 'depth'],
    ['five million empty objects', () => filter(`{"OR":[${'{},'.repeat(5e6)}{}]}`), 'writeRows'],
    ['eight million numbers', () => filter(`{"id":{"in":[${'1,'.repeat(8e6)}1]}}`), 'writeRows'],
    ['an object with a million keys', () => filter(`{${times(1.3e6, (i) => `"k${i}":0,`)}"id":0}`), 'writeRows'],
    ['a literal nested a million deep', () => query(`{ orders(where: ${'['.repeat(1e6)}) { id } }`), 'depth'],
    ['a selection nested a million deep', () => query('{a'.repeat(1e6)), 'depth'],
    ['a million fields', () => query(`{ ${'a '.repeat(1e6)} }`), 'tokens'],
    ['millions of comments', () => query(`{ ${'#\n'.repeat(5e6)} __typename }`), 'tokens'],
    ['millions of lines', () => query(`{ a(b: """${'\n'.repeat(7e6)}""") }`), 'tokens'],
    ['one field repeated', () => query(`{ orders { ${'id '.repeat(40_000)} } }`), 'tokens'],
    ['one argument repeated', () => query(`${'\n'.repeat(40_000)}{ tags(${'a:1 '.repeat(15_000)}) }`), 'INVALID_INPUT'],
    ['ten thousand aliases', () => query(`{ ${times(9000, (i) => `a${i}: __typename `)} }`), 'aliases'],
    ['a chain of fragments', () => query(times(5000, (i) => `fragment F${i} on Tag {...F${i + 1}}`)), 'depth'],
    [
      'fragments that double at each level',
      () =>
        query(`{ orders { ...F0 } } ${doubling('Order', (f) => `lines { order { ${f} } } tags { orders { ${f} } }`)}`),
      'depth',
    ],
    [
      'fragments that double inside introspection',
      () => query(`{ __schema { ...F0 } } ${doubling('__Schema', (f) => `${f} ${f}`)}`),
      'tokens',
    ],
    [
      'aliases that multiply introspection',
      () =>
        query(`{ __schema { types { fields { type { fields { ${times(199, (i) => `a${i}: description `)} } } } } } }`),
      'aliases',
    ],
  ])('refuses %s and serves on', async (_, body, reason) => {
    const { code, limit = code, errors } = await send(body());
    expect(limit).toBe(reason);
    expect(JSON.stringify(errors).length).toBeLessThan(50_000);
    expect((await send(query('{ tags { id } }'))).data).toEqual({ tags: [] });
  });

  it.each<[string, () => string]>([
    ['numbers', () => filter(`{"id":{"in":[${times(1_990_000, (i) => `${i},`)}1]}}`)],
    ['conditions', () => filter(`{"OR":[${'{"id":{"eq":1}},'.repeat(249_000)}{}]}`)],
    ['empty objects', () => filter(`{"OR":[${'{},'.repeat(499_000)}{}]}`)],
  ])('outlives as many %s as the limits let through', async (_, body) => {
    expect([undefined, 'LIMIT_EXCEEDED']).toContain((await send(body())).code);
  });

  it('creates 80,000 rows in one request with an idempotency key, and saves them unchanged', async () => {
    const { ok } = clientFor({ fetch }, url);
    const lines = Array.from({ length: 9 }, (_, no) => ({ no, qty: no + 1, label: `line ${no}` }));
    const orders = Array.from({ length: 8000 }, (_, index) => ({ note: `order ${index}` }));
    const create = 'mutation ($data: [OrderCreateInput!]!) { createOrders(data: $data) { count } }';
    await ok(create, { data: orders.map((order) => ({ ...order, lines: { create: lines } })) }, withKey('import'));
    const save = 'mutation ($data: [OrderSaveInput!]!) { saveOrders(data: $data) { changes { unchanged } } }';
    const stored = await database.sql('select id, note from orders');
    const { saveOrders } = await ok(save, { data: stored.map((order) => ({ ...order, lines })) });
    expect(saveOrders.changes.map(({ unchanged }: any) => unchanged).sort()).toEqual([72_000, 8000]);
  }, 240_000);
});
