import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { bundleWorker, startWorker } from '../../test/hosts/workerd.ts';
import type { TestDatabase } from '../../test/support/database.ts';
import { JWT_SECRET, signedIn } from '../../test/support/shop.ts';
import { cpuMsOf } from '../harness/cpu.ts';
import { bodyOf, post, resultOf } from '../harness/http.ts';
import type { WorkerCosts } from '../harness/results.ts';
import { expectSame } from '../workloads/compare.ts';
import { times } from '../workloads/orders.ts';

/** The host is never looked up: every `fetch` of the Worker goes to the stand-in. */
export const SECRETS = { JWT_SECRET, DATABASE_URL: 'postgresql://shop:password@ep-shop.neon.invalid/shop' };

const WARM_UP = 100;
const MEASURED = 200;

const CREATE = `mutation createOrder($data: OrderCreateInput!) {
  createOrder(data: $data) { id note orderLines { lineNo position productId qty lineOptions { name value } } }
}`;

/** The example as wrangler bundles it, in workerd. A signed-in customer writes, so the token and rules are checked. */
export async function workerCosts(shop: TestDatabase): Promise<WorkerCosts> {
  const bundle = await bundleWorker();
  const worker = await startWorker(bundle, { secrets: SECRETS, neonEndpoint: shop.neon.endpoint });
  const { headers } = await signedIn({ customerId: 1 });

  async function write(n: number) {
    const options = times(3, (option) => ({ name: `option ${option}`, value: String(n) }));
    const lines = [1, 2, 3].map((line) => ({ lineNo: line, position: line, productId: line, qty: 1 + (n % 9) }));
    const create = lines.map((line) => ({ ...line, lineOptions: { create: options } }));
    const data = { customerId: 1, note: `Order ${n}`, orderLines: { create } };
    const result = resultOf(await post(worker.url, bodyOf(CREATE, { data }), headers));
    const orderLines = lines.map((line) => ({ ...line, lineOptions: options }));
    expectSame("The Worker's answer", result, { note: data.note, orderLines }, 'id');
  }

  try {
    for (let n = 0; n < WARM_UP; n++) await write(n);
    const pid = workerdPid();
    const before = cpuMsOf(pid);
    for (let n = 0; n < MEASURED; n++) await write(n);
    return { gzippedKib: gzipSync(bundle.script).length / 1024, cpuMs: (cpuMsOf(pid) - before) / MEASURED };
  } finally {
    await worker.close();
  }
}

/** Miniflare keeps its child process to itself. */
function workerdPid(): number {
  if (process.platform !== 'linux') return Number.NaN;
  const children = execFileSync('ps', ['-o', 'pid=,comm=', '--ppid', String(process.pid)], { encoding: 'utf8' });
  return Number(/(\d+) workerd/.exec(children)?.[1]);
}
