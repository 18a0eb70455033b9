import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { createServerAdapter } from '@whatwg-node/server';
import type { GraphiQLOptions } from 'graphql-yoga';
import { codeOf, Failure } from './failure.ts';
import { graphiqlPage } from './graphiql.ts';

export interface Asset {
  readonly type: string;
  readonly body: string | Uint8Array;
}

export interface ServeOptions {
  readonly api: { fetch(request: Request): Response | Promise<Response> };
  /** 0 takes any free port. */
  readonly port: number;
  readonly graphiql?: GraphiQLOptions;
  /** Files by path. Without one at `/`, that path leads to GraphiQL. */
  readonly assets?: Readonly<Record<string, Asset>>;
}

export interface LocalServer {
  readonly url: string;
  /** Takes no more requests, and resolves once those under way are answered. */
  close(): Promise<void>;
}

const ADDRESS = '127.0.0.1';
/** Any web page can point a name of its own at 127.0.0.1 and so become same-origin, but not one of these. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|\[::1\]|([\w-]+\.)*localhost)(:\d+)?$/i;
const GRACE_MS = 10_000;
const HTML = 'text/html; charset=utf-8';

export async function serveLocally({ api, port, graphiql, assets = {} }: ServeOptions): Promise<LocalServer> {
  const forward = createServerAdapter((request) => api.fetch(request));

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!LOOPBACK_HOST.test(request.headers.host ?? '')) {
      return send(response, 403, {
        type: 'text/plain',
        body: 'This server answers only as localhost or 127.0.0.1.\n',
      });
    }
    if (request.method === 'GET' || request.method === 'HEAD') {
      const [path = '/'] = (request.url ?? '/').split('?');
      const asset = Object.hasOwn(assets, path) ? assets[path] : undefined;
      if (asset) return send(response, 200, asset);
      if (path === '/') return void response.writeHead(302, { location: '/graphql' }).end();
      if (path === '/graphql' && request.headers.accept?.includes('text/html')) {
        return send(response, 200, {
          type: HTML,
          body: await graphiqlPage(graphiql),
        });
      }
    }
    await forward(request, response);
  }

  const server = createServer((request, response) => {
    // Closing ends only the connections that are idle at that moment.
    response.once('close', () => server.listening || server.closeIdleConnections());
    answer(request, response).catch((error: unknown) => {
      console.error(error);
      response.destroy();
    });
  });
  return {
    url: `http://${ADDRESS}:${await listen(server, port)}`,
    close: () => close(server),
  };
}

function send(response: ServerResponse, status: number, { type, body }: Asset): void {
  response.writeHead(status, {
    'content-type': type,
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
    'x-frame-options': 'DENY',
  });
  response.end(body);
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, ADDRESS), 'listening');
  } catch (error) {
    const cause = { EADDRINUSE: 'is in use', EACCES: 'needs more privileges' }[codeOf(error) ?? ''];
    throw cause ? new Failure(`Port ${port} ${cause}. Set PORT to another one.`) : error;
  }
  const address = server.address();
  return typeof address === 'object' && address ? address.port : port;
}

async function close(server: Server): Promise<void> {
  const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MS);
  await once(server.close(), 'close');
  clearTimeout(deadline);
}

/** Resolves at the first signal to stop. npm passes a Ctrl-C on a second time, so only a later one ends the process. */
export function untilStopped(): Promise<void> {
  return new Promise((resolve) => {
    let firstAt: number | undefined;
    const stop = () => {
      firstAt ??= Date.now();
      if (Date.now() - firstAt > 500) process.exit(130);
      resolve();
    };
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);
  });
}
