import type { RequestListener } from 'node:http';
import type { GraphQLSchema } from 'graphql';
import { createSchema, createYoga } from 'graphql-yoga';
import type { EditedOrder, NewOrder } from '../shop/types.ts';

/** What each contender's module exports by default. */
export type Serve = (databaseUrl: string, name: string) => RequestListener | Promise<RequestListener>;

/** One connection for each client, kept through the other contenders' turns. */
export const POOL = { max: 16, idleTimeoutMillis: 3_600_000 };

export function behindYoga(schema: GraphQLSchema): RequestListener {
  return createYoga({ schema, cors: false, graphiql: false, landingPage: false, multipart: false });
}

const typeDefs = `
  type LineOption { id: Int!, name: String!, value: String! }
  type OrderLine { id: Int!, productId: Int!, qty: Int!, lineOptions: [LineOption!]! }
  type Order { id: Int!, customerId: Int!, note: String!, orderLines: [OrderLine!]! }

  input LineOptionCreateInput { name: String!, value: String! }
  input NewOptions { create: [LineOptionCreateInput!]! }
  input OrderLineCreateInput { productId: Int!, qty: Int!, lineOptions: NewOptions! }
  input NewLines { create: [OrderLineCreateInput!]! }
  input OrderCreateInput { customerId: Int!, note: String!, orderLines: NewLines! }

  input OrderLineSaveInput { id: Int, productId: Int!, qty: Int! }
  input OrderSaveInput { id: Int!, note: String!, orderLines: [OrderLineSaveInput!]! }

  type Query { ready: Boolean }
  type Mutation {
    createOrder(data: OrderCreateInput!): Order!
    saveOrder(data: OrderSaveInput!): Order!
  }`;

export interface Writes {
  create(data: NewOrder): Promise<object>;
  save(data: EditedOrder): Promise<object>;
}

/** The two mutations that the workloads send, for a library that has no GraphQL of its own. */
export function writeApi({ create, save }: Writes): RequestListener {
  const Mutation = {
    createOrder: (_: unknown, { data }: { data: NewOrder }) => create(data),
    saveOrder: (_: unknown, { data }: { data: EditedOrder }) => save(data),
  };
  return behindYoga(createSchema({ typeDefs, resolvers: { Mutation } }));
}

/** The order as plain nested lists, without the `create` verbs. */
export function asGraph({ customerId, note, orderLines }: NewOrder) {
  const lines = orderLines.create.map(({ productId, qty, lineOptions }) => ({
    productId,
    qty,
    lineOptions: lineOptions.create.map(({ name, value }) => ({ name, value })),
  }));
  return { customerId, note, orderLines: lines };
}
