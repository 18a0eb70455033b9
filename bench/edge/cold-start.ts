import { fork } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import type { TestDatabase } from '../../test/support/database.ts';
import { ddlFor } from '../../test/support/ddl.ts';
import { reply } from '../harness/entrant.ts';
import { type Lab, rotated } from '../harness/lab.ts';
import type { ColdStarts } from '../harness/results.ts';
import { median } from '../harness/statistics.ts';
import { expectSame } from '../workloads/compare.ts';
import { wideTables } from './wide-tables.ts';
import { SECRETS } from './worker.ts';

interface App {
  readonly name: keyof ColdStarts;
  readonly entry: string;
  readonly tables?: number;
  readonly query: string;
  readonly data: object;
}

const wide = { entry: 'wide.ts', query: '{ kind0Items { name } }', data: { kind0Items: [{ name: 'First' }] } };

const APPS: readonly App[] = [
  { name: 'bare', entry: 'bare.ts', query: '{ greeting }', data: { greeting: 'Hello' } },
  { name: 'byHand', entry: 'by-hand.ts', query: '{ sku }', data: { sku: 'MUG' } },
  {
    name: 'example',
    entry: '../../functions/cloudflare.ts',
    query: '{ product(where: { sku: "MUG" }) { sku } }',
    data: { product: { sku: 'MUG' } },
  },
  { ...wide, name: 'tables10', tables: 10 },
  { ...wide, name: 'tables100', tables: 100 },
];

const pathOf = (file: string) => fileURLToPath(new URL(file, import.meta.url));

export async function coldStarts(lab: Lab, shop: TestDatabase): Promise<ColdStarts> {
  await shop.sql(`${await ddlFor(wideTables(1))}; insert into kind0_items (code, name) values ('first', 'First')`);
  const runs = await Promise.all(
    APPS.map(async (app) => ({ app, file: await bundle(lab, app), times: [] as number[] })),
  );
  for (let round = 0; round < lab.rounds; round++) {
    for (const { app, file, times } of rotated(runs, round)) {
      const profile = [
        '--cpu-prof',
        `--cpu-prof-dir=${lab.folder}`,
        `--cpu-prof-name=cold-start.${app.name}.cpuprofile`,
      ];
      const args = [file, app.query, shop.neon.endpoint, JSON.stringify(SECRETS)];
      const child = fork(pathOf('first-answer.ts'), args, {
        execArgv: lab.profile ? profile : [],
        // Without the log line of each request.
        stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      });
      const { ms, answer } = await reply(child, app.name);
      expectSame(`The first answer of ${app.name}`, answer, { data: app.data });
      times.push(ms);
    }
  }
  return Object.fromEntries(runs.map(({ app, times }) => [app.name, median(times)])) as ColdStarts;
}

/** With the settings that wrangler gives esbuild. */
async function bundle(lab: Lab, { name, entry, tables = 0 }: App): Promise<string> {
  const outfile = join(lab.folder, `cold-start.${name}.js`);
  await build({
    entryPoints: [pathOf(entry)],
    outfile,
    bundle: true,
    format: 'esm',
    conditions: ['workerd', 'worker', 'browser'],
    minify: !lab.profile,
    keepNames: true,
    define: { TABLE_COUNT: String(tables), 'process.env.NODE_ENV': '"production"' },
  });
  return outfile;
}
