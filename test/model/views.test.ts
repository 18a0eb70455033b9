import * as orm from 'drizzle-orm';
import * as core from 'drizzle-orm/pg-core';
import { expect, test } from 'vitest';
import { onDrizzleRc, onPostgres } from '../support/index.ts';
import { fieldsOf } from './shape.ts';

const { count, eq, max, sql, sum } = orm;
const { bigint, integer, numeric, pgEnum, pgMaterializedView, pgSchema, pgTable, pgView, serial, text, timestamp } =
  core;

const state = pgEnum('state', ['open', 'paid']);
const customers = pgTable('customers', { id: serial().primaryKey(), fullName: text('full_name').notNull() });
const orders = pgTable('orders', {
  id: serial().primaryKey(),
  customerId: integer('customer_id')
    .notNull()
    .references(() => customers.id),
  total: numeric({ precision: 8, scale: 2 }).notNull(),
  state: state().notNull(),
  at: timestamp({ withTimezone: true }),
});

const openOrders = pgView('open_orders').as((qb) => qb.select().from(orders).where(eq(orders.state, 'open')));
const customerTotals = pgView('customer_totals').as((qb) =>
  qb
    .select({
      name: customers.fullName,
      orderCount: count(orders.id).as('order_count'),
      spent: sum(orders.total).as('spent'),
      latest: max(orders.at).as('latest'),
      initial: sql`left(${customers.fullName}, 1)`.as('initial'),
      isBuyer: sql`(count(${orders.id}) > 0)::boolean`.as('is_buyer'),
    })
    .from(customers)
    .leftJoin(orders, eq(orders.customerId, customers.id))
    .groupBy(customers.fullName),
);
const reports = pgSchema('reports');
const rankings = reports
  .view('rankings', { customerId: integer('customer_id').primaryKey(), place: bigint({ mode: 'number' }) })
  .existing();
const snapshots = pgMaterializedView('snapshots', { orders: integer() }).as(
  sql`select count(*)::integer as orders from orders`,
);

const plain = { state, customers, orders, openOrders, customerTotals, reports, rankings, snapshots };
const relations =
  onDrizzleRc &&
  (orm as any).defineRelations(plain, (r) => ({
    customers: { pending: r.many.openOrders({ from: r.customers.id, to: r.openOrders.customerId }) },
    rankings: { customer: r.one.customers({ from: r.rankings.customerId, to: r.customers.id }) },
  }));

const schema = {
  tables: { ...plain, ...(relations && { relations }) },
  keepRows: true,
  sql: `
    create view reports.rankings as select customer_id, rank() over (order by sum(total) desc) as place from orders group by 1;
    insert into customers (full_name) values ('Ann'), ('Bob');
    insert into orders (customer_id, total, state, at) values (1, 10.50, 'open', '2026-01-31 09:30:00.000001Z'), (1, 0.50, 'paid', null);
    refresh materialized view snapshots;`,
};

onPostgres('views', schema, (setup) => {
  test('a view of a query has the types of the columns that it selects', async () => {
    const app = await setup();
    expect(await app.ok('{ openOrders(where: { total: { gt: 10 } }) { id customerId total state at } }')).toEqual({
      openOrders: [{ id: 1, customerId: 1, total: '10.50', state: 'open', at: '2026-01-31T09:30:00.000001Z' }],
    });
  });

  test('what a view computes is typed, filtered, ordered and totalled', async () => {
    const app = await setup();
    expect(
      await app.ok(`{
        customerTotals(where: { orderCount: { lt: 10 } }, orderBy: [{ spent: DESC }]) { name orderCount spent latest initial isBuyer }
        customerTotalsAggregate { sum { spent orderCount } }
      }`),
    ).toEqual({
      customerTotals: [
        { name: 'Bob', orderCount: 0, spent: null, latest: null, initial: 'B', isBuyer: false },
        {
          name: 'Ann',
          orderCount: 2,
          spent: '11.00',
          latest: '2026-01-31T09:30:00.000001Z',
          initial: 'A',
          isBuyer: true,
        },
      ],
      customerTotalsAggregate: { sum: { spent: '11.00', orderCount: '2' } },
    });
  });

  test('existing and materialized views are read, by a key where one is declared', async () => {
    const app = await setup();
    expect(await app.ok('{ ranking(where: { customerId: 1 }) { place } snapshots { orders } }')).toEqual({
      ranking: { place: '1' },
      snapshots: [{ orders: 2 }],
    });
  });

  test('no view can be written, at the root or through a relation', async () => {
    const { api } = await setup();
    expect(fieldsOf(api, 'Mutation').filter((name) => !/^[a-z]+(Customer|Order)s?$/.test(name))).toEqual([]);
    for (const input of ['Create', 'Update', 'Save']) {
      expect(fieldsOf(api, `Customer${input}Input`).filter((name) => /pending|ranking/.test(name))).toEqual([]);
    }
  });

  test.runIf(onDrizzleRc)('declared relations lead to and from views', async () => {
    const app = await setup();
    expect(await app.ok('{ rankings { customer { fullName pending { total } } } }')).toEqual({
      rankings: [{ customer: { fullName: 'Ann', pending: [{ total: '10.50' }] } }],
    });
  });
});
