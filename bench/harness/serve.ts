/** The process in which one contender runs. It serves HTTP, and answers the harness's questions about itself. */
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { Session } from 'node:inspector/promises';
import { GCProfiler, getHeapStatistics } from 'node:v8';
import { listen } from '../../test/support/net.ts';
import type { Serve } from '../contenders/common.ts';

const [module = '', name = '', databaseUrl = ''] = process.argv.slice(2);
const serve: Serve = (await import(`../contenders/${module}.ts`)).default;
const server = createServer({ keepAliveTimeout: 0 }, await serve(databaseUrl, name));

const inspector = new Session();
const collections = new GCProfiler();
const usedHeap = () => getHeapStatistics().used_heap_size;

const commands = {
  cpuMs() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  },
  async startProfile() {
    inspector.connect();
    await inspector.post('Profiler.enable');
    await inspector.post('Profiler.setSamplingInterval', { interval: 500 });
    await inspector.post('Profiler.start');
  },
  async saveProfile(file: string) {
    writeFileSync(file, JSON.stringify((await inspector.post('Profiler.stop')).profile));
    inspector.disconnect();
  },
  /** Gives the bytes in use at rest. */
  watchHeap() {
    globalThis.gc?.();
    collections.start();
    return usedHeap();
  },
  /** The heap only grows between collections, so its peak is just before one of them, or now. */
  peakHeap() {
    const before = collections.stop().statistics.map(({ beforeGC }) => beforeGC.heapStatistics.usedHeapSize);
    return Math.max(usedHeap(), ...before);
  },
};

export type Commands = typeof commands;

process.on('message', async ([command, argument]: [keyof Commands, string]) => {
  process.send?.((await commands[command](argument)) ?? null);
});
process.on('disconnect', () => process.exit());
process.send?.(await listen(server));
