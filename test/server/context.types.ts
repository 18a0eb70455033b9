// Compiled, never run: the context's type reaches the options that receive it.
import type { NodePgDatabase } from 'drizzle-orm/node-postgres';
import * as tables from '../../drizzle/schema.ts';
import { createApi, createJwtVerifier } from '../../src/index.ts';

declare const db: NodePgDatabase;
const verify = createJwtVerifier<{ customerId?: number }>({ secret: '', issuer: '', audience: '' });

type Caller = { customerId?: number; isStaff: boolean };
const staff = ({ isStaff }: Caller) => isStaff;
const myOrder = ({ customerId }: Caller) => ({ customerId: { eq: customerId } });

// Rules with a type of their own are checked before a `context` whose parameter has none.
createApi({
  db,
  tables,
  context: async ({ request }) => ({ customerId: (await verify(request))?.customerId, isStaff: false, locale: 'en' }),
  access: {
    products: { read: true, create: staff },
    orders: { read: myOrder, update: (caller: Caller) => staff(caller) || myOrder(caller) },
    customers: { read: ({ customerId, locale }) => locale === 'en' && { id: { eq: customerId } } },
  },
  entities: { orders: { afterCommit: (_: unknown, caller: Caller) => caller.isStaff } },
  idempotency: { table: tables.idempotencyKeys, caller: ({ customerId }) => customerId },
  rowLevelSecurity: (caller: Caller) => ({ role: 'customer', claims: caller }),
});

createApi({
  db,
  tables,
  context: ({ request }) => ({ url: request.url }),
  // @ts-expect-error: the rule needs `isStaff`
  access: { products: { read: staff } },
});

createApi({
  db,
  tables,
  context: async ({ request }) => ({ claims: await verify(request) }),
  access: 'public',
  // @ts-expect-error: there is no such property
  rowLevelSecurity: ({ claim }) => ({ role: 'customer', claims: claim }),
});
