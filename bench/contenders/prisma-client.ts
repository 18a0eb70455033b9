import { hash } from 'node:crypto';
import { PrismaPg } from '@prisma/adapter-pg';
import { PrismaClient } from '../generated/prisma/client.ts';
import { POOL } from './common.ts';

/** With prepared statements, which the adapter leaves off until it is given names. */
export function connectPrisma(connectionString: string): PrismaClient {
  const adapter = new PrismaPg(
    { ...POOL, connectionString },
    { statementNameGenerator: ({ sql }) => hash('sha1', sql) },
  );
  return new PrismaClient({ adapter, transactionOptions: { maxWait: 60_000, timeout: 60_000 } });
}
