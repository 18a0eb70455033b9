import { drizzle } from 'drizzle-orm/neon-http';
import { secret } from '../drizzle/secret.ts';
import { createShop } from '../drizzle/shop.ts';

const shop = createShop({ db: ({ env }) => drizzle(secret(env, 'DATABASE_URL')) });

export default (request: Request, context: object) => shop.fetch(request, process.env, context);

export const config = { path: ['/graphql', '/health'] };
