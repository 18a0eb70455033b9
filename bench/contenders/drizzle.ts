import { and, eq, notInArray, sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import pg from 'pg';
import { lineOptions, orderLines, orders } from '../shop/tables.ts';
import { POOL, type Serve, writeApi } from './common.ts';

/** One statement for each level, and the result from what they return. */
const serve: Serve = (connectionString) => {
  const db = drizzle(new pg.Pool({ ...POOL, connectionString }));
  return writeApi({
    create: ({ customerId, note, orderLines: { create: given } }) =>
      db.transaction(async (tx) => {
        const [order] = await tx.insert(orders).values({ customerId, note }).returning();
        const lines = await tx
          .insert(orderLines)
          .values(given.map(({ productId, qty }) => ({ orderId: order!.id, productId, qty })))
          .returning();
        const newOptions = lines.flatMap((line, index) =>
          given[index]!.lineOptions.create.map((option) => ({ ...option, orderLineId: line.id })),
        );
        const options = await tx.insert(lineOptions).values(newOptions).returning();
        const byLine = Map.groupBy(options, (option) => option.orderLineId);
        return { ...order, orderLines: lines.map((line) => ({ ...line, lineOptions: byLine.get(line.id) })) };
      }),

    save: ({ id, note, orderLines: given }) =>
      db.transaction(async (tx) => {
        const [order] = await tx.update(orders).set({ note }).where(eq(orders.id, id)).returning();
        const kept = given.flatMap((line) => line.id ?? []);
        await tx.delete(orderLines).where(and(eq(orderLines.orderId, id), notInArray(orderLines.id, kept)));
        // Rewrites unchanged lines too, which spares a read before and after.
        const lines = await tx
          .insert(orderLines)
          .values(given.map((line) => ({ ...line, orderId: id })))
          .onConflictDoUpdate({
            target: orderLines.id,
            set: { productId: sql`excluded.product_id`, qty: sql`excluded.qty` },
            setWhere: eq(orderLines.orderId, id),
          })
          .returning();
        return { ...order, orderLines: lines };
      }),
  });
};

export default serve;
