import { defineEntity, MikroORM, p } from '@mikro-orm/postgresql';
import { asGraph, POOL, type Serve, writeApi } from './common.ts';

const Order = defineEntity({
  name: 'Order',
  tableName: 'orders',
  properties: {
    id: p.integer().primary(),
    customerId: p.integer(),
    note: p.text(),
    orderLines: () => p.oneToMany(OrderLine).mappedBy('order').orphanRemoval(),
  },
});

const OrderLine = defineEntity({
  name: 'OrderLine',
  tableName: 'order_lines',
  properties: {
    id: p.integer().primary(),
    order: () => p.manyToOne(Order),
    productId: p.integer(),
    qty: p.integer(),
    lineOptions: () => p.oneToMany(LineOption).mappedBy('orderLine'),
  },
});

const LineOption = defineEntity({
  name: 'LineOption',
  tableName: 'line_options',
  properties: {
    id: p.integer().primary(),
    orderLine: () => p.manyToOne(OrderLine),
    name: p.text(),
    value: p.text(),
  },
});

/** One flush, which batches each table's changes. The result is the entities in memory. */
const serve: Serve = async (clientUrl) => {
  const orm = await MikroORM.init({ clientUrl, entities: [Order, OrderLine, LineOption], pool: POOL });
  return writeApi({
    async create(data) {
      const em = orm.em.fork();
      const order = em.create(Order, asGraph(data));
      await em.flush();
      return order;
    },

    async save({ id, note, orderLines: given }) {
      const em = orm.em.fork();
      const order = await em.findOneOrFail(Order, id, { populate: ['orderLines'], strategy: 'joined' });
      const byId = new Map(order.orderLines.map((line) => [line.id, line]));
      order.note = note;
      order.orderLines.set(
        given.map(({ id, productId, qty }) => {
          const line = id && byId.get(id);
          return line ? Object.assign(line, { productId, qty }) : em.create(OrderLine, { order, productId, qty });
        }),
      );
      await em.flush();
      return order;
    },
  });
};

export default serve;
