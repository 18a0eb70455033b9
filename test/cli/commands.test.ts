import { buildSchema } from 'graphql';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createDatabase, onDrizzleRc } from '../support/index.ts';
import { SCHEMA, TABLES } from './library.ts';
import { createProject, type Project } from './project.ts';

let project: Project;
let store: Awaited<ReturnType<typeof createDatabase>>;

beforeAll(async () => {
  store = await createDatabase();
  await store.sql(TABLES);
  project = await createProject({
    'db/schema.ts': SCHEMA,
    'drizzle.config.ts': `export default { dialect: 'postgresql', schema: './db/schema.ts' };`,
  });
});
afterAll(() => Promise.all([project.close(), store.close()]));

describe('the command line', () => {
  test('explains itself', async () => {
    const { code, stdout } = await project.run(['--help']);
    expect(code).toBe(0);
    for (const word of ['serve', 'schema', 'check', 'init', 'Exit codes']) expect(stdout).toContain(word);
    expect((await project.run(['serve', '--help'])).stdout).toContain('writeset serve --schema ./schema.ts');
  });

  test.each([
    [['serv'], 'Did you mean serve?'],
    [['serve', '--port', 'http'], 'from 0 to 65535'],
    [['serve', '--uri=postgres://app:s3cret@localhost/shop'], 'app:***@localhost'],
    [['serve', 'postgres://app:s3cret@localhost/shop'], '--help'],
    [['init'], '--host'],
  ])('ends with 2 after %j', async (args, message) => {
    const { code, stderr } = await project.run(args);
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining(message) });
    expect(stderr).not.toContain('s3cret');
  });
});

describe('writeset schema', () => {
  test('prints the SDL of the tables that drizzle.config.ts names, and notices when a copy is stale', async () => {
    const { stdout } = await project.run(['schema']);
    expect(buildSchema(stdout).getQueryType()!.getFields()).toHaveProperty('authors');

    project.write({ 'schema.graphql': Buffer.from(`\uFEFF${stdout.replaceAll('\n', '\r\n')}`, 'utf16le') });
    expect(await project.run(['schema', '--check'])).toMatchObject({ code: 0, stderr: '' });

    project.write({ 'schema.graphql': stdout.replace('title: String!', 'title: String') });
    expect(await project.run(['schema', '--check'])).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^error: schema.graphql is stale from line \d+\. .*\n$/),
    });
  });

  test('loads a folder of files that import each other by a tsconfig path', async () => {
    const [imports, authors, books] = SCHEMA.split('\n\n');
    project.write({
      'tsconfig.json': '{ /* a comment */ "compilerOptions": { "paths": { "@/*": ["./split/*"] } } }',
      'split/authors.ts': `${imports}\n${authors}`,
      'split/books.ts': `${imports}\nimport { authors } from '@/authors';\n${books}`,
      'split/index.ts': `export * from './authors.js';\nexport * from './books';`,
    });
    const { stdout, stderr } = await project.run(['schema', '--schema', 'split']);
    expect(stderr).toBe('');
    expect(stdout).toMatch(/^ {2}author: Author/m);
  });

  test.each([
    ['missing.ts', undefined, 'There is no schema file at missing.ts.'],
    ['broken.ts', 'export const a = ;', 'Cannot load broken.ts: '],
    ['empty.ts', 'export const a = 1;', 'empty.ts exports no PostgreSQL table.'],
  ])('names what is wrong with %s in one line', async (file, content, message) => {
    if (content) project.write({ [file]: content });
    const { code, stdout, stderr } = await project.run(['schema', '--schema', file]);
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(`error: ${message}`)]);
  });
});

describe('writeset check', () => {
  test('passes with a warning, unless it is strict', async () => {
    const env = { DATABASE_URL: store.url };
    expect(await project.run(['check'], env)).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(
        /^warning {2}foreign key books \(author_id\) has no index.*\n.*no differences, 1 w/,
      ),
    });
    expect((await project.run(['check', '--strict'], env)).code).toBe(1);
  });

  test('fails on drift', async () => {
    project.write({ 'drifted.ts': SCHEMA.replace(`text('title')`, `text('heading')`) });
    expect(await project.run(['check', '--schema', 'drifted.ts', '--url', store.url])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('drift    column books.heading does not exist\n'),
    });
  });

  test.skipIf(onDrizzleRc)('names columns by the casing', async () => {
    project.write({ 'cased.ts': SCHEMA.replace(`integer('author_id')`, 'integer()') });
    const args = ['check', '--schema', 'cased.ts', '--url', store.url];
    expect((await project.run(args)).stdout).toContain('column books.authorId does not exist');
    expect((await project.run([...args, '--casing', 'snake_case'])).code).toBe(0);
  });

  test('prefers the environment to .dev.vars, and that to .env', async () => {
    const elsewhere = (name: string) => Object.assign(new URL(store.url), { pathname: name }).href;
    project.write({
      '.dev.vars': `\uFEFFexport DATABASE_URL="${store.url}"\r\n`,
      '.env': `DATABASE_URL=${elsewhere('from_file')}`,
    });
    expect((await project.run(['check'])).code).toBe(0);
    expect((await project.run(['check'], { DATABASE_URL: elsewhere('from_shell') })).stderr).toContain('"from_shell"');
    expect((await project.run(['check', '--env', '.env'])).stderr).toContain('"from_file"');
  });
});
