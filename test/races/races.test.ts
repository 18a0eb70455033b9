import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { CREATE_ORDER, logbook, schema } from '../server/fixture.ts';
import { type App, onDrivers } from '../support/index.ts';

const range = (length: number) => Array.from({ length }, (_, index) => index);
const UPDATE_ORDER =
  'mutation ($id: Int!, $data: OrderUpdateInput!) { updateOrder(where: { id: $id }, data: $data) { id } }';

// The soak script also races the drivers that take a round trip for each statement, which are slow at it.
const drivers = ['neon-http', 'node-postgres-pipelined'] as const;

onDrivers(drivers, 'requests that race from two instances', schema, (setup) => {
  let second: App | undefined;
  const book = logbook();

  async function racing(seed = '') {
    const first = await setup({ log: book.log });
    // One second pool for all tests, so that its connections are open and the requests really meet.
    second ??= first.another();
    book.entries.length = 0;
    if (seed) await first.sql(seed);
    const race = <T>(count: number, send: (app: App, index: number) => Promise<T>) =>
      Promise.all(range(count).map((index) => send(index % 2 ? second! : first, index)));
    await race(20, (app) => app.ok('{ tags { id } }'));
    return { ...first, race };
  }

  it('upsert one missing row, and all count', async () => {
    const { race, sql } = await racing();
    const upsert = `mutation {
      upsertCustomer(where: { email: "a" }, create: { email: "a", visits: 1 }, update: { _inc: { visits: 1 } }) { visits }
    }`;
    const answers = await race(50, (app) => app.ok(upsert));
    expect(new Set(answers.map((answer) => answer.upsertCustomer.visits)).size).toBe(50);
    expect(await sql('select visits from customers')).toEqual([{ visits: 50 }]);
  });

  it('connect or create the same missing rows, named in opposite orders', async () => {
    const { race, sql } = await racing();
    const customer = { connectOrCreate: { where: { email: 'a' }, create: { email: 'a' } } };
    const tags = range(10).map((n) => ({ where: { name: `t${n}` }, create: { name: `t${n}` } }));
    await race(50, (app, index) =>
      app.ok(CREATE_ORDER, { data: { customer, tags: { connectOrCreate: index % 4 < 2 ? tags : tags.toReversed() } } }),
    );
    expect(await sql('select count(*)::int from orders group by customer_id')).toEqual([{ count: 50 }]);
    expect(await sql('select count(*)::int from order_tags group by tag_id')).toEqual(Array(10).fill({ count: 50 }));
  });

  it('save one missing row by its unique key', async () => {
    const { race, sql } = await racing();
    await race(20, (app, index) => app.ok(`mutation { saveCustomer(data: { email: "a", name: "${index}" }) { id } }`));
    expect(await sql('select email from customers')).toEqual([{ email: 'a' }]);
  });

  it('create one unique value: one wins, and the others are told why they lost', async () => {
    const { race } = await racing();
    const answers = await race(20, (app) => app.request('mutation { createTag(data: { name: "a" }) { id } }'));
    const codes = answers.flatMap(({ errors }) => errors?.[0].extensions.code ?? []);
    expect(codes).toEqual(Array(19).fill('UNIQUE_VIOLATION'));
  });

  it('connect the same two rows', async () => {
    const { race, sql } = await racing(`insert into orders default values; insert into tags (name) values ('a')`);
    await race(20, (app, index) =>
      index % 4 < 2
        ? app.ok(UPDATE_ORDER, { id: 1, data: { tags: { connect: [{ id: 1 }] } } })
        : app.ok('mutation { updateTag(where: { id: 1 }, data: { orders: { connect: [{ id: 1 }] } }) { id } }'),
    );
    expect(await sql('select * from order_tags')).toEqual([{ order_id: 1, tag_id: 1 }]);
  });

  const linesOf = (writer: number) => range(3).map((n) => ({ no: (writer % 5) * 2 + n, label: `by ${writer}` }));
  it.each([
    ['replace', 'updateOrder(where: { id: 1 }, data: { lines: { replace: $lines } })'],
    ['save', 'saveOrder(data: { id: 1, lines: $lines })'],
    ['save through their parent', 'saveCustomer(data: { id: 1, orders: [{ id: 1, lines: $lines }] })'],
  ])("%s the same parent's children, and leave one list whole", async (_, field) => {
    const { race, sql } = await racing(`insert into customers (email) values ('a'); insert into orders values (1, 1)`);
    // Every state that was ever committed is checked, not only the last.
    await sql(`create function whole() returns trigger language plpgsql as $$ begin
        if (select count(*) <> 3 or count(distinct label) <> 1 from lines) then raise 'a mix' using errcode = 'XX000'; end if;
        return null;
      end $$;
      create constraint trigger whole after insert or update or delete on lines initially deferred
      for each row execute function whole()`);
    onTestFinished(async () => void (await sql('drop function whole cascade')));
    const mutation = `mutation ($lines: [LineSaveInput!]!) { ${field} { id } }`;
    await race(30, (app, index) => app.ok(mutation, { lines: linesOf(index) }));
    const stored = await sql('select no, label from lines order by no');
    expect(range(30).map(linesOf)).toContainEqual(stored);
  });

  it("set the same parent's links, and each sees only its own", async () => {
    const { race } = await racing(
      'insert into orders default values; insert into tags (name) select generate_series(1, 60)',
    );
    const set =
      'mutation ($keys: [TagKey!]!) { updateOrder(where: { id: 1 }, data: { tags: { set: $keys } }) { tags { id } } }';
    await race(30, async (app, index) => {
      const keys = [{ id: 2 * index + 1 }, { id: 2 * index + 2 }];
      expect((await app.ok(set, { keys })).updateOrder.tags).toEqual(keys);
    });
  });

  it('touch rows of one table in opposite orders', async () => {
    const { race, sql } = await racing('insert into customers (email) select generate_series(1, 20)');
    const save = 'mutation ($data: [CustomerSaveInput!]!) { saveCustomers(data: $data) { count } }';
    const rows = (name: string) => range(20).map((n) => ({ id: n + 1, name }));
    await race(40, (app, index) =>
      app.ok(save, { data: index % 4 < 2 ? rows(`${index}`) : rows(`${index}`).reverse() }),
    );
    expect(await sql('select distinct name from customers')).toHaveLength(1);
  });

  it('touch the same rows from opposite ends, and no client sees a deadlock', async () => {
    const { race, sql } = await racing(
      `insert into customers (email) values ('a'), ('b'); insert into orders values (1, 1); insert into lines values (1, 1)`,
    );
    const visit = '{ _inc: { visits: 1 } }';
    const field = (id: number) => `c${id}: updateCustomer(where: { id: ${id} }, data: ${visit}) { id }`;
    const ways = [
      `${field(1)} ${field(2)}`,
      `${field(2)} ${field(1)}`,
      `updateLine(where: { orderId: 1, no: 1 }, data: {
        _inc: { qty: 1 }, order: { update: { customer: { update: ${visit} } } } }) { no }`,
      `updateCustomer(where: { id: 1 }, data: { _inc: { visits: 1 }, orders: { update: [{ where: { id: 1 }, data: {
        lines: { update: [{ where: { no: 1 }, data: { _inc: { qty: 1 } } }] } } }] } }) { id }`,
    ];
    await race(40, (app, index) => app.ok(`mutation { ${ways[(index >> 1) % 4]} }`));
    expect(await sql('select visits from customers order by id')).toEqual([{ visits: 40 }, { visits: 20 }]);
    expect(await sql('select qty from lines')).toEqual([{ qty: 21 }]);
  });

  it('increment one counter, and lose nothing', async () => {
    const { race, sql } = await racing('insert into orders default values; insert into lines values (1, 1)');
    const data = { _inc: { qty: 1 } };
    const ways = [{ update: [{ where: { no: 1 }, data }] }, { updateMany: [{ where: {}, data }] }];
    await race(90, (app, index) =>
      index % 3 === 2
        ? app.ok('mutation { updateLines(where: { no: { eq: 1 } }, data: { _inc: { qty: 1 } }) { count } }')
        : app.ok(UPDATE_ORDER, { id: 1, data: { lines: ways[index % 3] } }),
    );
    expect(await sql('select qty from lines')).toEqual([{ qty: 91 }]);
  });

  it('take from one stock under a filter, and never more than there is', async () => {
    const { race, sql } = await racing(`insert into customers (email, visits) values ('a', 10)`);
    const take = 'mutation { updateCustomers(where: { visits: { gt: 0 } }, data: { _inc: { visits: -1 } }) { count } }';
    const answers = await race(30, (app) => app.ok(take));
    expect(answers.filter(({ updateCustomers }) => updateCustomers.count === 1)).toHaveLength(10);
    expect(await sql('select visits from customers')).toEqual([{ visits: 0 }]);
  });

  it('edit one version: one wins, and the others are stale', async () => {
    const { race, another, sql } = await racing(`insert into customers (email) values ('a')`);
    const versioned = range(2).map(() => another({ entities: { customers: { version: 'visits' } } }));
    const answers = await race(10, (_, index) =>
      versioned[index % 2]!.request(`mutation { saveCustomer(data: { id: 1, visits: 0, name: "${index}" }) { id } }`),
    );
    expect(answers.flatMap(({ errors }) => errors?.[0].extensions.code ?? [])).toEqual(Array(9).fill('STALE_VERSION'));
    expect(await sql('select visits from customers')).toEqual([{ visits: 1 }]);
  });

  it('outwait a slow transaction of another program, and see what it did', async () => {
    const { ok, url } = await racing(`insert into customers (email) values ('a')`);
    const other = new pg.Client(url);
    await other.connect();
    const slow = other.query('update customers set visits = 100; select pg_sleep(1.5)').finally(() => other.end());
    await new Promise((resolve) => setTimeout(resolve, 100));
    const [answer] = await Promise.all([
      ok('mutation { updateCustomer(where: { id: 1 }, data: { _inc: { visits: 1 } }) { visits } }'),
      slow,
    ]);
    expect(answer.updateCustomer.visits).toBe(101);
  });

  it.each([
    ['40001', 2, undefined],
    ['40P01', 2, undefined],
    ['40001', 1000, 'CONTENTION'],
  ])('retry SQLSTATE %s that comes %i times, up to a bound', async (state, times, code) => {
    const { request, sql } = await racing(`create sequence attempts;
      create function clash() returns trigger language plpgsql as $$ begin
        if nextval('attempts') <= ${times} then raise 'clash' using errcode = '${state}'; end if;
        return new;
      end $$;
      create trigger clash before insert on tags for each row execute function clash()`);
    onTestFinished(async () => void (await sql('drop function clash cascade; drop sequence attempts')));
    const { errors } = await request('mutation { createTag(data: { name: "a" }) { id } }');
    expect(errors?.[0].extensions.code).toBe(code);
    expect(book.requests().at(-1).retries).toBe(code ? 11 : 2);
    expect(await sql('select from tags')).toHaveLength(code ? 0 : 1);
  });
});
