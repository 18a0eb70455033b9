// The code of docs/extending.md. The compiler checks it, and docs.test.ts runs it and keeps the two alike.
import { usePersistedOperations } from '@graphql-yoga/plugin-persisted-operations';
import SchemaBuilder from '@pothos/core';
import { eq, sql } from 'drizzle-orm';
import type { NodePgDatabase } from 'drizzle-orm/node-postgres';
import { createApi, WritesetError } from 'writeset';
import * as tables from '../../drizzle/schema.ts';

export function computedFields(db: NodePgDatabase) {
  const api = createApi({
    db,
    tables,
    access: 'public',
    extend({ addFields }) {
      addFields('products', ['sku', 'name'], (t) => ({
        label: t.string({ resolve: (product) => `${product.name} (${product.sku})` }),
      }));
    },
  });
  return api;
}

export function queries(db: NodePgDatabase) {
  const api = createApi({
    db,
    tables,
    access: 'public',
    extend({ builder, types }) {
      const { products } = tables;
      builder.queryField('search', (t) =>
        t.field({
          type: [types.products],
          args: { words: t.arg.string({ required: true }) },
          resolve: (_root, { words }) =>
            db
              .select({ id: products.id })
              .from(products)
              .where(sql`to_tsvector('english', ${products.name}) @@ websearch_to_tsquery('english', ${words})`)
              .orderBy(products.id),
        }),
      );
    },
  });
  return api;
}

export function mutations(db: NodePgDatabase) {
  const api = createApi({
    db,
    tables,
    access: 'public',
    entities: { orders: { readOnly: ['status'] } },
    extend({ builder, types, write }) {
      builder.mutationField('buyNow', (t) =>
        t.field({
          type: types.orders,
          args: { email: t.arg.string({ required: true }), sku: t.arg.string({ required: true }) },
          resolve(_root, { email, sku }, context) {
            if (sku === 'KETTLE') throw new WritesetError('INVALID_INPUT', 'Sold out.', { inputPath: ['sku'] });
            return write(context).orders.create({
              data: {
                status: 'placed',
                customer: { connect: { email } },
                orderLines: { create: [{ lineNo: 1, position: 1, qty: 1, product: { connect: { sku } } }] },
              },
            });
          },
        }),
      );
    },
  });
  return api;
}

type Shop = ReturnType<typeof computedFields>;

export async function script(api: Shop) {
  const { changes } = await api.write({}).products.saveMany({
    data: [
      { sku: 'MUG', price: '15.00' },
      { sku: 'CUP', name: 'Espresso cup', price: '6.00', tags: [{ name: 'gift' }] },
    ],
  });
  return changes;
}

export async function inTransaction(api: Shop, db: NodePgDatabase) {
  await api.write.transaction(db, async (tx) => {
    const [mug] = await tx.select().from(tables.products).where(eq(tables.products.sku, 'MUG')).for('update');
    if (!mug) return;
    await api.write({}, { db: tx }).products.create({
      data: { sku: 'MUG-XL', name: `${mug.name}, large`, price: mug.price, tags: { connect: [{ name: 'gift' }] } },
    });
  });
}

export function ownBuilder(db: NodePgDatabase) {
  const builder = new SchemaBuilder<{ Context: { language: string } }>({});
  builder.queryType({
    fields: (t) => ({ language: t.string({ resolve: (_root, _args, context) => context.language }) }),
  });

  const api = createApi({
    db,
    tables,
    access: 'public',
    context: ({ request }) => ({ language: request.headers.get('accept-language') ?? 'en' }),
    builder,
  });
  return api;
}

export function persisted(db: NodePgDatabase) {
  const operations = new Map([['tags-1', '{ tags { name } }']]);

  const api = createApi({
    db,
    tables,
    access: 'public',
    plugins: [usePersistedOperations({ getPersistedOperation: (hash) => operations.get(hash) ?? null })],
  });
  return api;
}
