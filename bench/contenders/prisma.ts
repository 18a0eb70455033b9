import { type Serve, writeApi } from './common.ts';
import { connectPrisma } from './prisma-client.ts';

const serve: Serve = (url) => {
  const prisma = connectPrisma(url);
  return writeApi({
    // `createMany` cannot nest, so only the last level can use it.
    create({ customerId, note, orderLines }) {
      const create = orderLines.create.map(({ productId, qty, lineOptions }) => ({
        productId,
        qty,
        lineOptions: { createMany: { data: lineOptions.create } },
      }));
      return prisma.order.create({
        data: { customerId, note, orderLines: { create } },
        include: { orderLines: { include: { lineOptions: true } } },
      });
    },

    // Reading first spares a trip for each unchanged line. As nested writes, each change would take two.
    async save({ id, note, orderLines: given }) {
      const stored = await prisma.orderLine.findMany({ where: { orderId: id } });
      const byId = new Map(stored.map((line) => [line.id, line]));
      const changed = given.filter((line) => {
        const before = line.id && byId.get(line.id);
        return before && (before.productId !== line.productId || before.qty !== line.qty);
      });
      const kept = given.flatMap((line) => line.id ?? []);
      const added = given.filter((line) => !line.id).map((line) => ({ ...line, orderId: id }));
      const results = await prisma.$transaction([
        prisma.orderLine.deleteMany({ where: { orderId: id, id: { notIn: kept } } }),
        ...changed.map(({ id, ...data }) => prisma.orderLine.updateMany({ where: { id }, data })),
        prisma.orderLine.createMany({ data: added }),
        prisma.order.update({ where: { id }, data: { note }, include: { orderLines: true } }),
      ]);
      return results.at(-1)!;
    },
  });
};

export default serve;
