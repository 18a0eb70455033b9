import { buildSchema } from 'drizzle-graphql';
import { relations } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import pg from 'pg';
import * as tables from '../shop/tables.ts';
import { behindYoga, POOL, type Serve } from './common.ts';

const { customers, orders, orderLines, products, productTags, tags } = tables;

const schema = {
  ...tables,
  customerRelations: relations(customers, ({ many }) => ({ orders: many(orders) })),
  orderRelations: relations(orders, ({ one, many }) => ({
    customer: one(customers, { fields: [orders.customerId], references: [customers.id] }),
    orderLines: many(orderLines),
  })),
  lineRelations: relations(orderLines, ({ one }) => ({
    order: one(orders, { fields: [orderLines.orderId], references: [orders.id] }),
    product: one(products, { fields: [orderLines.productId], references: [products.id] }),
  })),
  productRelations: relations(products, ({ many }) => ({ productTags: many(productTags) })),
  productTagRelations: relations(productTags, ({ one }) => ({
    product: one(products, { fields: [productTags.productId], references: [products.id] }),
    tag: one(tags, { fields: [productTags.tagId], references: [tags.id] }),
  })),
};

const serve: Serve = (connectionString) => {
  const db = drizzle(new pg.Pool({ ...POOL, connectionString }), { schema });
  return behindYoga(buildSchema(db, { mutations: false }).schema);
};

export default serve;
