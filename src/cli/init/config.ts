import { dirname, relative, sep } from 'node:path';

/** Every TypeScript module resolution and every host's bundler finds a `.ts` file by its `.js` name. */
export function importPath(from: string, to: string): string {
  const path = relative(dirname(from), to)
    .replaceAll(sep, '/')
    .replace(/\.([cm]?)ts$/, '.$1js');
  return `'${(path.startsWith('../') ? path : `./${path}`).replace(/['\\]/g, '\\$&')}'`;
}

/** The config starts out behind a key, so that a first deployment does not publish the database. */
export function configSource(file: string, schemaFiles: readonly string[]): string {
  const nameOf = (index: number) => (schemaFiles.length === 1 ? 'tables' : `tables${index + 1}`);
  const imports = schemaFiles.map((each, index) => `import * as ${nameOf(index)} from ${importPath(file, each)};`);
  const merged = schemaFiles.map((_, index) => `...${nameOf(index)}`).join(', ');
  return `import { defineConfig, WritesetError } from 'writeset';
${imports.join('\n')}

export default defineConfig({
  ${schemaFiles.length === 1 ? 'tables' : `tables: { ${merged} }`},
  // Whoever gets past \`context\` may read and write every row. For end users, write rules for each table instead.
  access: 'public',
  async context({ request, env }) {
    // \`writeset serve\` answers this machine only. Everywhere else, a request needs the key.
    if (env.WRITESET_SERVE) return {};
    const given = request.headers.get('authorization') ?? '';
    if (env.API_KEY && (await digest(given)) === (await digest(\`Bearer \${env.API_KEY}\`))) return {};
    throw new WritesetError('UNAUTHENTICATED', 'Set API_KEY on the server, and send "Authorization: Bearer <key>".');
  },
});

/** Comparing digests takes no longer for a guess that is nearly right. */
async function digest(text: string) {
  return new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text))).join();
}
`;
}
