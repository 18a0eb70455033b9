import { afterAll, beforeAll, describe, onTestFinished, test, vi } from 'vitest';
import { handler } from '../../functions/lambda.ts';
import netlify from '../../functions/netlify.ts';
import vercel from '../../functions/vercel.ts';
import { JWT_SECRET } from '../support/shop.ts';
import { expectClosed, servesTheShop } from './contract.ts';

/** Calls the handler as a function URL does, with payload format 2.0. */
const lambda = (encoding: 'utf8' | 'base64') => async (request: Request) => {
  const { hostname, pathname, search } = new URL(request.url);
  const { statusCode, headers, body } = await handler({
    version: '2.0',
    rawPath: pathname,
    rawQueryString: search.slice(1),
    headers: Object.fromEntries(request.headers),
    requestContext: { domainName: hostname, http: { method: request.method } },
    ...(request.body && { body: Buffer.from(await request.arrayBuffer()).toString(encoding) }),
    isBase64Encoded: encoding === 'base64',
  } as any);
  return new Response(body, { status: statusCode, headers: headers as Record<string, string> });
};

const HOSTS = {
  Vercel: vercel.fetch,
  Netlify: (request: Request) => netlify(request, { waitUntil() {} }),
  'AWS Lambda': lambda('utf8'),
  'AWS Lambda, with bodies in base64': lambda('base64'),
};

beforeAll(() => {
  vi.spyOn(console, 'log').mockImplementation(() => {});
});
afterAll(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

describe.each(Object.entries(HOSTS))('the function for %s', (_, fetch) => {
  const host = { url: 'https://shop.example.com', fetch };
  servesTheShop('neon-http', async (shop) => {
    vi.stubEnv('DATABASE_URL', shop.neon.url).stubEnv('JWT_SECRET', JWT_SECRET);
    return host;
  });

  test.each(['JWT_SECRET', 'DATABASE_URL'])('refuses to serve without %s', async (missing) => {
    const value = process.env[missing];
    onTestFinished(() => void vi.stubEnv(missing, value));
    vi.stubEnv(missing, undefined);
    await expectClosed(host, missing);
  });
});
