import { sql } from 'drizzle-orm';
import {
  type AnyPgColumn,
  check,
  foreignKey,
  index,
  integer,
  numeric,
  pgEnum,
  pgTable,
  primaryKey,
  text,
  timestamp,
  unique,
} from 'drizzle-orm/pg-core';

export { idempotencyKeys } from 'writeset';

const id = () => integer('id').primaryKey().generatedAlwaysAsIdentity();

export const addresses = pgTable('addresses', {
  id: id(),
  street: text('street').notNull(),
  city: text('city').notNull(),
  country: text('country').notNull(),
});

export const customers = pgTable('customers', {
  id: id(),
  name: text('name').notNull(),
  email: text('email').notNull().unique(),
  addressId: integer('address_id')
    .unique()
    .references(() => addresses.id),
});

export const categories = pgTable(
  'categories',
  {
    id: id(),
    name: text('name').notNull().unique(),
    parentId: integer('parent_id').references((): AnyPgColumn => categories.id),
  },
  (table) => [index().on(table.parentId)],
);

export const products = pgTable(
  'products',
  {
    id: id(),
    sku: text('sku').notNull().unique(),
    name: text('name').notNull(),
    price: numeric('price', { precision: 10, scale: 2 }).notNull(),
    categoryId: integer('category_id').references(() => categories.id, { onDelete: 'set null' }),
  },
  (table) => [index().on(table.categoryId), check('price_not_negative', sql`${table.price} >= 0`)],
);

export const tags = pgTable('tags', {
  id: id(),
  name: text('name').notNull().unique(),
});

export const productTags = pgTable(
  'product_tags',
  {
    productId: integer('product_id')
      .notNull()
      .references(() => products.id, { onDelete: 'cascade' }),
    tagId: integer('tag_id')
      .notNull()
      .references(() => tags.id, { onDelete: 'cascade' }),
  },
  (table) => [primaryKey({ columns: [table.productId, table.tagId] }), index().on(table.tagId)],
);

export const orderStatus = pgEnum('order_status', ['draft', 'placed', 'shipped']);

export const orders = pgTable(
  'orders',
  {
    id: id(),
    customerId: integer('customer_id')
      .notNull()
      .references(() => customers.id),
    status: orderStatus('status').notNull().default('draft'),
    note: text('note'),
    version: integer('version').notNull().default(1),
    createdAt: timestamp('created_at', { withTimezone: true }).notNull().defaultNow(),
  },
  (table) => [index().on(table.customerId)],
);

/** A line keeps its number for life. Its position is where it stands in the list. */
export const orderLines = pgTable(
  'order_lines',
  {
    orderId: integer('order_id')
      .notNull()
      .references(() => orders.id, { onDelete: 'cascade' }),
    lineNo: integer('line_no').notNull(),
    position: integer('position').notNull(),
    productId: integer('product_id')
      .notNull()
      .references(() => products.id),
    qty: integer('qty').notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.orderId, table.lineNo] }),
    unique().on(table.orderId, table.position),
    index().on(table.productId),
    check('qty_positive', sql`${table.qty} > 0`),
  ],
);

export const lineOptions = pgTable(
  'line_options',
  {
    orderId: integer('order_id').notNull(),
    lineNo: integer('line_no').notNull(),
    name: text('name').notNull(),
    value: text('value').notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.orderId, table.lineNo, table.name] }),
    foreignKey({
      name: 'line_options_line_fk',
      columns: [table.orderId, table.lineNo],
      foreignColumns: [orderLines.orderId, orderLines.lineNo],
    })
      .onDelete('cascade')
      .onUpdate('cascade'),
  ],
);
