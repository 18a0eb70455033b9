// Compiled by `npm run typecheck` and never run. Each expected error fails the check if it stops being one.
import { drizzle } from 'drizzle-orm/node-postgres';
import { integer, pgEnum, pgTable, pgView, serial, text, timestamp } from 'drizzle-orm/pg-core';
import { type ApiOptions, createApi, defineConfig } from '../../src/index.ts';

const state = pgEnum('state', ['open', 'paid']);
const orders = pgTable('orders', {
  id: serial().primaryKey(),
  customerId: integer('customer_id').notNull(),
  secret: text(),
  state: state(),
  revision: integer(),
  placedAt: timestamp(),
});
const orderLines = pgTable('order_lines', { orderId: integer().references(() => orders.id), quantity: integer() });
const totals = pgView('totals', { total: integer() }).existing();
const tables = { state, orders, orderLines, totals, helper: () => 1 };
const db = drizzle('postgres://127.0.0.1/unused');
const open = { db, tables, access: 'public' } as const;

createApi({
  db,
  tables,
  context: async () => ({ userId: 1 }),
  access: {
    orders: { read: ({ userId }) => ({ customerId: { eq: userId } }), create: true },
    orderLines: { read: ({ userId }) => ({ order: { customerId: { eq: userId } } }) },
    totals: { read: { total: { gt: 0 } } },
  },
  entities: {
    orders: {
      name: 'Purchase',
      hidden: ['secret'],
      readOnly: ['placedAt'],
      version: 'revision',
      relations: { orderLines: { name: 'lines', orphans: 'delete', orderBy: [{ quantity: 'ASC' }] } },
      beforeWrite: ({ values, context }) => ({ customerId: context.userId, placedAt: values.placedAt?.trim() }),
    },
    totals: { hidden: ['total'] },
  },
});

// @ts-expect-error: access is required
createApi({ db, tables });
// @ts-expect-error: no such option
createApi({ ...open, entites: {} });
// @ts-expect-error: no such table
createApi({ ...open, entities: { order: {} } });
// @ts-expect-error: an enum is no table
createApi({ ...open, entities: { state: {} } });
// @ts-expect-error: no such table
createApi({ ...open, access: { ordres: { read: true } } });
// @ts-expect-error: no such action
createApi({ ...open, access: { orders: { write: true } } });
// @ts-expect-error: no such operator
createApi({ ...open, access: { orders: { read: { customerId: { equals: 1 } } } } });
// @ts-expect-error: no such column
createApi({ ...open, access: { orders: { read: { custmerId: { eq: 1 } } } } });
// @ts-expect-error: no such column
createApi({ ...open, access: { orders: { read: () => ({ custmerId: { eq: 1 } }) } } });
// @ts-expect-error: the context has no such property
createApi({ ...open, context: () => ({ userId: 1 }), access: { orders: { read: ({ user }) => user === 1 } } });
// @ts-expect-error: no such column
createApi({ ...open, entities: { orders: { hidden: ['secrte'] } } });
// @ts-expect-error: a column goes by its key, not by its name in the database
createApi({ ...open, entities: { orders: { readOnly: ['customer_id'] } } });
// @ts-expect-error: a column of another table
createApi({ ...open, entities: { orders: { version: 'quantity' } } });
// @ts-expect-error: no such column of the view
createApi({ ...open, entities: { totals: { hidden: ['sum'] } } });
// @ts-expect-error: no such rule for orphans
createApi({ ...open, entities: { orders: { relations: { orderLines: { orphans: 'remove' } } } } });
// @ts-expect-error: a hook sees only the table's columns
createApi({ ...open, entities: { orders: { beforeWrite: ({ values }) => void values.quantity } } });
// @ts-expect-error: a config file is checked alike
defineConfig({ tables, access: 'public', entities: { orders: { hidden: ['secrte'] } } });
// @ts-expect-error: no such column, however deep in the conditions
defineConfig({
  tables,
  access: { orders: { update: { OR: [{ id: { eq: 1 } }, { NOT: { stat: { eq: 'paid' } } }] } } },
});
const user = { ...open, context: () => ({ id: 1 }) };
// @ts-expect-error: no such column, in one branch of a rule
createApi({ ...user, access: { orders: { read: ({ id }) => (id ? { custmerId: { eq: id } } : false) } } });

// Rules that are kept apart, a related column called as an operator, and code that is generic over the schema.
const own = ({ id }: { id: number }) => (id ? { customerId: { eq: id } } : false);
const rules = { orders: { read: own, update: own }, orderLines: { read: { order: { like: { eq: 1 } } } } };
createApi({ ...user, access: rules });
createApi<typeof tables, { id: number }>({ db, tables, access: rules });
createApi({ ...defineConfig({ tables, context: user.context, access: rules }), db });
createApi({ db, tables: tables as any, access: rules as any });
export const wrap = <Tables extends object, Context extends object>(options: ApiOptions<Tables, Context>) =>
  createApi(options);
