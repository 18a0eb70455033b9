import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { Miniflare } from 'miniflare';
import { ROOT, runProgram } from '../support/program.ts';

export interface WorkerBundle {
  readonly script: string;
  readonly compatibilityDate: string;
  readonly compatibilityFlags: string[];
}

export interface WorkerOptions {
  readonly secrets: Record<string, string>;
  /** The Neon stand-in's endpoint. It gets every `fetch` that the Worker makes. */
  readonly neonEndpoint?: string;
  /** The connection string behind the HYPERDRIVE binding. */
  readonly hyperdrive?: string;
}

const OFFLINE = {
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  WRANGLER_HIDE_BANNER: 'true',
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
};

/** What `wrangler deploy` would upload for an environment of wrangler.toml. */
export async function bundleWorker(environment = '', cwd = ROOT): Promise<WorkerBundle> {
  const folder = mkdtempSync(join(tmpdir(), 'writeset-worker-'));
  const file = join(folder, 'upload');
  try {
    const wrangler = join(ROOT, 'node_modules/wrangler/bin/wrangler.js');
    const args = [wrangler, 'deploy', '--dry-run', `--env=${environment}`, '--outfile', file];
    await runProgram(process.execPath, args, { cwd, env: { ...OFFLINE, WRANGLER_LOG_PATH: folder } });
    const upload = readFileSync(file, 'utf8');
    const headers = { 'content-type': `multipart/form-data; boundary=${upload.slice(2, upload.indexOf('\r'))}` };
    const form = await new Response(upload, { headers }).formData();
    const metadata = JSON.parse(form.get('metadata') as string);
    return {
      script: await (form.get(metadata.main_module) as File).text(),
      compatibilityDate: metadata.compatibility_date,
      compatibilityFlags: metadata.compatibility_flags ?? [],
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Runs a bundle in workerd, on a loopback port. */
export async function startWorker({ script, ...compatibility }: WorkerBundle, options: WorkerOptions) {
  const { secrets, neonEndpoint, hyperdrive } = options;
  const miniflare = new Miniflare({
    ...compatibility,
    modules: [{ type: 'ESModule', path: 'worker.js', contents: script }],
    bindings: secrets,
    cf: false,
    handleRuntimeStdio(stdout: Readable, stderr: Readable) {
      stdout.resume();
      stderr.pipe(process.stderr, { end: false });
    },
    ...(hyperdrive && { hyperdrives: { HYPERDRIVE: hyperdrive } }),
    ...(neonEndpoint && {
      async outboundService(request: Request) {
        const headers = [...request.headers].filter(([name]) => name.startsWith('neon-'));
        const answer = await fetch(neonEndpoint, { method: 'POST', headers, body: await request.text() });
        return new Response(await answer.text(), { status: answer.status }) as any;
      },
    }),
  });
  return { url: (await miniflare.ready).origin, fetch, close: () => miniflare.dispose() };
}
