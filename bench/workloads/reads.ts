import type { Store } from '../../test/support/store.ts';
import { ORDERS_PER_CUSTOMER, TENANT_CUSTOMERS } from '../shop/seed.ts';
import { expectSame } from './compare.ts';
import { times } from './orders.ts';
import { type Case, DISTANT, LOCAL, type Workload } from './types.ts';

const conditions = [LOCAL, DISTANT];
const BY_ID = 'orderBy: { id: { direction: asc, priority: 1 } }';

/** Rows by the value of a column that is left out of them. Expected answers are put together from flat reads. */
async function grouped(store: Store, query: string): Promise<(key: number) => any[]> {
  const groups = Map.groupBy(await store.sql(query), (row) => row.parent);
  return (key) => (groups.get(key) ?? []).map(({ parent: _, ...row }) => row);
}

function sameEachTime(expected: (store: Store) => Promise<unknown>): Workload['cases'] {
  const byStore = new WeakMap<Store, unknown>();
  return async (count, store) => {
    if (!byStore.has(store)) byStore.set(store, await expected(store));
    const only: Case = { variables: {}, check: (result) => expectSame('The answer', result, byStore.get(store)) };
    return times(count, () => only);
  };
}

const order = (field: string) => `query order($id: Int!) { ${field} { id customerId note } }`;

const oneRow: Workload = {
  name: 'one-row',
  title: 'One row by key',
  conditions,
  query: order('order(where: { id: $id })'),
  dialects: {
    postgraphile: 'query order($id: Int!) { order: orderByRowId(rowId: $id) { id: rowId customerId note } }',
    'drizzle-graphql': order('order: ordersSingle(where: { id: { eq: $id } })'),
    'pothos-prisma': order('order(id: $id)'),
  },
  cases: (count, store) =>
    times(count, (index) => {
      const id = 1 + ((index * 31) % (TENANT_CUSTOMERS * ORDERS_PER_CUSTOMER));
      const stored = () => store.sql('select id, customer_id as "customerId", note from orders where id = $1', [id]);
      return { variables: { id }, check: async (result) => expectSame('The answer', [result], await stored()) };
    }),
};

const orders = (more = '') => `query orders { orders(limit: 50 ${more}) {
  id note orderLines { id qty product { id name cents productTags { tag { id name } } } }
} }`;

const fiftyOrders: Workload = {
  name: 'fifty-orders',
  title: '50 orders with lines, products and tags',
  conditions,
  query: orders(),
  dialects: {
    'drizzle-graphql': orders(BY_ID),
    postgraphile: `query orders { orders: allOrdersList(first: 50) {
      id: rowId note orderLines: orderLinesByOrderIdList { id: rowId qty product: productByProductId {
        id: rowId name cents productTags: productTagsByProductIdList { tag: tagByTagId { id: rowId name } }
      } }
    } }`,
  },
  cases: sameEachTime(async (store) => {
    const tagsOf = await grouped(
      store,
      'select product_id as parent, t.* from product_tags join tags t on id = tag_id',
    );
    const linesOf = await grouped(
      store,
      'select order_id as parent, l.id, qty, to_json(p) as product from order_lines l join products p on p.id = product_id',
    );
    const withTags = ({ product, ...line }: any) => ({
      ...line,
      product: { ...product, productTags: tagsOf(product.id).map((tag) => ({ tag })) },
    });
    const rows = await store.sql('select id, note from orders order by id limit 50');
    return rows.map((row) => ({ ...row, orderLines: linesOf(row.id).map(withTags) }));
  }),
};

const customers = (more = '') => `query customers { customers(limit: 100 ${more}) {
  id name orders { id note orderLines { id productId qty } }
} }`;

const tree: Workload = {
  name: 'tree',
  title: 'A tree of 10,000 rows',
  conditions,
  query: customers(),
  dialects: {
    'drizzle-graphql': customers(BY_ID),
    postgraphile: `query customers { customers: allCustomersList(first: 100) {
      id: rowId name orders: ordersByCustomerIdList {
        id: rowId note orderLines: orderLinesByOrderIdList { id: rowId productId qty }
      }
    } }`,
  },
  cases: sameEachTime(async (store) => {
    const ordersOf = await grouped(store, 'select customer_id as parent, id, note from orders');
    const linesOf = await grouped(
      store,
      'select order_id as parent, id, product_id as "productId", qty from order_lines',
    );
    const withLines = (row: { id: number }) => ({ ...row, orderLines: linesOf(row.id) });
    const rows = await store.sql('select id, name from customers order by id limit 100');
    return rows.map((row) => ({ ...row, orders: ordersOf(row.id).map(withLines) }));
  }),
};

export const READS: readonly Workload[] = [oneRow, fiftyOrders, tree];
