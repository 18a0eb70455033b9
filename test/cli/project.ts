import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { clientFor, onDrizzleRc } from '../support/index.ts';

export const checkout = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

type Files = Record<string, string | Uint8Array>;
type Env = Record<string, string>;

const RELEASE_CANDIDATES: Record<string, string> = {
  'drizzle-orm': 'test/support/drizzle-rc/node_modules/drizzle-orm',
  'drizzle-kit': 'test/support/drizzle-rc/node_modules/drizzle-kit',
};

let built: Promise<string> | undefined;

/** The package as npm would pack it, built once for each test process. */
function build(): Promise<string> {
  built ??= (async () => {
    const folder = mkdtempSync(join(tmpdir(), 'writeset-built-'));
    // A test process is ended by a signal, which no exit handler hears. This one notices that its input closes.
    const sweep = `process.stdin.resume().on('close', () => fs.rmSync(process.argv[1], { recursive: true }))`;
    spawn(process.execPath, ['-e', sweep, folder], { stdio: ['pipe', 'ignore', 'ignore'] }).unref();
    const flags = ['-p', checkout('tsconfig.build.json'), '--noCheck', '--outDir', join(folder, 'dist')];
    await promisify(execFile)(process.execPath, [checkout('node_modules/typescript/bin/tsc'), ...flags]);
    cpSync(checkout('package.json'), join(folder, 'package.json'));
    return folder;
  })();
  return built;
}

export type Project = Awaited<ReturnType<typeof createProject>>;

/** A user's folder outside the checkout, in which writeset and its development packages are installed. */
export async function createProject(files: Files = {}, { without = [] as string[] } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'writeset-project-'));
  const path = (name: string) => join(folder, name);
  cpSync(await build(), path('node_modules/writeset'), { recursive: true });
  for (const name of readdirSync(checkout('node_modules'))) {
    if (name.startsWith('.') || without.includes(name)) continue;
    const source = (onDrizzleRc && RELEASE_CANDIDATES[name]) || `node_modules/${name}`;
    symlinkSync(checkout(source), path(`node_modules/${name}`), 'junction');
  }

  function write(contents: Files): void {
    for (const [name, content] of Object.entries(contents)) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
    }
  }
  write({ 'package.json': '{}', ...files });

  const running = new Set<ChildProcess>();
  function node(args: string[], env: Env = {}) {
    const child = spawn(process.execPath, args, { cwd: folder, env: { PATH: process.env.PATH, ...env } });
    running.add(child);
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'] as const) child[name].on('data', (chunk) => (output[name] += chunk));
    const ended = once(child, 'close').then(([code]) => {
      running.delete(child);
      return { code, ...output };
    });
    return { child, output, ended };
  }

  /** Starts a server, and waits until it prints where it is. */
  async function listen(args: string[], env?: Env) {
    const { child, output, ended } = node(args, env);
    const url = await new Promise<string>((resolve, reject) => {
      child.stdout.on('data', () => {
        const [found] = /http:\S+\/graphql/.exec(output.stdout) ?? [];
        if (found) resolve(found);
      });
      void ended.then(({ stderr }) => reject(new Error(`The server did not start: ${stderr}`)));
    });
    const stop = (signal: NodeJS.Signals = 'SIGINT') => {
      child.kill(signal);
      return ended;
    };
    return { url, output, stop, ...clientFor({ fetch }, url) };
  }

  const main = 'node_modules/writeset/dist/cli/main.js';
  return {
    path,
    write,
    read: (name: string) => readFileSync(path(name), 'utf8'),
    node: (args: string[], env?: Env) => node(args, env).ended,
    listen,
    run: (args: string[], env?: Env) => node([main, ...args], env).ended,
    serve: (args: string[] = [], env?: Env) => listen([main, 'serve', '--port', '0', ...args], env),
    async close() {
      await Promise.all([...running].map((child) => child.kill('SIGKILL') && once(child, 'close')));
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
