import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import type { Asset } from '../src/node/index.ts';
import type { User } from './src/user.ts';

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** The order editor, bundled in memory, by the paths at which to serve it. It starts as the first of the users. */
export async function editorAssets({ users }: { users: readonly User[] }): Promise<Record<string, Asset>> {
  const { outputFiles } = await build({
    entryPoints: [here('src/main.tsx')],
    outfile: 'editor.js',
    bundle: true,
    write: false,
    minify: true,
    format: 'esm',
    define: { USERS: JSON.stringify(users) },
  });
  const output = (extension: string) => outputFiles.find(({ path }) => path.endsWith(extension))?.contents ?? '';
  return {
    '/': { type: 'text/html; charset=utf-8', body: await readFile(here('index.html')) },
    '/editor.js': { type: 'text/javascript; charset=utf-8', body: output('.js') },
    '/editor.css': { type: 'text/css; charset=utf-8', body: output('.css') },
  };
}
