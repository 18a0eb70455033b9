import { drizzle } from 'drizzle-orm/neon-http';
import { createShop } from '../drizzle/shop.ts';

export default { fetch: createShop({ db: ({ env }) => drizzle(env.DATABASE_URL) }).fetch };
