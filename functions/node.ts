import { createServer } from 'node:http';
import { createServerAdapter } from '@whatwg-node/server';
import { drizzle } from 'drizzle-orm/node-postgres';
import { createShop } from '../drizzle/shop.ts';

const { DATABASE_URL, JWT_SECRET, HOST = '127.0.0.1', PORT = 4000 } = process.env;
if (!DATABASE_URL || !JWT_SECRET) throw new Error('Set DATABASE_URL and JWT_SECRET.');

const db = drizzle({ connection: { connectionString: DATABASE_URL, pipeline: true } });
const shop = createShop({ db });
const server = createServer(createServerAdapter((request) => shop.fetch(request, { JWT_SECRET })));
server.listen(Number(PORT), HOST, () => console.log(`Listening on ${HOST}:${PORT}`));

// Requests under way are answered first. Their connections then close instead of staying alive.
server.on('request', (_, response) => response.on('close', () => server.listening || server.closeIdleConnections()));
server.once('close', () => db.$client.end());
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.close());
