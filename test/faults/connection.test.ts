import { expect, it, onTestFinished } from 'vitest';
import { anOrder, CREATE_ORDER, logbook, ONE_ORDER, post, rowCounts, schema, withKey } from '../server/fixture.ts';
import { DRIVERS, onDrivers } from '../support/index.ts';
import { options, placeOrder, SLEEPERS, slowDown, untilAsleep } from './outcomes.ts';

const drivers = DRIVERS.filter((driver) => driver !== 'pglite');

onDrivers(drivers, 'a lost connection', schema, (setup, driver) => {
  /** Cuts the first message, then its answer, and so on until a write gets through whole. */
  async function cutAtEveryStep(requestOptions: object, more = {}): Promise<string[]> {
    const app = await setup({ ...options, ...more });
    const outcomes: string[] = [];
    for (let step = 1, turns = 1; turns >= step - 1; step++) {
      await app.reset();
      await app.ok('{ tags { id } }');
      turns = 0;
      // Turns are counted, since the number of chunks varies from run to run.
      let speaker = 'server';
      app.proxy.intercept = (_, from) => {
        if (from === speaker) return undefined;
        speaker = from;
        return ++turns === step ? 'cut' : undefined;
      };
      outcomes.push(await placeOrder(app, requestOptions));
    }
    return outcomes;
  }

  it('at any step of a write leaves all or nothing, and an answer that claims no more than is known', async () => {
    const outcomes = await cutAtEveryStep({});
    expect([...new Set(outcomes)].sort()).toEqual([
      'OK, stored',
      'OUTCOME_UNKNOWN, not stored',
      'OUTCOME_UNKNOWN, stored',
    ]);
  }, 180_000);

  it('at any step of a write with an idempotency key goes unnoticed, also by its hook', async () => {
    const notes: string[] = [];
    const afterCommit = (changes: any[]) => notes.push(...changes.map(({ after }) => after.note));
    const outcomes = await cutAtEveryStep(withKey('k'), { entities: { orders: { afterCommit } } });
    expect([...new Set(outcomes)]).toEqual(['OK, stored']);
    expect(notes).toEqual(outcomes.map(() => 'first'));
  }, 180_000);

  it('during a read goes unnoticed', async () => {
    const { ok, proxy } = await setup(options);
    let cuts = 0;
    proxy.intercept = (_, from) => (from === 'server' && cuts++ === 0 ? 'cut' : undefined);
    expect(await ok('{ tags { id } }')).toEqual({ tags: [] });
    expect(cuts).toBeGreaterThan(1);
  });

  it('that stays lost is reported with an id for the log, and the API recovers by itself', async () => {
    const book = logbook();
    const app = await setup({ ...options, log: book.log });
    app.proxy.refusing = true;
    app.proxy.cut();
    const error = await app.fails('{ tags { id } }');
    expect(error.code).toBe('UNAVAILABLE');
    expect(book.errors()).toMatchObject([{ errorId: error.extensions.errorId }]);
    // Neon's 500 does not say how far the write got.
    expect(await placeOrder(app)).toBe(`${driver === 'neon-http' ? 'OUTCOME_UNKNOWN' : 'UNAVAILABLE'}, not stored`);
    app.proxy.refusing = false;
    expect(await placeOrder(app)).toBe('OK, stored');
  });

  it('after the commit, and for good, leaves the key to answer the repeat', async () => {
    const app = await setup(options);
    let committing = false;
    app.proxy.intercept = (chunk, from) => {
      committing ||= from === 'client' && chunk.includes('commit\0');
      if (from === 'client' || !committing) return undefined;
      app.proxy.refusing = true;
      setImmediate(app.proxy.cut);
      return 'cut';
    };
    const error = await app.fails(CREATE_ORDER, anOrder(), withKey('k'));
    expect(error).toMatchObject({ code: 'OUTCOME_UNKNOWN', message: expect.stringMatching(/same Idempotency-Key/) });
    Object.assign(app.proxy, { intercept: undefined, refusing: false });
    expect(await placeOrder(app, withKey('k'))).toBe('OK, stored');
  });

  it.each([
    ['statement', {}],
    ['commit', {}],
    ['statement', withKey('k')],
    ['commit', withKey('k')],
  ] as const)('to a backend that is killed during a %s writes once at most, with %j', async (step, requestOptions) => {
    const app = await setup(options);
    onTestFinished(await slowDown(app, step, 0.25));
    const placing = placeOrder(app, requestOptions);
    await untilAsleep(app);
    await app.sql(`select pg_terminate_backend(pid) ${SLEEPERS}`);
    const isSafeToRepeat = 'headers' in requestOptions || (step === 'statement' && driver !== 'neon-http');
    expect(await placing).toBe(isSafeToRepeat ? 'OK, stored' : 'OUTCOME_UNKNOWN, not stored');
  });

  it('to the client does not stop a write short of its hook and its log line', async () => {
    const book = logbook();
    const changes: unknown[] = [];
    const afterCommit = (rows: unknown[]) => changes.push(...rows);
    const app = await setup({ log: book.log, entities: { orders: { afterCommit } } });
    onTestFinished(await slowDown(app, 'statement', 0.15));
    const client = new AbortController();
    const request = new Request(post({ query: CREATE_ORDER, variables: anOrder() }), { signal: client.signal });
    const answering = app.api.fetch(request);
    await untilAsleep(app);
    client.abort();
    await answering;
    expect([await rowCounts(app), changes.length, book.requests().length]).toEqual([ONE_ORDER, 1, 1]);
  });
});
