import { ddlFor } from '../../test/support/ddl.ts';
import { createDatabase, type Store } from '../../test/support/store.ts';
import * as tables from './tables.ts';

/** Customers 1 to 100 are this tenant's, and every workload keeps to them. */
export const TENANT = 1;
export const TENANT_CUSTOMERS = 100;
export const ORDERS_PER_CUSTOMER = 9;
export const PRODUCTS = 1000;

export interface Catalogue {
  readonly products: number;
  /** How many of them carry tag 1. Each also has two of the 19 other tags. */
  readonly tagged: number;
}

/** Foreign keys are not checked while seeding, which takes most of the time otherwise. */
const UNCHECKED = 'set local session_replication_role = replica';

export async function createShop(serverUrl: string, catalogue: Catalogue = { products: PRODUCTS, tagged: 10 }) {
  const store = await createDatabase(serverUrl);
  await store.sql((await ddlFor(tables)).join(';\n'));
  await store.sql(`${UNCHECKED};
    insert into customers (tenant_id, name)
      select ${TENANT} + (n - 1) / ${TENANT_CUSTOMERS}, 'Customer ' || n from generate_series(1, 200) n;
    insert into tags (name) select 'Tag ' || n from generate_series(1, 20) n;
    insert into products (name, cents) select 'Product ' || n, 100 + n % 9900 from generate_series(1, ${catalogue.products}) n;
    insert into product_tags (product_id, tag_id)
      select n, 1 from generate_series(1, ${catalogue.tagged}) n
      union all select n, 2 + (n + step) % 19 from generate_series(1, ${PRODUCTS}) n, unnest(array[0, 7]) step`);
  await resetOrders(store);
  return store;
}

/** Leaves 9 orders for each customer, of 10 lines with 2 options each, and fresh statistics. */
export async function resetOrders(store: Store): Promise<void> {
  await store.sql(`${UNCHECKED};
    truncate orders, order_lines, line_options restart identity;
    insert into orders (customer_id, note)
      select c.id, 'Order ' || n from customers c, generate_series(1, ${ORDERS_PER_CUSTOMER}) n order by c.id, n;
    insert into order_lines (order_id, product_id, qty)
      select o.id, 1 + (o.id * 37 + n * 101) % ${PRODUCTS}, n from orders o, generate_series(1, 10) n order by o.id, n;
    insert into line_options (order_line_id, name, value)
      select l.id, 'option ' || n, 'value ' || l.id from order_lines l, generate_series(1, 2) n order by l.id, n`);
  await store.sql('vacuum analyze');
}
