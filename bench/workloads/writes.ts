import type { Store } from '../../test/support/store.ts';
import { asGraph } from '../contenders/common.ts';
import { PRODUCTS, TENANT_CUSTOMERS } from '../shop/seed.ts';
import type { EditedLine, EditedOrder, StoredOrder } from '../shop/types.ts';
import { expectSame } from './compare.ts';
import { newOrder, storedOrders, times } from './orders.ts';
import { type Case, CROWDED, DISTANT, LOCAL, type Workload } from './types.ts';

const conditions = [LOCAL, CROWDED, DISTANT];

function create(lines: number): Workload {
  const rows = 1 + lines * 4;
  return {
    name: `create-${rows}`,
    title: `Create ${rows} rows`,
    conditions,
    query: `mutation createOrder($data: OrderCreateInput!) {
      createOrder(data: $data) { id customerId note orderLines { id productId qty lineOptions { id name value } } }
    }`,
    cases: (count, store) =>
      times(count, () => {
        const data = newOrder(lines, 3);
        return {
          variables: { data },
          async check(result: StoredOrder) {
            const [stored] = await storedOrders(store, result.id);
            expectSame('The stored order', stored, asGraph(data), 'id');
            expectSame('The answer', result, stored);
          },
        };
      }),
  };
}

/** Of each ten lines, three change and two are replaced by new ones. */
function edit(line: EditedLine, index: number): EditedLine {
  if (index % 10 < 3) return { ...line, qty: line.qty + 100 };
  return index % 10 < 5 ? { productId: line.productId, qty: line.qty + 200 } : line;
}

function saveCase(store: Store, id: number, lines: EditedLine[]): Case {
  const data: EditedOrder = { id, note: `Edited order ${id}`, orderLines: lines.map(edit) };
  const before = new Set(lines.map((line) => line.id));
  const withoutNewId = ({ id, ...rest }: EditedLine) => (before.has(id) ? { id, ...rest } : rest);
  return {
    variables: { data },
    async check(result: EditedOrder) {
      const { note, orderLines } = (await storedOrders(store, id))[0]!;
      const stored = { id, note, orderLines: orderLines.map(({ id, productId, qty }) => ({ id, productId, qty })) };
      expectSame('The stored order', { ...stored, orderLines: stored.orderLines.map(withoutNewId) }, data);
      expectSame('The answer', result, stored);
    },
  };
}

const save: Workload = {
  name: 'save',
  title: 'Save a 100-line order',
  conditions,
  query: `mutation saveOrder($data: OrderSaveInput!) {
    saveOrder(data: $data) { id note orderLines { id productId qty } }
  }`,
  async cases(count, store) {
    const orders = await store.sql(
      `with made as (
         insert into orders (customer_id, note)
         select 1 + n % ${TENANT_CUSTOMERS}, 'To edit' from generate_series(1, $1) n returning id
       ), lines as (
         insert into order_lines (order_id, product_id, qty)
         select id, 1 + (id + n * 13) % ${PRODUCTS}, n from made, generate_series(1, 100) n order by id, n returning *
       )
       select order_id as id, json_agg(json_build_object('id', id, 'productId', product_id, 'qty', qty)) as lines
       from lines group by order_id`,
      [count],
    );
    return orders.map(({ id, lines }) => saveCase(store, id, lines));
  },
};

export const WRITES: readonly Workload[] = [create(3), create(100), save];
