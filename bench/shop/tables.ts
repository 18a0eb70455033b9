import { type AnyPgColumn, index, integer, pgTable, primaryKey, serial, text } from 'drizzle-orm/pg-core';

const id = () => serial('id').primaryKey();
const keyOf = (name: string, target: () => AnyPgColumn, onDelete?: 'cascade') =>
  integer(name).notNull().references(target, { onDelete });

export const customers = pgTable('customers', {
  id: id(),
  tenantId: integer('tenant_id').notNull(),
  name: text('name').notNull(),
});

export const products = pgTable('products', {
  id: id(),
  name: text('name').notNull(),
  cents: integer('cents').notNull(),
});

export const tags = pgTable('tags', { id: id(), name: text('name').notNull() });

export const productTags = pgTable(
  'product_tags',
  { productId: keyOf('product_id', () => products.id), tagId: keyOf('tag_id', () => tags.id) },
  (table) => [primaryKey({ columns: [table.productId, table.tagId] }), index().on(table.tagId)],
);

export const orders = pgTable(
  'orders',
  { id: id(), customerId: keyOf('customer_id', () => customers.id), note: text('note').notNull() },
  (table) => [index().on(table.customerId)],
);

export const orderLines = pgTable(
  'order_lines',
  {
    id: id(),
    orderId: keyOf('order_id', () => orders.id, 'cascade'),
    productId: keyOf('product_id', () => products.id),
    qty: integer('qty').notNull(),
  },
  (table) => [index().on(table.orderId), index().on(table.productId)],
);

export const lineOptions = pgTable(
  'line_options',
  {
    id: id(),
    orderLineId: keyOf('order_line_id', () => orderLines.id, 'cascade'),
    name: text('name').notNull(),
    value: text('value').notNull(),
  },
  (table) => [index().on(table.orderLineId)],
);
