import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { openEmbedded } from '../../src/node/index.ts';
import { createAuthor, created, SCHEMA } from './library.ts';
import { createProject } from './project.ts';

test('writeset serve keeps embedded rows through a kill and a schema change', { timeout: 180_000 }, async () => {
  const project = await createProject({ 'schema.ts': SCHEMA });
  onTestFinished(project.close);
  const args = ['--schema', 'schema.ts'];

  const first = await project.serve(args);
  expect(await first.ok(createAuthor('Ada'))).toEqual(created('Ada'));
  const rival = await project.run(['serve', '--port', '0', ...args]);
  expect(rival).toMatchObject({ code: 1, stderr: expect.stringMatching(/Process \d+ is using the database/) });
  await first.stop('SIGKILL');

  const pages = `pages: bigint('pages', { mode: 'bigint' }).default(100n),`;
  project.write({ 'schema.ts': SCHEMA.replace('{ integer', '{ bigint, integer').replace('title:', `${pages} title:`) });
  const second = await project.serve(args);
  expect(await second.ok('{ authors { name books { title pages } } }')).toEqual({
    authors: [{ name: 'Ada', books: ['One', 'Two'].map((title) => ({ title, pages: '100' })) }],
  });
  expect(await second.ok(createAuthor('Grace'))).toEqual(created('Grace'));
  expect(await second.stop()).toMatchObject({ code: 0, stderr: '' });
  expect(readdirSync(project.path('.writeset')).sort()).toEqual(['.gitignore', 'postgres', 'writeset.json']);
  expect(project.read('.writeset/writeset.json')).toBe('{"format":1}');
});

describe('a data folder is refused, and left as it is,', () => {
  test.each([
    ['if it holds other files', { 'notes.txt': 'mine' }, 'not a writeset database'],
    ['if a newer writeset made it', { 'writeset.json': '{"format":2}', 'postgres/PG_VERSION': '18' }, 'newer writeset'],
    ['if its database is gone', { 'writeset.json': '{"format":1}', 'postgres/other': '' }, 'damaged'],
    ['if PGlite cannot open it', { 'writeset.json': '{"format":1}', 'postgres/PG_VERSION': '12\n' }, 'PostgreSQL 12'],
  ])('%s', async (_, files, message) => {
    const folder = mkdtempSync(join(tmpdir(), 'writeset-data-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    const before = readdirSync(folder, { recursive: true });

    await expect(openEmbedded(folder)).rejects.toThrow(message);
    expect(readdirSync(folder, { recursive: true })).toEqual(before);
    for (const [name, text] of Object.entries(files)) expect(readFileSync(join(folder, name), 'utf8')).toBe(text);
  });
});
