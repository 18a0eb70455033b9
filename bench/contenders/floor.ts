import { json } from 'node:stream/consumers';
import pg from 'pg';
import type { EditedOrder, NewOrder, StoredOrder } from '../shop/types.ts';
import { POOL, type Serve } from './common.ts';
import { STATEMENTS } from './floor-sql.ts';

type Operation = keyof typeof STATEMENTS;

/** Each level's columns as arrays. A child names its parent by position, counted from 1. */
function columnsOfNew(orders: NewOrder[]): unknown[] {
  const columns: unknown[][] = Array.from({ length: 8 }, () => []);
  const add = (first: number, ...values: unknown[]) => values.map((value, n) => columns[first + n]!.push(value))[0];
  for (const { customerId, note, orderLines } of orders) {
    const order = add(0, customerId, note);
    for (const { productId, qty, lineOptions } of orderLines.create) {
      const line = add(2, order, productId, qty);
      for (const { name, value } of lineOptions.create) add(5, line, name, value);
    }
  }
  return columns;
}

function columnsOfStored(orders: StoredOrder[]): unknown[] {
  const columns: unknown[][] = Array.from({ length: 11 }, () => []);
  const add = (first: number, ...values: unknown[]) => values.map((value, n) => columns[first + n]!.push(value));
  for (const order of orders) {
    add(0, order.id, order.customerId, order.note);
    for (const line of order.orderLines) {
      add(3, line.id, order.id, line.productId, line.qty);
      for (const { id, name, value } of line.lineOptions) add(7, id, line.id, name, value);
    }
  }
  return columns;
}

const PARAMETERS: Record<Operation, (variables: any) => unknown[]> = {
  order: ({ id }: { id: number }) => [id],
  orders: () => [],
  customers: () => [],
  createOrder: ({ data }: { data: NewOrder }) => columnsOfNew([data]),
  createOrders: ({ data }: { data: NewOrder[] }) => columnsOfNew(data),
  saveOrder: ({ data }: { data: EditedOrder }) => [data.id, data.note, JSON.stringify(data.orderLines)],
  saveOrders: ({ data }: { data: StoredOrder[] }) => columnsOfStored(data),
};

/** It takes the same request but ignores its query, checks nothing, and passes PostgreSQL's JSON on unparsed. */
const serve: Serve = (connectionString) => {
  const pool = new pg.Pool({ ...POOL, connectionString, types: { getTypeParser: () => String } });
  return async (request, response) => {
    const { operationName: name, variables } = (await json(request)) as { operationName: Operation; variables: object };
    const { rows } = await pool.query({ name, text: STATEMENTS[name], values: PARAMETERS[name](variables) });
    response.setHeader('content-type', 'application/json').end(`{"data":{"${name}":${rows[0].result}}}`);
  };
};

export default serve;
