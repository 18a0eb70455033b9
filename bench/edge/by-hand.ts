import SchemaBuilder from '@pothos/core';
import { eq } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/neon-http';
import { pgTable, text } from 'drizzle-orm/pg-core';
import { createYoga } from 'graphql-yoga';

/** The bare app once its one field reads the database, through Drizzle and Neon's driver. */
const products = pgTable('products', { sku: text('sku').notNull() });

const builder = new SchemaBuilder<{ Context: { DATABASE_URL: string } }>({});
builder.queryType({
  fields: (t) => ({
    sku: t.string({
      async resolve(_root, _args, { DATABASE_URL }) {
        const [product] = await drizzle(DATABASE_URL).select().from(products).where(eq(products.sku, 'MUG'));
        return product?.sku;
      },
    }),
  }),
});

export default { fetch: createYoga({ schema: builder.toSchema() }).fetch };
