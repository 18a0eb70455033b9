import { startCluster } from './cluster.ts';

/** Starts the PostgreSQL that all test files share, unless TEST_DATABASE_URL names a superuser's connection to one. */
export default async function setup() {
  if (process.env.TEST_DATABASE_URL) return undefined;
  const cluster = await startCluster();
  process.env.TEST_DATABASE_URL = cluster.url;
  return () => cluster.close();
}
