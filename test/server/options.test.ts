import { drizzle } from 'drizzle-orm/node-postgres';
import pg from 'pg';
import { describe, expect, it, vi } from 'vitest';
import { ConfigError, createApi } from '../../src/index.ts';
import { onPostgres } from '../support/index.ts';
import { orders, outcome, post, schema, tables } from './fixture.ts';

describe('createApi', () => {
  const pool = new pg.Pool({ connectionString: process.env.TEST_DATABASE_URL });
  const build = (options: object) =>
    createApi({ db: drizzle({ client: pool }), tables, access: 'public', ...options } as any);

  it('is built, and answers /health, without a connection', async () => {
    const api = build({});
    for (const path of ['/health', '/health?probe=1']) {
      const response = await api.fetch(new Request(`http://localhost${path}`));
      expect([response.status, await response.json()]).toEqual([200, { status: 'ok' }]);
    }
    expect(pool.totalCount).toBe(0);
  });

  it('keeps the table of idempotency keys out of the schema', () => {
    expect(Object.keys(build({}).schema.getTypeMap()).join()).not.toMatch(/idempotency/i);
  });

  it.each([
    [{ access: undefined }, /"access" must be given/],
    [{ db: undefined }, /"db" must be a Drizzle/],
    [{ db: 'postgres://localhost/shop' }, /"db" must be a Drizzle/],
    [{ db: pool }, /"db" must be a Drizzle/],
    [{ replica: {} }, /"replica" must be a Drizzle/],
    [{ tables: {} }, /"tables" must be/],
    [{ limit: {} }, /"limit".*Did you mean "limits"/],
    [{ limits: { timeout: 5 } }, /"timeout".*Did you mean "timeoutMs"/],
    [{ limits: { depth: 0 } }, /"limits.depth" must be a positive/],
    [{ limits: { bodyBytes: '1mb' } }, /"limits.bodyBytes" must be a positive/],
    [{ limits: { timeoutMs: 2 ** 31 } }, /"limits.timeoutMs" must be at most/],
    [{ context: {} }, /"context" must be a function/],
    [{ rowLevelSecurity: true }, /"rowLevelSecurity" must be a function/],
    [{ log: true }, /"log" must be/],
    [{ cors: true }, /"cors" must be an object/],
    [{ cors: {} }, /"cors.origin" must be/],
    [{ cors: { origins: [] } }, /Did you mean "origin"/],
    [{ cors: { origin: 'https://app.example.com/' } }, /with no path/],
    [{ cors: { origin: 'null' } }, /"cors.origin" must be/],
    [{ cors: { origin: '*', credentials: true } }, /a list of origins/],
    [{ idempotency: true }, /"idempotency" must be an object/],
    [{ idempotency: { table: orders } }, /"idempotencyKeys"/],
    [{ idempotency: { table: tables.idempotencyKeys, ttl: 5 } }, /Did you mean "ttlSeconds"/],
  ])('refuses a wrong option at once: %#', (options, message) => {
    expect(() => build(options)).toThrow(message);
    expect(() => build(options)).toThrow(ConfigError);
  });
});

onPostgres("the host's arguments", schema, (setup) => {
  it('reach `context` and `db`, once each', async () => {
    const { db, another } = await setup();
    const host = { waitUntil: vi.fn() };
    const work = Promise.resolve();
    const context = vi.fn(async ({ request, env, waitUntil }) => {
      waitUntil(work);
      return { tenant: env.PREFIX + request.headers.get('x-tenant') };
    });
    const source = vi.fn(async () => db);
    const { api } = another({ context, db: source });

    const request = post({ query: '{ orders { id } tags { id } }' }, { 'x-tenant': '7' });
    expect((await outcome(api.fetch(request, { PREFIX: 't' }, host))).data).toEqual({ orders: [], tags: [] });
    expect(context).toHaveBeenCalledOnce();
    expect(source).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ env: { PREFIX: 't' }, tenant: 't7' }));
    expect(host.waitUntil).toHaveBeenCalledWith(work);
  });

  it('cannot pass for a part of the context', async () => {
    const { api } = await setup({
      context: () => ({}),
      extend: ({ builder }: any) =>
        builder.queryField('staff', (t: any) => t.boolean({ resolve: (_: any, __: any, c: any) => !!c.isStaff })),
    });
    expect((await outcome(api.fetch(post({ query: '{ staff }' }), { isStaff: 'yes' }))).data).toEqual({ staff: false });
  });
});
