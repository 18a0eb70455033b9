import { expect, it, vi } from 'vitest';
import { onEveryDriver, onPostgres, type Setup } from '../support/index.ts';
import { anOrder, CREATE_ORDER, logbook, NOTHING, ONE_ORDER, rowCounts, schema, tables, withKey } from './fixture.ts';

const table = tables.idempotencyKeys;
const KEYS = 'writeset_idempotency_keys';
const keyed = (setup: Setup, options = {}) => setup({ idempotency: { table }, ...options });
const VISIT = 'mutation { updateCustomer(where: { id: 1 }, data: { _inc: { visits: 1 } }) { visits } }';
const visits = (count: number) => ({ updateCustomer: { visits: count } });
const ANN = `insert into customers (email) values ('ann')`;

onEveryDriver('Idempotency-Key', schema, (setup) => {
  it('gives a repeat the first answer, whatever has changed since, and writes nothing', async () => {
    const afterCommit = vi.fn();
    const app = await keyed(setup, { entities: { orders: { afterCommit } } });
    const { result: first, trips } = await app.measure(() => app.request(CREATE_ORDER, anOrder(), withKey('k')));
    expect(first.data.createOrder.lines).toHaveLength(2);
    if (['neon-http', 'node-postgres-pipelined'].includes(app.driver)) expect(trips).toBe(1);
    await app.sql(`update orders set note = 'changed'`);

    expect(await app.another().request(CREATE_ORDER, anOrder(), withKey('k'))).toEqual(first);
    expect(await rowCounts(app)).toEqual(ONE_ORDER);
    expect(afterCommit).toHaveBeenCalledOnce();
  });

  it('repeats several root fields, counts and a deleted row', async () => {
    const { request, sql } = await keyed(setup);
    await sql(`insert into orders (note) values ('old'); insert into lines values (1, 1)`);
    const mutation = `mutation {
      deleteOrder(where: { id: 1 }) { note lines { no } }
      saveTags(data: [{ name: "a" }, { name: "b" }]) { count nodes { id name } changes { entity created unchanged } }
      none: deleteLines(where: { no: { eq: 9 } }) { count }
    }`;
    const first = await request(mutation, {}, withKey('k'));
    expect(first.data).toMatchObject({ deleteOrder: { note: 'old' }, saveTags: { count: 2 }, none: { count: 0 } });
    expect(await request(mutation, {}, withKey('k'))).toEqual(first);
  });

  it('lets one of many racing repeats write, and answers all alike', async () => {
    const app = await keyed(setup);
    const instances = [app, app.another()];
    const answers = await Promise.all(
      Array.from({ length: 20 }, (_, index) => instances[index % 2]!.ok(CREATE_ORDER, anOrder(), withKey('k'))),
    );
    expect(answers).toEqual(answers.map(() => answers[0]));
    expect(await rowCounts(app)).toEqual(ONE_ORDER);
  });

  it('refuses the same key with another request', async () => {
    const app = await keyed(setup);
    await app.ok(CREATE_ORDER, anOrder(), withKey('k'));
    expect((await app.fails(CREATE_ORDER, anOrder('second'), withKey('k'))).code).toBe('IDEMPOTENCY_MISMATCH');
    expect((await app.fails(VISIT, {}, withKey('k'))).code).toBe('IDEMPOTENCY_MISMATCH');
    expect(await rowCounts(app)).toEqual(ONE_ORDER);
  });

  it('is not spent by a failure, a dry run or a query', async () => {
    const app = await keyed(setup);
    const broken = { data: { lines: { create: [{ no: 1 }, { no: 2, qty: 0 }] } } };
    expect(await app.fails(CREATE_ORDER, broken, withKey('k'))).toMatchObject({
      code: 'CHECK_VIOLATION',
      inputPath: expect.arrayContaining(['lines', 'create', 1]),
    });
    expect((await app.fails(VISIT, {}, withKey('k'))).code).toBe('NOT_FOUND');
    await app.ok('mutation @dryRun { createOrder(data: {}) { id } }', {}, withKey('k'));
    await app.ok('{ orders { id } }', {}, withKey('k'));
    expect(await rowCounts(app)).toEqual(NOTHING);
    expect(await app.sql(`select from ${KEYS}`)).toEqual([]);
    await app.ok(CREATE_ORDER, anOrder(), withKey('k'));
  });

  it('is free again once it has expired, and later writes remove expired keys', async () => {
    const { ok, sql } = await keyed(setup, { idempotency: { table, ttlSeconds: 60 } });
    await sql(ANN);
    for (const key of ['a', 'b', 'c']) await ok(VISIT, {}, withKey(key));
    expect(await sql(`select from ${KEYS} where expires_at - now() between '30 s' and '60 s'`)).toHaveLength(3);
    await sql(`update ${KEYS} set expires_at = now() - interval '1 s'`);
    expect(await ok(VISIT, {}, withKey('a'))).toEqual(visits(4));
    expect(await ok(VISIT, {}, withKey('a'))).toEqual(visits(4));
    expect(await sql(`select from ${KEYS}`)).toHaveLength(1);
  });
});

