import { drizzle } from 'drizzle-orm/neon-http';
import { createApi } from 'writeset';
import { wideTables } from './wide-tables.ts';

/** Filled in by the bundler. */
declare const TABLE_COUNT: number;

const api = createApi({
  db: ({ env }) => drizzle(env.DATABASE_URL),
  tables: wideTables(TABLE_COUNT),
  access: 'public',
});

export default { fetch: api.fetch };
