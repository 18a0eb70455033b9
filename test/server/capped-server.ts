// Serves the fixture with the default limits, in a process whose memory the test has capped.
import { createServer } from 'node:http';
import { createServerAdapter } from '@whatwg-node/server';
import { drizzle } from 'drizzle-orm/node-postgres';
import { createApi } from '../../src/index.ts';
import { listen } from '../support/net.ts';
import { tables } from './fixture.ts';

const db = drizzle({ connection: { connectionString: process.argv[2], pipeline: true } as object });
const api = createApi({ db, tables, access: 'public', log: 'errors', idempotency: { table: tables.idempotencyKeys } });
process.send!(await listen(createServer(createServerAdapter((request) => api.fetch(request)))));
process.once('disconnect', () => process.exit());
