import type { GraphQLParams, Plugin } from 'graphql-yoga';
import { WritesetError } from '../errors.ts';
import { type Limits, limitExceeded } from '../runtime/limits.ts';
import { checkJsonShape } from './json-shape.ts';

/**
 * Reads requests in place of Yoga's parsers. A page on another site can post a form or plain text with the user's
 * cookies, but cannot send these media types without a preflight, so only these are taken.
 */
export function bodyReader(limits: Limits): Plugin {
  const parseJson = (text: string, what: string) => {
    checkJsonShape(text, limits);
    try {
      return JSON.parse(text);
    } catch {
      throw malformed(`${what} is not valid JSON.`);
    }
  };

  const fromUrl = (request: Request): GraphQLParams => {
    const search = new URL(request.url).searchParams;
    const json = (name: string) => {
      const text = search.get(name);
      return text ? parseJson(text, `The "${name}" parameter`) : undefined;
    };
    return {
      query: search.get('query') || undefined,
      operationName: search.get('operationName') || undefined,
      variables: json('variables'),
      extensions: json('extensions'),
    };
  };

  const fromBody = async (request: Request): Promise<GraphQLParams> => {
    const type = request.headers.get('content-type')?.split(';', 1)[0]?.trim().toLowerCase();
    if (type !== 'application/json' && type !== 'application/graphql+json' && type !== 'application/graphql') {
      throw malformed('Send the request as JSON, with the header "Content-Type: application/json".', 415);
    }
    const text = decode(await readBytes(request, limits.bodyBytes));
    if (type === 'application/graphql') return { query: text };
    const params = parseJson(text, 'The request body');
    if (typeof params !== 'object' || params === null) throw malformed('The request body must be a JSON object.');
    return params;
  };

  return {
    onRequestParse({ request, setRequestParser }) {
      if (request.method === 'GET') setRequestParser(fromUrl);
      if (request.method === 'POST') setRequestParser(fromBody);
    },
  };
}

async function readBytes(request: Request, limit: number): Promise<Uint8Array> {
  const check = (size: number) => {
    if (size <= limit) return;
    const message = `The request body is larger than ${limit} bytes. Send it in parts.`;
    throw limitExceeded('bodyBytes', message, { http: { status: 413 } });
  };
  const endedEarly = () => {
    throw malformed('The request body ended early.');
  };
  const { headers } = request;
  const declared = Number(headers.get('content-length'));
  check(declared);
  // Yoga's own class comes from Node's server, which holds a body to its length, and is slow to give it in chunks.
  if (declared > 0 && !((request as unknown) instanceof Request) && !headers.has('content-encoding')) {
    const body: ArrayBuffer | Uint8Array = await request.arrayBuffer().catch(endedEarly);
    check(body.byteLength);
    return body instanceof Uint8Array ? body : new Uint8Array(body);
  }

  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = request.body?.getReader();
  while (reader) {
    const { done, value } = await reader.read().catch(endedEarly);
    if (done) break;
    size += value.byteLength;
    // The rest is left unread, not cancelled: some hosts close the connection on a cancel, before the answer is out.
    check(size);
    chunks.push(value);
  }
  if (chunks.length === 1 && chunks[0]) return chunks[0];
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.byteLength;
  }
  return bytes;
}

const utf8 = new TextDecoder('utf-8', { fatal: true });

/** A decoder drops the byte-order mark. Bad bytes are refused, or they would be stored as U+FFFD. */
function decode(bytes: Uint8Array): string {
  try {
    if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le', { fatal: true }).decode(bytes);
    if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be', { fatal: true }).decode(bytes);
    return utf8.decode(bytes);
  } catch {
    throw malformed('The request body is not valid UTF-8.');
  }
}

function malformed(message: string, status = 400): WritesetError {
  return new WritesetError('INVALID_INPUT', message, { http: { status } });
}
