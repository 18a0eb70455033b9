import { drizzle } from 'drizzle-orm/node-postgres';
import { createShop } from '../drizzle/shop.ts';

// A Worker may not keep a socket for the next request. Hyperdrive holds the real pool.
const shop = createShop({
  db: ({ env }) => drizzle({ connection: { connectionString: env.HYPERDRIVE.connectionString, pipeline: true } }),
});

export default { fetch: shop.fetch };
