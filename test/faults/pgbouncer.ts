import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { unprivileged } from '../support/cluster.ts';
import { addressOf, atPort, freePort } from '../support/net.ts';

/** Undefined where it is not installed. */
export const PGBOUNCER = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
  .map((folder) => join(folder, 'pgbouncer'))
  .find(existsSync);

/** PgBouncer in transaction mode on a loopback port, with this many connections to the database. */
export async function startPgBouncer(targetUrl: string, poolSize: number) {
  const folder = mkdtempSync(join(tmpdir(), 'writeset-pgbouncer-'));
  chmodSync(folder, 0o755);
  const { username, password, pathname } = new URL(targetUrl);
  const target = addressOf(targetUrl);
  const port = await freePort();
  const config = `[databases]
${pathname.slice(1)} = host=${target.host} port=${target.port} user=${username} password=${password}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
default_pool_size = ${poolSize}
server_round_robin = 1
`;
  writeFileSync(join(folder, 'pgbouncer.ini'), config, { mode: 0o644 });
  const server = spawn(PGBOUNCER!, ['pgbouncer.ini'], { ...unprivileged, cwd: folder });
  await new Promise((resolve, reject) => {
    let log = '';
    server.stderr.on('data', (chunk) => {
      log = (log + chunk).slice(-4000);
      if (log.includes('process up')) resolve(undefined);
    });
    server.once('error', reject).once('exit', () => reject(new Error(`PgBouncer did not start:\n${log}`)));
  });
  return {
    url: atPort(targetUrl, port),
    async close() {
      if (server.kill('SIGKILL')) await once(server, 'exit');
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
