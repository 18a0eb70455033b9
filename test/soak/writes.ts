import { CREATE_ORDER } from '../server/fixture.ts';

/** Customers that all clients fight over. Each has one shared order with the same id. */
export const HOT = 8;
export const SEED_ROWS = `
  insert into customers (email) select 'hot' || generate_series(1, ${HOT});
  insert into orders (customer_id) select generate_series(1, ${HOT})`;

/** Every write creates one order whose note is its token. The rest says what must be stored if that order is. */
export interface Write {
  readonly token: string;
  readonly query: string;
  readonly variables: object;
  /** How many lines it labels with its token. */
  readonly lines: number;
  readonly tags?: readonly string[];
  /** What it adds to customers' visits, by email. */
  readonly visits?: Readonly<Record<string, number>>;
  /** The shared order whose lines it replaces. */
  readonly replaces?: number;
  /** The id of an order that it deletes. */
  readonly deletes?: number;
  readonly mustFailWith?: string;
}

/** Gives a whole number from 0 up to, but without, its argument. */
export type Random = (below: number) => number;

export function seeded(seed: number): Random {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

const UPDATE_CUSTOMER = `mutation ($id: Int!, $data: CustomerUpdateInput!) {
  updateCustomer(where: { id: $id }, data: $data) { id }
}`;

/** `spare` gives the id of an order that nothing else will delete, if there is one. */
export function nextWrite(token: string, random: Random, spare: () => number | undefined): Write {
  const first = random(4);
  const rows = Array.from({ length: 1 + random(5) }, (_, index) => ({ no: first + index, label: token }));
  const order = { note: token, lines: { create: rows } };
  const base = { token, lines: rows.length };
  const hot = 1 + random(HOT);
  // New names keep coming, so that clients keep racing to create them.
  const recent = (prefix: string) => `${prefix}${Math.floor(Number(token) / 100)}-${random(3)}`;

  switch (random(8)) {
    case 0: {
      const other = 1 + ((hot + random(HOT - 1)) % HOT);
      const query = `mutation ($from: Int!, $to: Int!, $order: OrderCreateInput!) {
        from: updateCustomer(where: { id: $from }, data: { _inc: { visits: -1 } }) { id }
        to: updateCustomer(where: { id: $to }, data: { _inc: { visits: 1 }, orders: { create: [$order] } }) { id }
      }`;
      const visits = { [`hot${hot}`]: -1, [`hot${other}`]: 1 };
      return { ...base, query, variables: { from: hot, to: other, order }, visits };
    }
    case 1: {
      const update = [{ where: { id: hot }, data: { lines: { replace: rows } } }];
      const data = { orders: { update, create: [{ note: token }] } };
      return { ...base, query: UPDATE_CUSTOMER, variables: { id: hot, data }, replaces: hot };
    }
    case 2: {
      const query = 'mutation ($data: [OrderSaveInput!]!) { saveOrders(data: $data) { count } }';
      return { ...base, query, variables: { data: [{ id: hot, lines: rows }, { note: token }] }, replaces: hot };
    }
    case 3: {
      const query = `mutation ($email: String!, $order: OrderCreateInput!) {
        upsertCustomer(
          where: { email: $email }
          create: { email: $email, visits: 1, orders: { create: [$order] } }
          update: { _inc: { visits: 1 }, orders: { create: [$order] } }
        ) { id }
      }`;
      const email = recent('upserted');
      return { ...base, query, variables: { email, order }, visits: { [email]: 1 } };
    }
    case 4: {
      const doomed = { note: token, lines: { create: [...rows, { no: 99, qty: 0 }] } };
      const data = { _inc: { visits: 1 }, orders: { create: [doomed] } };
      return { ...base, query: UPDATE_CUSTOMER, variables: { id: hot, data }, mustFailWith: 'CHECK_VIOLATION' };
    }
    case 5: {
      const deletes = spare();
      if (deletes === undefined) break;
      const query = `mutation ($id: Int!, $data: OrderCreateInput!) {
        deleteOrder(where: { id: $id }) { id }
        createOrder(data: $data) { id }
      }`;
      return { ...base, query, variables: { id: deletes, data: order }, deletes };
    }
  }
  const tags = [...new Set([recent('tag'), recent('tag')])];
  const email = recent('connected');
  const data = {
    ...order,
    customer: { connectOrCreate: { where: { email }, create: { email } } },
    tags: { connectOrCreate: tags.map((name) => ({ where: { name }, create: { name } })) },
  };
  return { ...base, query: CREATE_ORDER, variables: { data }, tags };
}
