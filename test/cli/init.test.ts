import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { bundleWorker, startWorker } from '../hosts/workerd.ts';
import { clientFor, createDatabase, onDrizzleRc, startNeon } from '../support/index.ts';
import { freePort } from '../support/net.ts';
import { BOOKS_OF, createAuthor, created, SCHEMA, TABLES, TWO_BOOKS } from './library.ts';
import { createProject, type Project } from './project.ts';

const API_KEY = 'a key for these tests';
const withKey = { headers: { authorization: `Bearer ${API_KEY}` } };

// On Drizzle 0.45 the column's name depends on the casing, which has to reach every entry point.
const DRIZZLE_PROJECT = {
  'src/db/schema.ts': onDrizzleRc ? SCHEMA : SCHEMA.replace(`integer('author_id')`, 'integer()'),
  'drizzle.config.ts': `export default { schema: './src/db/schema.ts'${onDrizzleRc ? '' : `, casing: 'snake_case'`} };`,
};

let project: Project;
let store: Awaited<ReturnType<typeof createDatabase>>;
let neon: Awaited<ReturnType<typeof startNeon>>;

beforeAll(async () => {
  store = await createDatabase();
  await store.sql(TABLES);
  neon = await startNeon(store.url);
  project = await createProject(DRIZZLE_PROJECT);
  for (const host of ['cloudflare', 'vercel', 'netlify', 'lambda', 'node']) {
    expect(await project.run(['init', '--host', host])).toMatchObject({ code: 0, stderr: '' });
  }
});
afterAll(async () => {
  await Promise.all([project.close(), neon.close()]);
  await store.close();
});

async function expectGuardedApi(client: ReturnType<typeof clientFor>, name: string) {
  for (const headers of [{}, { authorization: 'Bearer guess' }]) {
    expect((await client.fails(createAuthor(name), {}, { headers })).code).toBe('UNAUTHENTICATED');
  }
  expect(await client.ok(createAuthor(name), {}, withKey)).toEqual(created(name));
  expect(await store.sql(BOOKS_OF, [name])).toEqual(TWO_BOOKS);
}

describe('what writeset init writes', () => {
  test('compiles for every host', async () => {
    const typed = await createProject({ ...DRIZZLE_PROJECT, 'package.json': '{ "type": "module" }' });
    onTestFinished(typed.close);
    await typed.run(['init', '--host', 'cloudflare-hyperdrive']);
    typed.write({ 'neon-worker.ts': project.read('worker.ts') });
    for (const file of ['api/graphql.ts', 'netlify/functions/graphql.ts', 'lambda.ts', 'server.ts']) {
      typed.write({ [file]: project.read(file) });
    }
    const compilerOptions = { module: 'nodenext', target: 'es2022', strict: true, skipLibCheck: true, types: ['node'] };
    typed.write({ 'tsconfig.json': JSON.stringify({ compilerOptions }) });
    expect(await typed.node(['node_modules/typescript/bin/tsc', '--noEmit'])).toMatchObject({ code: 0, stdout: '' });
  }, 180_000);

  test('is served by writeset serve without a key', async () => {
    const server = await project.serve([], { DATABASE_URL: store.url });
    expect(await server.ok(createAuthor('local'))).toEqual(created('local'));
    expect((await server.stop()).stdout).toContain('writeset.config.ts');
  });

  const startNode = async (env = {}) =>
    project.listen(['--import', 'tsx', 'server.ts'], { DATABASE_URL: store.url, PORT: `${await freePort()}`, ...env });

  test('runs on Node, and stops on a signal', async () => {
    const server = await startNode({ API_KEY });
    await expectGuardedApi(server, 'node');
    expect((await server.stop('SIGTERM')).code).toBe(0);
  });

  test('serves nobody while the key is not set', async () => {
    const server = await startNode();
    const headers = { authorization: 'Bearer undefined' };
    expect((await server.fails('{ authors { id } }', {}, { headers })).code).toBe('UNAUTHENTICATED');
    await server.stop();
  });

  test.each([
    ['vercel', `require('./api/graphql.ts').default.fetch(new Request(url, init)).then((each) => each.text())`],
    [
      'netlify',
      `require('./netlify/functions/graphql.ts').default(new Request(url, init), {}).then((each) => each.text())`,
    ],
    [
      'lambda',
      `require('./lambda.ts').handler({
        ...init, rawPath: '/graphql', rawQueryString: '', requestContext: { domainName: 'localhost', http: init },
      }).then((each) => each.body)`,
    ],
  ])('runs as %s calls it', async (host, call) => {
    const init = {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...withKey.headers },
      body: JSON.stringify({ query: createAuthor(host) }),
    };
    project.write({
      'call.cjs': `require('@neondatabase/serverless').neonConfig.fetchEndpoint = '${neon.endpoint}';
        const [url, init] = ['http://localhost/graphql', ${JSON.stringify(init)}];
        ${call}.then(console.log);`,
    });
    const { stdout, stderr } = await project.node(['--import', 'tsx', 'call.cjs'], { DATABASE_URL: neon.url, API_KEY });
    expect(stdout, stderr).toContain(JSON.stringify({ data: created(host) }));
    expect(await store.sql(BOOKS_OF, [host])).toEqual(TWO_BOOKS);
  });

  test.each(['cloudflare', 'cloudflare-hyperdrive'])('runs in workerd for %s', async (host) => {
    const own = await createProject(DRIZZLE_PROJECT);
    onTestFinished(own.close);
    await own.run(['init', '--host', host]);
    const worker = await startWorker(await bundleWorker('', own.path('.')), {
      // Neon's driver needs a host name. Whatever the Worker fetches goes to the stand-in.
      secrets: { API_KEY, DATABASE_URL: 'postgresql://app:password@db.neon.localhost/library' },
      ...(host === 'cloudflare' ? { neonEndpoint: neon.endpoint } : { hyperdrive: store.url }),
    });
    onTestFinished(worker.close);
    await expectGuardedApi(clientFor(worker, `${worker.url}/graphql`), host);
  });
});

describe('writeset init', () => {
  test('overwrites nothing, and says what is left to do', async () => {
    const mine = { 'writeset.config.mjs': '// mine', 'worker.ts': '// mine', 'wrangler.jsonc': '// mine' };
    const own = await createProject({
      ...DRIZZLE_PROJECT,
      ...mine,
      'package.json': '{"dependencies":{"writeset":""}}',
    });
    onTestFinished(own.close);
    const { code, stdout } = await own.run(['init', '--host', 'cloudflare']);
    expect(code).toBe(0);
    expect(stdout.match(/^(kept|created) +\S+/gm)).toEqual(Object.keys(mine).map((name) => `kept     ${name}`));
    expect(stdout).toContain('npm install @neondatabase/serverless\n');
    for (const name of Object.keys(mine)) expect(own.read(name)).toBe('// mine');
  });

  test('joins several schema files in one config', async () => {
    const [imports, authors, books] = SCHEMA.split('\n\n');
    const own = await createProject({
      "my tables/author's.ts": `${imports}\n${authors}`,
      'my tables/books.mts': `${imports}\nimport { authors } from "./author's.js";\n${books}`,
    });
    onTestFinished(own.close);
    await own.run(['init', '--host', 'node', '--schema', 'my tables/*']);
    const { stdout, stderr } = await own.run(['schema']);
    expect(stdout, stderr).toMatch(/^ {2}author: Author/m);
  });
});
