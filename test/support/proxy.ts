import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { addressOf, atPort, listen } from './net.ts';

/** `cut` drops the chunk and the connection; `cut after` delivers it first; `swallow` drops only the chunk. */
export type Verdict = 'cut' | 'cut after' | 'swallow' | undefined;

export interface TcpProxy {
  /** The target's connection string, through the proxy. */
  readonly url: string;
  /** How often a client has sent something and waited for the answer. Logging in and out is not counted. */
  readonly trips: number;
  readonly connections: number;
  /** Sees every chunk after the login, and may break the connection there. */
  intercept: ((chunk: Buffer, from: 'client' | 'server') => Verdict) | undefined;
  /** While true, new connections are dropped at once. */
  refusing: boolean;
  /** Holds back what clients send, which adds this much to each round trip. */
  delayMs: number;
  /** Drops every open connection. */
  cut(): void;
  close(): Promise<void>;
}

const READY_FOR_QUERY = Buffer.from('Z\0\0\0\x05', 'latin1');
const TERMINATE = Buffer.from('X\0\0\0\x04', 'latin1');

/** A loopback proxy in front of PostgreSQL. */
export async function startProxy(targetUrl: string): Promise<TcpProxy> {
  const clients = new Set<Socket>();
  let trips = 0;

  const server = createServer({ noDelay: true }, (client) => {
    if (proxy.refusing) return void client.destroy();
    clients.add(client);
    const upstream = connect({ ...addressOf(targetUrl), noDelay: true });
    const held: Buffer[] = [];
    let loggedIn = false;
    let answered = true;
    let clientIsSending = false;

    // Answers wait until the client pauses, so that one long pipeline is not taken for several trips.
    const deliver = () => {
      if (clientIsSending) {
        clientIsSending = false;
        setImmediate(deliver);
      } else if (held.length > 0) {
        answered = true;
        client.write(Buffer.concat(held.splice(0)));
      }
    };
    const forward = (chunk: Buffer) =>
      proxy.delayMs ? setTimeout(() => upstream.write(chunk), proxy.delayMs) : upstream.write(chunk);
    const hangUp = () => client.end(Buffer.concat(held.splice(0)), () => client.destroy());

    client.on('data', (chunk: Buffer) => {
      const verdict = loggedIn ? proxy.intercept?.(chunk, 'client') : undefined;
      if (loggedIn && answered && !chunk.equals(TERMINATE)) trips++;
      answered = false;
      clientIsSending = true;
      if (verdict === undefined || verdict === 'cut after') forward(chunk);
      if (verdict === 'cut' || verdict === 'cut after') client.destroy();
    });
    upstream.on('data', (chunk: Buffer) => {
      if (!client.writable) return;
      const verdict = loggedIn ? proxy.intercept?.(chunk, 'server') : undefined;
      loggedIn ||= chunk.includes(READY_FOR_QUERY);
      if ((verdict === undefined || verdict === 'cut after') && held.push(chunk) === 1) setImmediate(deliver);
      if (verdict === 'cut' || verdict === 'cut after') hangUp();
    });
    // A half-close lets PostgreSQL work through what it was sent, as it would behind a broken network.
    client.on('close', () => {
      clients.delete(client);
      upstream.end();
    });
    upstream.on('close', () => client.writable && hangUp());
    client.on('error', () => {});
    upstream.on('error', () => {});
  });

  const proxy: TcpProxy = {
    url: atPort(targetUrl, await listen(server)),
    get trips() {
      return trips;
    },
    get connections() {
      return clients.size;
    },
    intercept: undefined,
    refusing: false,
    delayMs: 0,
    cut() {
      for (const client of clients) client.destroy();
    },
    async close() {
      proxy.cut();
      await once(server.close(), 'close');
    },
  };
  return proxy;
}
