const ME = `(current_setting('request.jwt.claims')::jsonb ->> 'sub')::int`;

/** Customers see their own orders, and cannot change a locked one. Roles belong to the whole server, hence the guard. */
export const POLICIES = `
  do $$ begin create role shopper; exception when duplicate_object or unique_violation then null; end $$;
  grant all on customers, orders, lines, tags, order_tags to shopper;
  grant usage on all sequences in schema public to shopper;
  alter table orders enable row level security;
  alter table lines enable row level security;
  alter table lines alter label set default nullif(current_setting('app.label', true), '');
  create policy own on orders using (customer_id = ${ME});
  create policy open_to_update on orders as restrictive for update using (note is distinct from 'locked');
  create policy open_to_delete on orders as restrictive for delete using (note is distinct from 'locked');
  create policy own on lines using (exists (select from orders where id = order_id))`;

export const TWO_CUSTOMERS = `
  insert into customers (email) values ('ann'), ('bob');
  insert into orders (customer_id, note) values (1, 'of ann'), (2, 'of bob');
  insert into lines (order_id, no) values (1, 1), (2, 1)`;

export const rowSecurityOptions = {
  context: ({ request }: any) => ({ sub: request.headers.get('x-customer') }),
  rowLevelSecurity: ({ sub }: any) => ({ role: 'shopper', claims: { sub }, settings: { 'app.label': `by ${sub}` } }),
};

export const asCustomer = (id: number) => ({ headers: { 'x-customer': String(id) } });

/** All that a request could leave behind on a connection. A custom setting that has ended reads as empty. */
export const SESSION_STATE = `select
  current_user::text as role,
  concat(current_setting('request.jwt.claims', true), current_setting('app.label', true)) as identity,
  (select string_agg(name || '=' || setting, ' ' order by name) from pg_settings where source = 'session') as settings,
  (select count(*)::int from pg_locks where locktype = 'advisory' and pid = pg_backend_pid()) as locks`;
