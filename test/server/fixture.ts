import { sql } from 'drizzle-orm';
import { check, index, integer, jsonb, pgTable, primaryKey, serial, text, timestamp } from 'drizzle-orm/pg-core';
import { idempotencyKeys } from '../../src/index.ts';

export const customers = pgTable('customers', {
  id: serial('id').primaryKey(),
  email: text('email').notNull().unique(),
  name: text('name'),
  visits: integer('visits').notNull().default(0),
});

export const orders = pgTable(
  'orders',
  {
    id: serial('id').primaryKey(),
    customerId: integer('customer_id').references(() => customers.id),
    note: text('note'),
    meta: jsonb('meta'),
    placedAt: timestamp('placed_at', { withTimezone: true }).notNull().defaultNow(),
  },
  (table) => [index('orders_customer').on(table.customerId)],
);

export const lines = pgTable(
  'lines',
  {
    orderId: integer('order_id')
      .notNull()
      .references(() => orders.id, { onDelete: 'cascade' }),
    no: integer('no').notNull(),
    qty: integer('qty').notNull().default(1),
    label: text('label'),
  },
  (table) => [primaryKey({ columns: [table.orderId, table.no] }), check('qty_positive', sql`qty > 0`)],
);

export const tags = pgTable('tags', {
  id: serial('id').primaryKey(),
  name: text('name').notNull().unique(),
});

export const orderTags = pgTable(
  'order_tags',
  {
    orderId: integer('order_id')
      .notNull()
      .references(() => orders.id, { onDelete: 'cascade' }),
    tagId: integer('tag_id')
      .notNull()
      .references(() => tags.id),
  },
  (table) => [primaryKey({ columns: [table.orderId, table.tagId] })],
);

export const tables = { customers, orders, lines, tags, orderTags, idempotencyKeys };
export const schema = { tables };

export const CREATE_ORDER = `mutation Place($data: OrderCreateInput!) {
  createOrder(data: $data) { id note customer { email } lines { no qty } }
}`;

/** Variables for `CREATE_ORDER` that write to four tables. */
export function anOrder(note = 'first') {
  const customer = { create: { email: `${note}@example.com` } };
  return { data: { note, customer, lines: { create: [{ no: 1 }, { no: 2 }] }, tags: { create: [{ name: note }] } } };
}

export const NOTHING = { customers: 0, orders: 0, lines: 0, tags: 0, order_tags: 0 };
export const ONE_ORDER = { customers: 1, orders: 1, lines: 2, tags: 1, order_tags: 1 };

export async function rowCounts(database: { sql(text: string): Promise<any[]> }) {
  const counts = Object.keys(NOTHING).map((table) => `(select count(*)::int from ${table}) as ${table}`);
  return (await database.sql(`select ${counts.join(', ')}`))[0];
}

export const withKey = (key: string, headers = {}) => ({ headers: { 'idempotency-key': key, ...headers } });

export function post(body: BodyInit | object, headers: Record<string, string> = {}): Request {
  const isRaw = typeof body === 'string' || body instanceof Uint8Array || body instanceof ReadableStream;
  return new Request('http://localhost/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json', accept: 'application/graphql-response+json', ...headers },
    body: isRaw ? body : JSON.stringify(body),
    duplex: 'half',
  } as RequestInit);
}

/** A response's status and headers, with its first error laid flat. */
export async function outcome(pending: Response | Promise<Response>) {
  const response = await pending;
  const { data, errors } = await response.json();
  const { status, headers } = response;
  return { status, headers, data, errors, message: errors?.[0].message, ...errors?.[0].extensions };
}

/** A `log` option that keeps what it is given. */
export function logbook() {
  const entries: any[] = [];
  return {
    log: (entry: unknown) => void entries.push(entry),
    entries,
    requests: () => entries.filter(({ event }) => event === 'request'),
    errors: () => entries.filter(({ event }) => event === 'error'),
  };
}
