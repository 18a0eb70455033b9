// Serves the fixture with the default size limits, in a process whose memory the test has capped.
import { createServer } from 'node:http';
import { createServerAdapter } from '@whatwg-node/server';
import { drizzle } from 'drizzle-orm/node-postgres';
import { createApi } from '../../src/index.ts';
import { listen } from '../support/net.ts';
import { tables } from './fixture.ts';

const db = drizzle({ connection: { connectionString: process.argv[2], pipeline: true } as object });
const idempotency = { table: tables.idempotencyKeys };
// Memory is under test here, not the speed of the machine.
const limits = { timeoutMs: 120_000 };
const api = createApi({ db, tables, access: 'public', log: 'errors', idempotency, limits });
// The default of 5 s could close a connection while the test is building its next body.
const server = createServer(
  { keepAliveTimeout: 600_000 },
  createServerAdapter((request) => api.fetch(request)),
);
process.send!(await listen(server));
process.once('disconnect', () => process.exit());
