import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { clientFor } from '../support/client.ts';
import { ddlFor } from '../support/ddl.ts';
import { ROOT, runProgram, startProgram } from '../support/program.ts';
import { createDatabase } from '../support/store.ts';
import * as tables from './consumer/schema.ts';
import { createProject, gitUrl, locked, pack } from './project.ts';

const folder = mkdtempSync(join(tmpdir(), 'writeset-package-'));
let tarball: string;
beforeAll(async () => {
  tarball = await pack(folder);
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('publint finds nothing', async () => {
  expect(await runProgram('npx', ['publint', 'run', tarball, '--strict'])).toContain('All good');
});

test('the types are right, for a package of ES modules only', async () => {
  const report = await runProgram('npx', ['attw', tarball, '--ignore-rules', 'cjs-resolves-to-esm']);
  expect(report).toContain('No problems found');
});

test('the lock files name no registry', () => {
  for (const file of ['package-lock.json', 'test/support/drizzle-rc/package-lock.json', 'bench/package-lock.json']) {
    expect(readFileSync(join(ROOT, file), 'utf8').match(/"resolved": "http.*/), file).toBeNull();
  }
});

async function emptyTables() {
  const database = await createDatabase();
  onTestFinished(database.close);
  await database.sql((await ddlFor(tables)).join(';'));
  return database;
}

const INSTALLS = {
  'the tarball, on Node 20 with the locked versions': {
    node: '20',
    packages: async () => [tarball, ...locked('graphql', 'graphql-yoga', '@pothos/core', 'drizzle-orm', 'pg')],
    majors: { graphql: 16, 'graphql-yoga': 5, 'drizzle-orm': 0 },
  },
  'the tarball, on Node 24 with the newest graphql and Yoga': {
    node: '24',
    packages: async () => [tarball, 'graphql@17', 'graphql-yoga@6'],
    majors: { graphql: 17, 'graphql-yoga': 6 },
  },
  'a git URL, on Node 20 with Drizzle 1.0': {
    node: '20',
    packages: async () => [await gitUrl(folder), `drizzle-orm@${locked('drizzle-orm-rc')[0]!.split('@')[1]}`],
    majors: { 'drizzle-orm': 1 },
  },
};

describe.each(Object.entries(INSTALLS))('%s', (_, { node, packages, majors }) => {
  let project: ReturnType<typeof createProject>;
  beforeAll(async () => {
    project = createProject(mkdtempSync(join(folder, 'project-')));
    if (!process.version.startsWith(`v${node}.`)) await project.install(`node@${node}`);
    await project.install(...(await packages()), ...locked('typescript', '@types/node', '@types/pg'));
    project.copy(join(import.meta.dirname, 'consumer'));
  });

  test('has the versions that it claims', async () => {
    expect(await project.run('node', ['--version'])).toMatch(`v${node}.`);
    for (const [name, major] of Object.entries(majors)) {
      expect(Number.parseInt(project.versionOf(name), 10), name).toBe(major);
    }
  });

  test("compiles and runs a user's program", async () => {
    const database = await emptyTables();
    await project.run('tsc', ['main.ts', '--strict', '--skipLibCheck', '--module', 'nodenext', '--target', 'es2022']);
    const output = await project.run('node', ['main.js'], { DATABASE_URL: database.url });
    expect(JSON.parse(output)).toMatchObject({
      recipe: { course: 'starter', cost: '1.50', notes: { heat: 'low' }, tried: '2026-01-31T11:00:00.000001Z' },
      saved: { data: { saveRecipe: { steps: [{ text: 'Chop' }, { text: 'Boil' }] } } },
      previewed: {
        extensions: { plan: expect.arrayContaining([expect.objectContaining({ entity: 'Step', rows: 2 })]) },
      },
      refused: { errors: [{ extensions: { code: 'INVALID_INPUT', inputPath: ['data', 'cost'] } }] },
      text: 'Serve',
    });
    expect((await database.sql('select text from steps order by position')).map(({ text }) => text)).toEqual([
      'Chop',
      'Boil',
      'Serve',
    ]);
  });

  test.each([
    ['a schema file', ['--schema', 'schema.ts']],
    ['introspection', ['--introspect']],
  ])('its command serves a nested mutation from %s', async (_, flags) => {
    const database = await emptyTables();
    const server = startProgram(
      'writeset',
      ['serve', '--url', database.url, '--port', '0', ...flags],
      project.options(),
    );
    onTestFinished(async () => void (await server.stop()));
    const [url] = await server.printed(/http:\S+\/graphql/);
    await clientFor({ fetch }, url).ok(
      'mutation { createRecipe(data: { title: "Tea", steps: { create: [{ position: 1, text: "Steep" }] } }) { id } }',
    );
    expect(await database.sql('select title, text from recipes r join steps on r.id = recipe_id')).toEqual([
      { title: 'Tea', text: 'Steep' },
    ]);
  });
});
