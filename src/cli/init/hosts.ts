export interface Host {
  readonly entry: string;
  /** `head` imports `createApi` and `config`. `casing` is empty, or one more option of `drizzle()`. */
  source(head: string, casing: string): string;
  /** The host's own settings. They are written only where the project has them under none of these names. */
  readonly settings?: { readonly names: readonly [string, ...string[]]; readonly text: string; readonly need: string };
  readonly packages: readonly string[];
  readonly devPackages: readonly string[];
  readonly next: readonly string[];
}

const NEON = '@neondatabase/serverless';
const IMPORT_NEON = "import { drizzle } from 'drizzle-orm/neon-http';";
const IMPORT_PG = "import { drizzle } from 'drizzle-orm/node-postgres';";
const SET_VARIABLES = 'Set DATABASE_URL (a Neon database) and API_KEY (a long random text)';

const overNeon = (head: string, casing: string) => `${IMPORT_NEON}
${head}

const api = createApi({ ...config, db: ({ env }) => drizzle({ connection: env.DATABASE_URL${casing} }) });
`;

const wrangler = (more = '') => ({
  names: ['wrangler.toml', 'wrangler.jsonc', 'wrangler.json'] as const,
  text: `name = "graphql-api"\nmain = "worker.ts"\ncompatibility_date = "2026-04-01"\n${more}`,
  need: `"main" must be worker.ts${more && ', with the flag nodejs_compat and a Hyperdrive binding called HYPERDRIVE'}`,
});

export const HOSTS = {
  cloudflare: {
    entry: 'worker.ts',
    source: (head, casing) => `${overNeon(head, casing)}
export default { fetch: api.fetch };
`,
    settings: wrangler(),
    packages: [NEON],
    devPackages: ['wrangler'],
    next: [`${SET_VARIABLES} with: npx wrangler secret put <name>`, 'npx wrangler deploy'],
  },

  'cloudflare-hyperdrive': {
    entry: 'worker.ts',
    source: (head, casing) => `${IMPORT_PG}
${head}

// A Worker may not keep a socket for the next request. Hyperdrive holds the real pool.
const api = createApi({
  ...config,
  db: ({ env }) => drizzle({ connection: { connectionString: env.HYPERDRIVE.connectionString, pipeline: true }${casing} }),
});

export default { fetch: api.fetch };
`,
    settings: wrangler(`compatibility_flags = ["nodejs_compat"]

[[hyperdrive]]
binding = "HYPERDRIVE"
id = "${'0'.repeat(32)}"
`),
    packages: ['pg'],
    devPackages: ['wrangler', '@types/pg'],
    next: [
      'npx wrangler hyperdrive create api --caching-disabled --connection-string <url>',
      "Put the id that it prints into wrangler's settings",
      'Set API_KEY (a long random text) with: npx wrangler secret put API_KEY',
      'npx wrangler deploy',
    ],
  },

  vercel: {
    entry: 'api/graphql.ts',
    source: (head, casing) => `${overNeon(head, casing)}
export default { fetch: (request: Request) => api.fetch(request, process.env) };
`,
    settings: {
      names: ['vercel.json', 'vercel.ts'],
      text: '{\n  "rewrites": [{ "source": "/(graphql|health)", "destination": "/api/graphql" }]\n}\n',
      need: 'it must rewrite /graphql and /health to /api/graphql',
    },
    packages: [NEON],
    devPackages: ['@types/node'],
    next: [`${SET_VARIABLES} in the project's environment variables`, 'npx vercel deploy'],
  },

  netlify: {
    entry: 'netlify/functions/graphql.ts',
    // Netlify reads the export called `config`.
    source: (head, casing) => `${overNeon(head, casing).replace(/(import |\.\.\.)config\b/g, '$1options')}
export default (request: Request, context: object) => api.fetch(request, process.env, context);

export const config = { path: ['/graphql', '/health'] };
`,
    packages: [NEON],
    devPackages: ['@types/node'],
    next: [`${SET_VARIABLES} in the project's environment variables`, 'npx netlify-cli deploy'],
  },

  lambda: {
    entry: 'lambda.ts',
    source: (head, casing) => `import type { APIGatewayProxyEventV2 } from 'aws-lambda';
${overNeon(head, casing)}
/** For a function URL, or an HTTP API with payload format 2.0. */
export async function handler(event: APIGatewayProxyEventV2) {
  const { domainName, http } = event.requestContext;
  const headers = new Headers(event.headers as Record<string, string>);
  if (event.cookies) headers.set('cookie', event.cookies.join('; '));
  const hasBody = event.body && http.method !== 'GET' && http.method !== 'HEAD';
  const request = new Request(\`https://\${domainName}\${event.rawPath}?\${event.rawQueryString}\`, {
    method: http.method,
    headers,
    body: hasBody ? Buffer.from(event.body ?? '', event.isBase64Encoded ? 'base64' : 'utf8') : null,
  });
  const response = await api.fetch(request, process.env);
  const answered: Record<string, string> = {};
  response.headers.forEach((value, name) => {
    answered[name] = value;
  });
  return { statusCode: response.status, headers: answered, body: await response.text() };
}
`,
    packages: [NEON],
    devPackages: ['esbuild', '@types/aws-lambda', '@types/node'],
    next: [
      'npx esbuild lambda.ts --bundle --platform=node --outfile=dist/index.cjs',
      'Upload dist/index.cjs as a Node.js function with the handler index.handler and a function URL',
      `${SET_VARIABLES} in its environment`,
    ],
  },

  node: {
    entry: 'server.ts',
    source: (head, casing) => `import { createServer } from 'node:http';
import { createServerAdapter } from '@whatwg-node/server';
${IMPORT_PG}
${head}

const { DATABASE_URL, HOST = '127.0.0.1', PORT = 4000 } = process.env;
if (!DATABASE_URL) throw new Error('Set DATABASE_URL.');

const db = drizzle({ connection: { connectionString: DATABASE_URL, pipeline: true }${casing} });
const api = createApi({ ...config, db });
const server = createServer(createServerAdapter((request) => api.fetch(request, process.env)));
server.listen(Number(PORT), HOST, () => console.log(\`Listening on http://\${HOST}:\${PORT}/graphql\`));

// Requests under way are answered first. Their connections then close instead of staying alive.
server.on('request', (_, response) => response.on('close', () => server.listening || server.closeIdleConnections()));
server.once('close', () => db.$client.end());
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.close());
`,
    packages: ['pg', '@whatwg-node/server'],
    devPackages: ['tsx', '@types/node', '@types/pg'],
    next: ['Set DATABASE_URL and API_KEY (a long random text) in .env', 'npx tsx --env-file=.env server.ts'],
  },
} satisfies Record<string, Host>;
