import type { Store } from '../../test/support/store.ts';
import { PRODUCTS, TENANT_CUSTOMERS } from '../shop/seed.ts';
import type { NewOrder, StoredOrder } from '../shop/types.ts';

let made = 0;

export const times = <T>(length: number, make: (index: number) => T): T[] =>
  Array.from({ length }, (_, index) => make(index));

/** No two are alike, so that no cache of values can help. */
export function newOrder(lines: number, optionsPerLine: number): NewOrder {
  const n = made++;
  const create = times(lines, (line) => ({
    productId: 1 + ((n * 7 + line * 13) % PRODUCTS),
    qty: 1 + ((n + line) % 9),
    lineOptions: { create: times(optionsPerLine, (option) => ({ name: `option ${option}`, value: `${n}.${line}` })) },
  }));
  return { customerId: 1 + (n % TENANT_CUSTOMERS), note: `New order ${n}`, orderLines: { create } };
}

/** The orders with ids in a range, read with plain SQL. */
export async function storedOrders(store: Store, first: number, last = first): Promise<StoredOrder[]> {
  return store.sql(
    `select id, customer_id as "customerId", note, array_to_json(array(select l from (
       select id, product_id as "productId", qty, array_to_json(array(select x from (
         select id, name, value from line_options where order_line_id = order_lines.id) x)) as "lineOptions"
       from order_lines where order_id = orders.id order by id) l)) as "orderLines"
     from orders where id between $1 and $2 order by id`,
    [first, last],
  );
}
