import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { startNeon } from '../../test/support/neon.ts';
import { startProxy, type TcpProxy } from '../../test/support/proxy.ts';
import type { Store } from '../../test/support/store.ts';
import type { Contender } from '../contenders/index.ts';
import { TENANT } from '../shop/seed.ts';
import { type Answer, post } from './http.ts';
import type { Commands } from './serve.ts';

/** A contender that is running in a process of its own, behind a proxy of its own. */
export interface Entrant {
  readonly contender: Contender;
  readonly store: Store;
  readonly proxy: TcpProxy;
  /** Round trips so far, or HTTP calls on neon-http. */
  trips(): number;
  post(body: Buffer): Promise<Answer>;
  call<Name extends keyof Commands>(name: Name, argument?: string): Promise<Awaited<ReturnType<Commands[Name]>>>;
  close(): Promise<void>;
}

/** Node strips the types itself. A loader such as tsx would add a call to each closure. */
const NODE_FLAGS = ['--experimental-transform-types', '--no-enable-source-maps', '--no-warnings', '--expose-gc'];

export async function startEntrant(contender: Contender, store: Store, flags: string[] = []): Promise<Entrant> {
  // Neon's endpoint stands beside its database, so there the delay falls on the HTTP call.
  const neon = contender.overNeonHttp ? await startNeon(store.url) : undefined;
  const proxy = await startProxy(neon?.url ?? store.url);
  const { name, module = name } = contender;
  const child = fork(new URL('serve.ts', import.meta.url), [module, name, proxy.url], {
    execArgv: [...NODE_FLAGS, ...flags],
    env: { ...process.env, NODE_ENV: 'production', GRAPHILE_ENV: 'production' },
  });
  const origin = `http://127.0.0.1:${await reply(child, name)}`;

  return {
    contender,
    store,
    proxy,
    trips: () => neon?.calls ?? proxy.trips,
    post: (body) => post(origin, body, { 'x-tenant': String(TENANT) }),
    call(command, argument) {
      child.send([command, argument]);
      return reply(child, name);
    },
    async close() {
      if (child.kill()) await once(child, 'exit');
      await proxy.close();
      await neon?.close();
    },
  };
}

/** The next message of a child process. */
export function reply(child: ChildProcess, name: string): Promise<any> {
  return new Promise((resolve, reject) => {
    const ended = () => reject(new Error(`The process of ${name} ended.`));
    child.once('exit', ended).once('message', (message) => {
      child.off('exit', ended);
      resolve(message);
    });
  });
}

export async function withEntrants<T>(starting: Promise<Entrant>[], work: (all: Entrant[]) => Promise<T>): Promise<T> {
  const entrants = await Promise.all(starting);
  return work(entrants).finally(() => Promise.all(entrants.map((entrant) => entrant.close())));
}
