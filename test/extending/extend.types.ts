// Checked by `npm run typecheck`, and never run.
import SchemaBuilder from '@pothos/core';
import type { NodePgDatabase } from 'drizzle-orm/node-postgres';
import { expectTypeOf } from 'vitest';
import { createApi } from 'writeset';
import * as tables from '../../drizzle/schema.ts';

declare const db: NodePgDatabase;
const context = () => ({ userId: 1 });

const api = createApi({
  db,
  tables,
  access: 'public',
  context,
  extend({ builder, types, scalars, inputs, addFields, write }) {
    builder.mutationField('place', (t) =>
      t.field({
        type: types.orders,
        args: {
          where: t.arg({ type: inputs.orders.key, required: true }),
          data: t.arg({ type: inputs.orders.update, required: true }),
        },
        resolve: (_root, { where, data }, context) =>
          write(context).orders.update({ where, data: { ...data, status: 'placed' } }),
      }),
    );
    addFields('orders', ['createdAt', 'note'], (t) => ({
      age: t.field({
        type: scalars.Decimal,
        args: { at: t.arg({ type: scalars.DateTime, required: true }) },
        resolve(order, { at }, { userId }) {
          expectTypeOf(order).toEqualTypeOf<{ createdAt: string; note: string | null }>();
          expectTypeOf(at).toEqualTypeOf<string>();
          expectTypeOf(userId).toEqualTypeOf<number>();
          return '1.5';
        },
      }),
    }));
    // @ts-expect-error no such table
    addFields('order', [], () => ({}));
    // @ts-expect-error no such column
    addFields('orders', ['notes'], () => ({}));
    builder.queryFields((t) => ({
      rows: t.field({ type: [types.orders], resolve: () => db.select().from(tables.orders) }),
      key: t.field({ type: types.orders, resolve: () => ({ id: 1 }) }),
      // @ts-expect-error the key is a number
      wrong: t.field({ type: types.orders, resolve: () => ({ id: 'one' }) }),
    }));
  },
});

const own = new SchemaBuilder<{ Context: { userId: number }; Scalars: { Url: { Input: URL; Output: URL } } }>({});
createApi({
  db,
  tables,
  access: 'public',
  context,
  builder: own,
  extend({ addFields }) {
    addFields('products', ['sku'], (t) => ({
      page: t.field({ type: 'Url', resolve: ({ sku }) => new URL(sku, 'https://example.com') }),
    }));
  },
});

const { orders, categories } = api.write({ userId: 1 });
// @ts-expect-error the context is the API's
api.write({ user: 1 });
// @ts-expect-error an enum is no table
api.write({ userId: 1 }).orderStatus;

const order = await orders.update({
  where: { id: 1 },
  data: {
    createdAt: new Date(),
    note: null,
    customer: { update: { address: { upsert: { create: { city: 'Oslo' }, update: { city: 'Oslo' } } } } },
    orderLines: {
      create: [{ qty: 1, product: { connectOrCreate: { where: { sku: 'A' }, create: { price: '1.00' } } } }],
      update: [
        { where: { lineNo: 1 }, data: { _inc: { qty: 1 }, lineOptions: { deleteMany: { name: { eq: 'a' } } } } },
      ],
      updateMany: [{ where: { qty: { gt: 1 } }, data: { qty: 1 } }],
      delete: [{ lineNo: 2 }],
    },
  },
});
expectTypeOf(order?.createdAt).toEqualTypeOf<string | undefined>();

const lines = [1, 2].map((lineNo) => ({ lineNo, qty: 1, product: { sku: 'A' } }));
const { nodes } = await orders.saveMany({ data: [{ id: null, status: 'draft', orderLines: lines }] });
expectTypeOf(nodes[0]?.id).toEqualTypeOf<number | undefined>();
await orders.createMany({ data: await db.select({ customerId: tables.customers.id }).from(tables.customers) });
// Relations that are not named after their tables pass.
await categories.create({
  data: { name: 'A', parent: { connect: { name: 'B' } }, children: { create: [{ name: 'C' }] } },
});

// @ts-expect-error no such column
await orders.create({ data: { notes: 'a' } });
// @ts-expect-error no such label
await orders.create({ data: { status: 'lost' } });
// @ts-expect-error no such column in a key
await orders.delete({ where: { number: 1 } });
// @ts-expect-error no such verb
await orders.create({ data: { orderLines: { insert: [] } } });
// @ts-expect-error a new row has no children to delete
await orders.create({ data: { orderLines: { delete: [{ lineNo: 1 }] } } });
// @ts-expect-error no such column, one level down
await orders.create({ data: { orderLines: { create: [{ quantity: 1 }] } } });
// @ts-expect-error a wrong value, two levels down
await orders.create({ data: { orderLines: { create: [{ product: { connect: { sku: 1 } } }] } } });
// @ts-expect-error a wrong value in one of several rows
await orders.save({ data: { id: 1, orderLines: [{ qty: 1 }, { lineNo: 2, qty: 'two' }] } });
// @ts-expect-error a date cannot be added to
await orders.update({ where: { id: 1 }, data: { _inc: { createdAt: 1 } } });

const count = await api.write.transaction(db, (tx) => tx.$count(tables.orders), { isolationLevel: 'serializable' });
expectTypeOf(count).toEqualTypeOf<number>();
