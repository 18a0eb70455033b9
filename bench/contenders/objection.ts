import knex from 'knex';
import { Model, snakeCaseMappers } from 'objection';
import { asGraph, POOL, type Serve, writeApi } from './common.ts';

class Row extends Model {
  static columnNameMappers = snakeCaseMappers();
  declare id: number;
}

class LineOption extends Row {
  static tableName = 'line_options';
  declare name: string;
  declare value: string;
}

class OrderLine extends Row {
  static tableName = 'order_lines';
  static relationMappings = {
    lineOptions: {
      relation: Model.HasManyRelation,
      modelClass: LineOption,
      join: { from: 'order_lines.id', to: 'line_options.order_line_id' },
    },
  };
  declare productId: number;
  declare qty: number;
  declare lineOptions: LineOption[];
}

class Order extends Row {
  static tableName = 'orders';
  static relationMappings = {
    orderLines: {
      relation: Model.HasManyRelation,
      modelClass: OrderLine,
      join: { from: 'orders.id', to: 'order_lines.order_id' },
    },
  };
  declare customerId: number;
  declare note: string;
  declare orderLines: OrderLine[];
}

/** Both answer from the graph in memory, without the second read of `insertGraphAndFetch`. */
const serve: Serve = (connection) => {
  Model.knex(knex({ client: 'pg', connection, pool: POOL }));
  return writeApi({
    create: (data) => Order.transaction((trx) => Order.query(trx).insertGraph(asGraph(data)).execute()),
    save: (data) =>
      Order.transaction((trx) => Order.query(trx).upsertGraph(data, { fetchStrategy: 'OnlyNeeded' }).execute()),
  });
};

export default serve;
