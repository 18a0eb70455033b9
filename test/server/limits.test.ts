import { getIntrospectionQuery } from 'graphql';
import { expect, it } from 'vitest';
import { onEveryDriver, onPostgres } from '../support/index.ts';
import { CREATE_ORDER, NOTHING, outcome, post, rowCounts, schema } from './fixture.ts';

const times = (count: number, each: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => each(index)).join(' ');
const exceeded = (limit: string) => ({ code: 'LIMIT_EXCEEDED', extensions: { limit } });

onPostgres('limits', schema, (setup) => {
  /** A body without end, and how much of it was asked for. */
  function endless() {
    const read = { bytes: 0 };
    const pull = (controller: ReadableStreamDefaultController) => {
      read.bytes += 100;
      controller.enqueue(new Uint8Array(100).fill(32));
    };
    return { read, body: new ReadableStream({ pull }, { highWaterMark: 0 }) };
  }

  it.each([
    ['a true Content-Length, unread', { 'content-length': '1001' }, 0],
    ['no Content-Length', {}, 1100],
    ['a false Content-Length', { 'content-length': '10' }, 1100],
  ])('refuse a large body with %s', async (_, headers, bytes) => {
    const { api } = await setup({ limits: { bodyBytes: 1000 } });
    const { read, body } = endless();
    expect(await outcome(api.fetch(post(body, headers)))).toMatchObject({ status: 413, limit: 'bodyBytes' });
    expect(read.bytes).toBe(bytes);
  });

  it('count a body in bytes, up to the limit itself', async () => {
    const { api } = await setup({ limits: { bodyBytes: 1000 } });
    const body = '{"query":"{ __typename } #é"}'.padEnd(999);
    expect((await api.fetch(post(body))).status).toBe(200);
    expect((await api.fetch(post(`${body} `))).status).toBe(413);
  });

  it('refuse a selection that is too deep, also through fragments, but never introspection', async () => {
    const { ok, fails } = await setup({ limits: { depth: 3 } });
    await ok('{ orders { customer { id } } }');
    await ok(getIntrospectionQuery());
    expect(await fails('{ orders { customer { orders { id } } } }')).toMatchObject(exceeded('depth'));
    const spread = '{ orders { ...A } } fragment A on Order { customer { ... on Customer { orders { id } } } }';
    expect(await fails(spread)).toMatchObject(exceeded('depth'));
  });

  it('count aliases wherever their fragment is spread', async () => {
    const { ok, fails } = await setup({ limits: { aliases: 3 } });
    const fragment = 'fragment A on Order { a: id b: id }';
    await ok(`{ all: orders { ...A } } ${fragment}`);
    expect(await fails(`{ orders { ...A } lines { order { ...A } } } ${fragment}`)).toMatchObject(exceeded('aliases'));
  });

  it('point from a long document to variables', async () => {
    const { fails } = await setup({ limits: { tokens: 100 } });
    const error = await fails(`{ orders(where: { id: { in: [${times(100, String)}] } }) { id } }`);
    expect(error).toMatchObject({ ...exceeded('tokens'), message: expect.stringMatching(/as variables/) });
  });

  it('leave a circle of fragments to validation', async () => {
    const { fails } = await setup();
    const circle = '{ orders { ...A } } fragment A on Order { customer { orders { ...A } } }';
    expect(await fails(circle)).toMatchObject({ code: 'INVALID_INPUT', message: expect.stringMatching(/itself/) });
  });

  it('take what a client with a fragment for each component sends', async () => {
    const { ok } = await setup();
    const part = (index: number) => `fragment P${index} on Order { __typename id note ...Base lines { no qty } }`;
    const base = 'fragment Base on Order { __typename id customer { id email } }';
    expect(await ok(`{ orders { ${times(60, (i) => `...P${i}`)} } } ${times(60, part)} ${base}`)).toEqual({
      orders: [],
    });
  });

  it('refuse an alias that would make every row large', async () => {
    const { ok, fails } = await setup();
    await ok(`{ tags { ${'a'.repeat(100)}: id } }`);
    expect(await fails(`{ tags { ${'a'.repeat(101)}: id } }`)).toMatchObject(exceeded('aliases'));
  });

  it('refuse too many input rows, and too deep an input, without a trip', async () => {
    const app = await setup({ limits: { writeRows: 5, depth: 3 } });
    const withLines = (count: number) => ({ lines: { create: Array.from({ length: count }, (_, no) => ({ no })) } });
    const nested = (levels: number): object =>
      levels === 0 ? {} : { customer: { create: { email: `${levels}`, orders: { create: [nested(levels - 1)] } } } };
    const { result, trips } = await app.measure(async () => [
      await app.fails(CREATE_ORDER, { data: withLines(5) }),
      await app.fails(CREATE_ORDER, { data: nested(2) }),
    ]);
    expect(result).toMatchObject([exceeded('writeRows'), exceeded('depth')]);
    expect(trips).toBe(0);
    await app.ok(CREATE_ORDER, { data: withLines(4) });
  });
});

onEveryDriver('the limit on rows read', schema, (setup) => {
  it('stops a query that multiplies rows in a circle', async () => {
    const { sql, fails } = await setup({ limits: { readRows: 5000 } });
    await sql('insert into orders default values; insert into lines select 1, generate_series(1, 100)');
    // A hundred to the power of eight rows.
    const query = `{ orders { ${'lines { order { '.repeat(8)} id ${'} } '.repeat(8)} } }`;
    expect(await fails(query)).toMatchObject(exceeded('readRows'));
  });

  it('undoes a write whose result is too large', async () => {
    const app = await setup({ limits: { readRows: 2 } });
    const data = { lines: { create: [{ no: 1 }, { no: 2 }] } };
    expect(await app.fails(CREATE_ORDER, { data })).toMatchObject(exceeded('readRows'));
    expect(await rowCounts(app)).toEqual(NOTHING);
  });
});
