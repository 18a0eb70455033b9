const one = (query: string) => `(select row_to_json(r) from (${query}) r)`;
const list = (query: string) => `array_to_json(array(select r from (${query}) r))`;

/** Keys are drawn first, so that one statement can fill all three tables. */
const insertOrders = `
  with ids as materialized (
    select array(select nextval('orders_id_seq')::int from unnest($1::int[])) as orders,
      array(select nextval('order_lines_id_seq')::int from unnest($3::int[])) as lines
  ), new_orders as (
    insert into orders (id, customer_id, note)
    select * from unnest((select orders from ids), $1::int[], $2::text[]) returning *
  ), new_lines as (
    insert into order_lines (id, order_id, product_id, qty)
    select id, (select orders from ids)[parent], product_id, qty
    from unnest((select lines from ids), $3::int[], $4::int[], $5::int[]) as given (id, parent, product_id, qty)
    returning *
  ), new_options as (
    insert into line_options (order_line_id, name, value)
    select (select lines from ids)[parent], name, value
    from unnest($6::int[], $7::text[], $8::text[]) as given (parent, name, value) returning *
  )`;

const createdLines = `
  select id, product_id as "productId", qty, "lineOptions" from new_lines join (
    select order_line_id as id, json_agg(json_build_object('id', id, 'name', name, 'value', value)) as "lineOptions"
    from new_options group by order_line_id
  ) options using (id)`;

const saveOrder = `
  with given as (
    select * from json_to_recordset($3) as line (id int, "productId" int, qty int)
  ), saved as (
    update orders set note = $2 where id = $1 returning id, note
  ), removed as (
    delete from order_lines where order_id = $1 and id not in (select id from given where id is not null)
  ), changed as (
    update order_lines l set product_id = g."productId", qty = g.qty from given g
    where l.id = g.id and l.order_id = $1 and (l.product_id, l.qty) <> (g."productId", g.qty)
  ), added as (
    insert into order_lines (order_id, product_id, qty)
    select $1, "productId", qty from given where id is null returning id, product_id, qty
  )
  select ${one(`select *, ${list('select * from given where id is not null union all table added')} as "orderLines" from saved`)}`;

/** Updates the rows that differ and inserts those that are missing. */
function merge(table: string, source: string, columns: string[]): string {
  const of = (alias: string) => `(${columns.map((column) => `${alias}.${column}`)})`;
  return `merge into ${table} t using unnest(${source}) as g (id, ${columns}) on t.id = g.id
    when matched and ${of('t')} <> ${of('g')} then update set (${columns}) = ${of('g')}
    when not matched then insert values (g.id, ${of('g').slice(1)}`;
}

const saveOrders = `
  with orders_saved as (${merge('orders', '$1::int[], $2::int[], $3::text[]', ['customer_id', 'note'])}),
  lines_saved as (
    ${merge('order_lines', '$4::int[], $5::int[], $6::int[], $7::int[]', ['order_id', 'product_id', 'qty'])}
  ), options_saved as (
    ${merge('line_options', '$8::int[], $9::int[], $10::text[], $11::text[]', ['order_line_id', 'name', 'value'])}
  ), lines_removed as (
    delete from order_lines t where order_id in (select unnest($1)) and not exists (select from unnest($4) g where g = t.id)
  ), options_removed as (
    delete from line_options t where order_line_id in (select unnest($4)) and not exists (select from unnest($8) g where g = t.id)
  )
  select json_build_object('count', cardinality($1))`;

const lines = list('select id, product_id as "productId", qty from order_lines where order_id = o.id');
const ordersWithLines = list(`select id, note, ${lines} as "orderLines" from orders o where customer_id = c.id`);

/** One statement for each operation, which gives the whole result as JSON. For `orders` a flat join is faster. */
export const STATEMENTS = {
  order: `select ${one('select id, customer_id as "customerId", note from orders where id = $1')}`,
  orders: `
    select o.id, note, l.id, qty, p.id, p.name, cents, t.id, t.name from (select * from orders order by id limit 50) o
    join order_lines l on order_id = o.id join products p on p.id = l.product_id
    join product_tags pt on pt.product_id = p.id join tags t on t.id = tag_id`,
  customers: `select ${list(`select id, name, ${ordersWithLines} as orders from customers c order by id limit 100`)}`,
  createOrder: `${insertOrders}
    select ${one(`select id, customer_id as "customerId", note, ${list(createdLines)} as "orderLines" from new_orders`)}`,
  createOrders: `${insertOrders} select json_build_object('count', count(*)) from new_orders`,
  saveOrder,
  saveOrders,
};
