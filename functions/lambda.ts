import type { APIGatewayProxyEventV2, APIGatewayProxyStructuredResultV2 } from 'aws-lambda';
import { drizzle } from 'drizzle-orm/neon-http';
import { secret } from '../drizzle/secret.ts';
import { createShop } from '../drizzle/shop.ts';

const shop = createShop({ db: ({ env }) => drizzle(secret(env, 'DATABASE_URL')) });

/** For a function URL, or an HTTP API with payload format 2.0. */
export async function handler(event: APIGatewayProxyEventV2): Promise<APIGatewayProxyStructuredResultV2> {
  const { domainName, http } = event.requestContext;
  const headers = new Headers(event.headers as Record<string, string>);
  if (event.cookies) headers.set('cookie', event.cookies.join('; '));
  const hasBody = event.body && http.method !== 'GET' && http.method !== 'HEAD';
  const request = new Request(`https://${domainName}${event.rawPath}?${event.rawQueryString}`, {
    method: http.method,
    headers,
    body: hasBody ? Buffer.from(event.body ?? '', event.isBase64Encoded ? 'base64' : 'utf8') : null,
  });
  const response = await shop.fetch(request, process.env);
  return { statusCode: response.status, headers: Object.fromEntries(response.headers), body: await response.text() };
}
