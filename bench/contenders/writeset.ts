import { neon, neonConfig } from '@neondatabase/serverless';
import { createServerAdapter } from '@whatwg-node/server';
import { drizzle as overNeonHttp } from 'drizzle-orm/neon-http';
import { drizzle } from 'drizzle-orm/node-postgres';
import pg from 'pg';
import { type ApiOptions, createApi } from '../../src/index.ts';
import * as tables from '../shop/tables.ts';
import { POOL, type Serve } from './common.ts';

interface Caller {
  readonly tenantId: number;
}

const everything = <Rule>(rule: Rule) => ({ read: rule, create: rule, update: rule, delete: rule });
const customer = ({ tenantId }: Caller) => ({ tenantId: { eq: tenantId } });
const order = (caller: Caller) => ({ customer: customer(caller) });
const line = (caller: Caller) => ({ order: order(caller) });

/** A tenant reaches its own customers' rows, by way of up to three relations. */
const rules: ApiOptions<typeof tables, Caller>['access'] = {
  customers: { read: customer },
  orders: everything(order),
  orderLines: everything(line),
  lineOptions: everything((caller: Caller) => ({ orderLine: line(caller) })),
  products: { read: true },
  productTags: { read: true },
  tags: { read: true },
};

function connect(connectionString: string, name: string) {
  if (name === 'writeset-neon-http') {
    neonConfig.fetchEndpoint = (host, port) => `http://${host}:${port}/sql`;
    return overNeonHttp(neon(connectionString));
  }
  const pipeline = name !== 'writeset-no-pipeline';
  return drizzle(
    new pg.Pool({ ...POOL, connectionString, pipeline, options: '-c statement_timeout=30000 -c jit=off' }),
  );
}

const serve: Serve = (url, name) => {
  const api = createApi<typeof tables, Caller>({
    db: connect(url, name),
    tables,
    access: name === 'writeset-rules' ? rules : 'public',
    context: ({ request }) => ({ tenantId: Number(request.headers.get('x-tenant')) }),
    log: 'errors',
  });
  return createServerAdapter((request) => api.fetch(request));
};

export default serve;
