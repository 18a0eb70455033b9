import type { Store } from '../support/store.ts';
import { HOT, type Write } from './writes.ts';

/** Keeps a trace of rows that later writes replace or delete. It commits with them or not at all. */
export const HISTORY = `
  create table history (at serial, kind text, token text, detail text, transaction xid8 default pg_current_xact_id());
  create function trace() returns trigger language plpgsql as $$ begin
    if tg_table_name = 'orders' then
      insert into history (kind, token) values ('order', new.note);
    elsif tg_table_name = 'lines' then
      insert into history (kind, token, detail) values ('line', new.label, new.order_id);
    else
      insert into history (kind, token, detail)
      select 'tag', note, name from orders, tags where orders.id = new.order_id and tags.id = new.tag_id;
    end if;
    return null;
  end $$;
  create trigger trace after insert on orders for each row execute function trace();
  create trigger trace after insert or update on lines for each row execute function trace();
  create trigger trace after insert on order_tags for each row execute function trace()`;

export interface Sent {
  readonly write: Write;
  /** `OK`, or the code of the last answer. */
  readonly outcome: string;
}

/** Compares what is stored with what the clients were told, and gives every difference. */
export async function audit({ sql }: Pick<Store, 'sql'>, sent: readonly Sent[]) {
  const traces = await sql(`select token,
      count(*) filter (where kind = 'order')::int as orders,
      count(*) filter (where kind = 'line')::int as lines,
      coalesce(array_agg(detail order by detail collate "C") filter (where kind = 'tag'), '{}') as tags,
      count(distinct transaction)::int as transactions
    from history group by token`);
  const byToken = new Map(traces.map(({ token, ...trace }) => [token, trace]));
  const orderIds = new Set((await sql('select id from orders')).map(({ id }) => id));
  const problems: string[] = [];
  const compare = (what: string, found: unknown, expected: unknown) => {
    const [is, should] = [JSON.stringify(found), JSON.stringify(expected)];
    if (is !== should) problems.push(`${what}: found ${is}, expected ${should}`);
  };

  const visits = new Map<string, number>();
  for (const { write, outcome } of sent) {
    const { token, lines, tags = [] } = write;
    const trace = byToken.get(token);
    const isStored = outcome === 'OK' || (outcome === 'OUTCOME_UNKNOWN' && trace !== undefined);
    const whole = { orders: 1, lines, tags: tags.toSorted(), transactions: 1 };
    compare(`Write ${token} (${outcome})`, trace, isStored ? whole : undefined);
    if (write.deletes) compare(`The order that write ${token} deletes is gone`, !orderIds.has(write.deletes), isStored);
    for (const [email, by] of Object.entries((isStored && write.visits) || {})) {
      visits.set(email, (visits.get(email) ?? 0) + by);
    }
  }
  for (const customer of await sql('select email, visits from customers')) {
    compare(`Visits of ${customer.email}`, customer.visits, visits.get(customer.email) ?? 0);
    visits.delete(customer.email);
  }
  compare('Missing customers', [...visits.keys()], []);

  for (let id = 1; id <= HOT; id++) {
    const [last] = await sql(
      `select token from history where kind = 'line' and detail = '${id}' order by at desc limit 1`,
    );
    const count = sent.find(({ write }) => write.token === last?.token)?.write.lines ?? 0;
    const labels = (await sql(`select label from lines where order_id = ${id}`)).map(({ label }) => label);
    compare(`Lines of shared order ${id}`, labels, Array(count).fill(last?.token));
  }
  return { stored: byToken.size, problems };
}
