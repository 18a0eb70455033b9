import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type IncomingMessage, type ServerResponse } from 'node:http';
import { connect } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { neonConfig } from '@neondatabase/serverless';
import pg from 'pg';
import WebSocket, { WebSocketServer } from 'ws';
import { answerCall, type NeonBody, type NeonQuery } from './neon-sql.ts';
import { addressOf, atPort, listen } from './net.ts';

export interface NeonFault {
  /** An HTTP status, or: drop the connection, send half of the body, never answer. */
  answer: number | 'cut' | 'half' | 'nothing';
  /** Whether the SQL runs and commits first. */
  run?: boolean;
}

export interface NeonStandIn {
  /** A connection string for Neon's drivers, over HTTP and WebSocket. */
  readonly url: string;
  /** Where the HTTP driver posts. */
  readonly endpoint: string;
  /** How many HTTP calls came. */
  readonly calls: number;
  /** Sees every HTTP call, and may make it fail. */
  intercept: ((call: { queries: NeonQuery[]; headers: IncomingHttpHeaders }) => NeonFault | undefined) | undefined;
  close(): Promise<void>;
}

/** Makes Neon's drivers in this process call the host and port of their connection string, without TLS. */
export function pointNeonAtLoopback(): void {
  neonConfig.fetchEndpoint = (host, port) => `http://${host}:${port}/sql`;
  neonConfig.wsProxy = (host, port) => `${host}:${port}/v2`;
  neonConfig.webSocketConstructor = WebSocket;
  neonConfig.useSecureWebSocket = false;
}

/** Speaks Neon's HTTP protocol, and tunnels its WebSocket one, in front of one real database. */
export async function startNeon(targetUrl: string, { maxBytes = 64 * 2 ** 20 } = {}): Promise<NeonStandIn> {
  pointNeonAtLoopback();
  const pool = new pg.Pool({ connectionString: targetUrl, max: 20 });
  pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
  let calls = 0;

  async function serve(request: IncomingMessage, response: ServerResponse) {
    calls++;
    const bytes = await buffer(request);
    if (bytes.length > maxBytes) return response.writeHead(413).end('request is too large');
    const { headers } = request;
    const body: NeonBody = JSON.parse(bytes.toString());
    const fault = standIn.intercept?.({ queries: 'queries' in body ? body.queries : [body], headers });
    const { status, json } =
      !fault || fault.run ? await answerCall(pool, body, headers) : { status: 200, json: { results: [] } };
    const text = Buffer.from(JSON.stringify(json));

    if (fault?.answer === 'nothing') return undefined;
    if (fault?.answer === 'cut') return response.destroy();
    if (typeof fault?.answer === 'number') return response.writeHead(fault.answer).end('{"message":"injected fault"}');
    response.writeHead(status, { 'content-type': 'application/json', 'content-length': text.length });
    return fault ? response.write(text.subarray(0, text.length >> 1), () => response.destroy()) : response.end(text);
  }

  // The default of 5 s would now and then close a connection just as the client reuses it.
  const server = createServer({ keepAliveTimeout: 600_000 }, (request, response) => {
    serve(request, response).catch(() => response.destroy());
  });
  const tunnels = new WebSocketServer({ server }).on('connection', (socket) => tunnel(socket, targetUrl));
  const port = await listen(server);

  const standIn: NeonStandIn = {
    url: atPort(targetUrl, port),
    endpoint: `http://127.0.0.1:${port}/sql`,
    get calls() {
      return calls;
    },
    intercept: undefined,
    async close() {
      for (const socket of tunnels.clients) socket.terminate();
      server.close().closeAllConnections();
      await Promise.all([once(server, 'close'), pool.end()]);
    },
  };
  return standIn;
}

function tunnel(socket: WebSocket, targetUrl: string): void {
  const upstream = connect({ ...addressOf(targetUrl), noDelay: true });
  socket.on('message', (data: Buffer) => upstream.write(data));
  socket.on('close', () => upstream.end()).on('error', () => {});
  upstream.on('data', (data) => socket.send(data));
  upstream.on('close', () => socket.close()).on('error', () => {});
}
