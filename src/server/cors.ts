import type { Plugin } from 'graphql-yoga';
import type { CorsOptions } from './options.ts';

const PREFLIGHT_SECONDS = 7200;

/** Yoga's own answers a foreign origin with `null`, which is the origin of every sandboxed frame. */
export function corsPlugin({ origin: allowed, credentials, headers = [] }: CorsOptions): Plugin {
  const listed = typeof allowed === 'function' ? [] : [allowed].flat();
  const allows = typeof allowed === 'function' ? allowed : (origin: string) => listed.includes(origin);
  const allowedHeaders = ['Content-Type', 'Authorization', 'Idempotency-Key', ...headers].join(', ');

  return {
    onRequest({ request, endResponse, fetchAPI }) {
      if (request.method === 'OPTIONS') endResponse(new fetchAPI.Response(null, { status: 204 }));
    },
    onResponse({ request, response }) {
      response.headers.append('vary', 'Origin');
      const origin = listed.includes('*') ? '*' : request.headers.get('origin');
      if (origin === null || allows(origin) !== true) return;
      response.headers.set('access-control-allow-origin', origin);
      if (credentials) response.headers.set('access-control-allow-credentials', 'true');
      if (request.method !== 'OPTIONS') return;
      response.headers.set('access-control-allow-methods', 'GET, POST');
      response.headers.set('access-control-allow-headers', allowedHeaders);
      response.headers.set('access-control-max-age', String(PREFLIGHT_SECONDS));
    },
  };
}
