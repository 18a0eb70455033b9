import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { createDatabase, onDrizzleRc } from '../support/index.ts';

const root = fileURLToPath(new URL('../../', import.meta.url));
const kitHome = onDrizzleRc ? join(root, 'test/support/drizzle-rc') : root;

/** The modules that the real `drizzle-kit pull` writes for a database made by `script`, unedited. */
export async function pull(script: string): Promise<{ tables: Record<string, any>; relations: Record<string, any> }> {
  // Inside the checkout, so that the modules find Drizzle.
  const cache = join(root, 'node_modules/.cache');
  mkdirSync(cache, { recursive: true });
  const out = mkdtempSync(join(cache, 'pulled-'));
  const store = await createDatabase();
  try {
    await store.sql(script);
    const kit = join(kitHome, 'node_modules/drizzle-kit', onDrizzleRc ? 'bin.js' : 'bin.cjs');
    const flags = ['--dialect', 'postgresql', '--url', store.url, '--out', out];
    await promisify(execFile)(process.execPath, [kit, 'pull', ...flags], { cwd: kitHome });
    return {
      tables: { ...(await import(join(out, 'schema.ts'))) },
      relations: { ...(await import(join(out, 'relations.ts'))) },
    };
  } finally {
    await store.close();
    rmSync(out, { recursive: true, force: true });
  }
}
