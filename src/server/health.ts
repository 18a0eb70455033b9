import type { Plugin } from 'graphql-yoga';

export function isHealthCheck({ url }: Request): boolean {
  return /^[^?]*\/health(\?|$)/.test(url);
}

/** Says that the API runs. It leaves the database alone, which probes would keep from ever scaling to zero. */
export const healthPlugin: Plugin = {
  onRequest({ request, endResponse, fetchAPI }) {
    if (!isHealthCheck(request)) return;
    const headers = { 'content-type': 'application/json', 'cache-control': 'no-store' };
    endResponse(new fetchAPI.Response(request.method === 'HEAD' ? null : '{"status":"ok"}', { headers }));
  },
};
