import { Agent, request } from 'node:http';

export interface Answer {
  readonly ms: number;
  readonly chunks: Buffer[];
}

const agent = new Agent({ keepAlive: true });

export function bodyOf(query: string, variables: object = {}): Buffer {
  const operationName = /^\w+ (\w+)/.exec(query)?.[1];
  return Buffer.from(JSON.stringify({ query, operationName, variables }));
}

/** Times a request up to the last byte of its answer. Encoding and parsing JSON are left outside. */
export function post(origin: string, body: Buffer, more: Record<string, string>): Promise<Answer> {
  const headers = { 'content-type': 'application/json', accept: 'application/json', ...more };
  return new Promise((resolve, reject) => {
    const started = performance.now();
    const sent = request(`${origin}/graphql`, { method: 'POST', agent, headers }, (response) => {
      const chunks: Buffer[] = [];
      response.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
      response.on('end', () => resolve({ ms: performance.now() - started, chunks }));
    });
    sent.on('error', reject).end(body);
  });
}

/** The one root field's result. Throws if the answer has errors. */
export function resultOf({ chunks }: Answer): any {
  const text = Buffer.concat(chunks).toString();
  const { data, errors } = JSON.parse(text);
  const [result] = Object.values(data ?? {});
  if (errors || !result) throw new Error(`The request failed: ${text.slice(0, 1000)}`);
  return result;
}