onPostgres('Idempotency-Key', schema, (setup) => {
  const from = (context: object) => withKey('k', { 'x-context': JSON.stringify(context) });
  const context = ({ request }: any) => ({ ...JSON.parse(request.headers.get('x-context')), now: new Date() });

  it('belongs to its caller, who stays the same with a refreshed token', async () => {
    const { ok, sql } = await keyed(setup, { context });
    await sql(ANN);
    expect(await ok(VISIT, {}, from({ claims: { sub: 'a', exp: 1 } }))).toEqual(visits(1));
    expect(await ok(VISIT, {}, from({ claims: { sub: 'b', exp: 1 } }))).toEqual(visits(2));
    expect(await ok(VISIT, {}, from({ claims: { exp: 2, sub: 'a' } }))).toEqual(visits(1));
  });

  it('takes the caller from `caller`, and insists on that where the context is not plain data', async () => {
    const book = logbook();
    const withMap = (scope: any) => ({ ...context(scope), cache: new Map() });
    const app = await keyed(setup, { context: withMap, log: book.log });
    await app.sql(ANN);
    expect((await app.fails(VISIT, {}, from({}))).code).toBe('INTERNAL');
    expect(book.errors()[0].message).toMatch(/idempotency\.caller.*context\.cache/);

    const { ok } = app.another({ idempotency: { table, caller: ({ user }: any) => user } });
    expect(await ok(VISIT, {}, from({ user: 1, trace: 1 }))).toEqual(visits(1));
    expect(await ok(VISIT, {}, from({ user: 1, trace: 2 }))).toEqual(visits(1));
    expect(await ok(VISIT, {}, from({ user: 2, trace: 2 }))).toEqual(visits(2));
  });

  it('compares variables by value, whatever the context is called', async () => {
    const { ok, fails } = await keyed(setup, { context: () => ({ params: {}, request: 1 }) });
    const first = await ok(CREATE_ORDER, { data: { note: 'a', meta: { x: 1, y: 2 } } }, withKey('k'));
    expect(await ok(CREATE_ORDER, { data: { meta: { y: 2, x: 1 }, note: 'a' } }, withKey('k'))).toEqual(first);
    expect((await fails(CREATE_ORDER, { data: { note: 'b' } }, withKey('k'))).code).toBe('IDEMPOTENCY_MISMATCH');
  });

  it('changes nothing for requests without one, and refuses an empty or endless one', async () => {
    const { ok, fails, sql } = await keyed(setup);
    await sql(ANN);
    expect([await ok(VISIT), await ok(VISIT)]).toEqual([visits(1), visits(2)]);
    for (const key of ['', 'k'.repeat(256)]) expect((await fails(VISIT, {}, withKey(key))).code).toBe('INVALID_INPUT');
    expect(await sql(`select from ${KEYS}`)).toEqual([]);
  });

  it('stores digests that later releases must find again', async () => {
    const { ok, sql } = await keyed(setup, { idempotency: { table, caller: () => 7 } });
    await sql(ANN);
    await ok(VISIT, {}, withKey('k'));
    const sha = `encode(sha256(convert_to($1, 'UTF8')), 'hex')`;
    const digestOf = async (value: unknown) => (await sql(`select ${sha} as hex`, [JSON.stringify(value)]))[0].hex;
    expect(await sql(`select key, request, format from ${KEYS}`)).toEqual([
      { key: await digestOf(['7', 'k', 0]), request: await digestOf([VISIT, null, {}]), format: 1 },
    ]);
  });

  // If this fails, stored answers mean something else than they did: raise the format, or read the old one too.
  it('replays an answer as format 1 stored it', async () => {
    const { request, ok, sql } = await keyed(setup);
    const mutation = `mutation {
      createOrder(data: { note: "n", lines: { create: [{ no: 1, qty: 2 }] } }) { id note lines { no qty } }
      saveTags(data: [{ name: "a" }, { name: "b" }]) { count nodes { name } changes { entity created unchanged } }
      deleteOrder(where: { id: 1 }) { note }
    }`;
    await ok(mutation, {}, withKey('k'));
    const answer = [
      '00000000-0000-4000-8000-000000000000',
      '[null, 1, 1]\n[1],[7],["kept"],[1],[3],[4],2',
      '[null, 1, 1]\n[1, 2],["x", "y"],4',
      '[1],["gone"],5',
      '[null, 1]',
    ];
    await sql(`update ${KEYS} set format = 1, answer = $1`, [answer]);
    expect(await request(mutation, {}, withKey('k'))).toEqual({
      data: {
        createOrder: { id: 7, note: 'kept', lines: [{ no: 3, qty: 4 }] },
        saveTags: {
          count: 2,
          nodes: [{ name: 'x' }, { name: 'y' }],
          changes: [{ entity: 'Tag', created: 1, unchanged: 1 }],
        },
        deleteOrder: { note: 'gone' },
      },
    });
  });

  it('writes nothing for a key that is stored in a format unknown to it', async () => {
    const { ok, fails, sql } = await keyed(setup);
    await sql(ANN);
    await ok(VISIT, {}, withKey('k'));
    await sql(`update ${KEYS} set format = 99`);
    expect((await fails(VISIT, {}, withKey('k'))).code).toBe('IDEMPOTENCY_MISMATCH');
    expect(await sql('select visits from customers')).toEqual([{ visits: 1 }]);
  });
});
