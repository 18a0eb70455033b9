import type { Store } from '../../test/support/store.ts';
import { asGraph } from '../contenders/common.ts';
import { expectSame } from './compare.ts';
import { newOrder, storedOrders, times } from './orders.ts';
import { LOCAL, type Workload } from './types.ts';

/** An order, its three lines and their two options each. */
const ROWS_PER_ORDER = 10;

const lastOrderId = async (store: Store): Promise<number> => (await store.sql('select max(id) from orders'))[0].max;

/** Changes whenever a row is written, even with the values that it had. */
const rowVersions = (store: Store) =>
  store.sql(
    ['orders', 'order_lines', 'line_options']
      .map((table) => `select count(*), sum(xmin::text::bigint) from ${table}`)
      .join(' union all '),
  );

/** One request that creates the rows, and one that saves those same rows unchanged. */
export function bulkWorkloads(rows: number): Workload[] {
  const count = rows / ROWS_PER_ORDER;
  const size = rows.toLocaleString('en');
  const create: Workload = {
    name: `create-${rows}`,
    title: `Create ${size} rows`,
    conditions: [LOCAL],
    query: 'mutation createOrders($data: [OrderCreateInput!]!) { createOrders(data: $data) { count } }',
    async cases(_, store) {
      const data = times(count, () => newOrder(3, 2));
      const first = (await lastOrderId(store)) + 1;
      const check = async (result: unknown) => {
        expectSame('The answer', result, { count });
        await store.sql('analyze');
        expectSame(
          'What is stored',
          await storedOrders(store, first, await lastOrderId(store)),
          data.map(asGraph),
          'id',
        );
      };
      return [{ variables: { data }, check }];
    },
  };
  const resave: Workload = {
    name: `resave-${rows}`,
    title: `Save ${size} rows unchanged`,
    conditions: [LOCAL],
    query: 'mutation saveOrders($data: [OrderSaveInput!]!) { saveOrders(data: $data) { count } }',
    async cases(_, store) {
      const last = await lastOrderId(store);
      const before = await rowVersions(store);
      const check = async (result: unknown) => {
        expectSame('The answer', result, { count });
        expectSame('What is stored', await rowVersions(store), before);
      };
      return [{ variables: { data: await storedOrders(store, last - count + 1, last) }, check }];
    },
  };
  return [create, resave];
}
