import { drizzle } from 'drizzle-orm/neon-http';
import { createShop } from '../drizzle/shop.ts';

const shop = createShop({ db: ({ env }) => drizzle(env.DATABASE_URL) });

export default { fetch: (request: Request) => shop.fetch(request, process.env) };
