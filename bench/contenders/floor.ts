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

function nestOrders(rows: any[][]): string {
  const orders = new Map<number, { id: number; note: string; orderLines: object[] }>();
  const tagsByLine = new Map<number, object[]>();
  for (const [id, note, lineId, qty, productId, name, cents, tagId, tagName] of rows) {
    if (!orders.has(id)) orders.set(id, { id, note, orderLines: [] });
    if (!tagsByLine.has(lineId)) {
      const productTags: object[] = [];
      tagsByLine.set(lineId, productTags);
      orders.get(id)!.orderLines.push({ id: lineId, qty, product: { id: productId, name, cents, productTags } });
    }
    tagsByLine.get(lineId)!.push({ tag: { id: tagId, name: tagName } });
  }
  return JSON.stringify([...orders.values()]);
}

/** It takes the same request but ignores its query, checks nothing, and passes PostgreSQL's JSON on unparsed. */
const serve: Serve = (connectionString) => {
  pg.types.setTypeParser(pg.types.builtins.JSON, String);
  const pool = new pg.Pool({ ...POOL, connectionString });
  return async (request, response) => {
    const { operationName: name, variables } = (await json(request)) as { operationName: Operation; variables: object };
    const values = PARAMETERS[name](variables);
    const { rows } = await pool.query({ name, text: STATEMENTS[name], values, rowMode: 'array' });
    const result = name === 'orders' ? nestOrders(rows) : rows[0]![0];
    response.setHeader('content-type', 'application/json').end(`{"data":{"${name}":${result}}}`);
  };
};

export default serve;
