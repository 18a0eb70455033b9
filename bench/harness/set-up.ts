import { existsSync, readFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { figure } from '../report/format.ts';
import { DISTANT } from '../workloads/types.ts';
import type { Postgres } from './postgres.ts';

function versions(...names: string[]): string {
  const each = names.map((name) => {
    const files = ['..', '../..'].map(
      (folder) => new URL(`${folder}/node_modules/${name}/package.json`, import.meta.url),
    );
    return `${name} ${JSON.parse(readFileSync(files.find(existsSync)!, 'utf8')).version}`;
  });
  return each.join(', ');
}

export async function describeSetUp(postgres: Postgres): Promise<Record<string, string>> {
  const trip = async (delayMs: number) => `${figure(await postgres.roundTripMs(delayMs))} ms`;
  return {
    Machine: `${cpus().length} cores of ${cpus()[0]?.model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${process.platform}`,
    Runtime: `Node ${process.versions.node}, PostgreSQL ${postgres.version}`,
    Shared: versions('graphql-yoga', 'graphql', '@pothos/core', 'drizzle-orm', 'pg', '@neondatabase/serverless'),
    Peers: versions(
      'prisma',
      '@mikro-orm/core',
      'objection',
      'postgraphile',
      'drizzle-graphql',
      '@pothos/plugin-prisma',
    ),
    'An empty query through the proxy': `${await trip(0)} with no delay, ${await trip(DISTANT.delayMs)} with ${DISTANT.delayMs} ms`,
  };
}
