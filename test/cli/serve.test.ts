import { existsSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { createServer } from 'node:net';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createDatabase } from '../support/index.ts';
import { atPort, freePort, listen } from '../support/net.ts';
import { BOOKS_OF, createAuthor, created, SCHEMA, TABLES, TWO_BOOKS } from './library.ts';
import { checkout, createProject, type Project } from './project.ts';

const CHINOOK = process.env.CHINOOK_SQL ?? checkout('../shared/data/chinook.sql');
const FORBID_DDL = `
  create function refuse() returns event_trigger language plpgsql as $$ begin raise 'DDL was sent'; end $$;
  create event trigger no_ddl on ddl_command_start execute function refuse()`;

let project: Project;
let store: Awaited<ReturnType<typeof createDatabase>>;

beforeAll(async () => {
  store = await createDatabase();
  await store.sql(`${TABLES}; ${FORBID_DDL}`);
  project = await createProject({ 'schema.ts': SCHEMA }, { without: ['@electric-sql', 'drizzle-kit'] });
});
afterAll(() => Promise.all([project.close(), store.close()]));

describe('writeset serve on a database of the user', () => {
  test('serves their schema and GraphiQL to this machine, sends no DDL, and stops cleanly', async () => {
    const server = await project.serve(['--schema', 'schema.ts'], { DATABASE_URL: store.url });
    expect(await server.ok(createAuthor('Ada'))).toEqual(created('Ada'));
    expect(await store.sql(BOOKS_OF, ['Ada'])).toEqual(TWO_BOOKS);

    const page = await fetch(new URL('/', server.url), { headers: { accept: 'text/html' } });
    expect(await page.text()).toContain('mutation Write @dryRun');
    const renamed = await new Promise((resolve) => {
      get(server.url, { headers: { host: 'shop.example.com' } }, (response) => resolve(response.resume().statusCode));
    });
    expect(renamed).toBe(403);

    const body = `\uFEFF{\r\n"query": "{ authors { name } }"\r\n}\r\n`;
    const saved = await fetch(server.url, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
    expect(await saved.json()).toEqual({ data: { authors: [{ name: 'Ada' }] } });

    const { code, stdout, stderr } = await server.stop();
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout).not.toContain('postgres:postgres');
    expect(existsSync(project.path('.writeset'))).toBe(false);
  });

  test('introspects when given a URL alone', async () => {
    const server = await project.serve(['--url', `psql '${store.url}'`]);
    expect(await server.ok(createAuthor('Grace'))).toEqual(created('Grace'));
    expect(await store.sql(BOOKS_OF, ['Grace'])).toEqual(TWO_BOOKS);
    await server.stop();
  });

  test.skipIf(!existsSync(CHINOOK))('writes an artist with an album and a track into Chinook', async () => {
    const chinook = await createDatabase();
    onTestFinished(chinook.close);
    await chinook.sql(readFileSync(CHINOOK, 'utf8'));
    const server = await project.serve(['--url', chinook.url]);
    await server.ok(`mutation {
      createArtist(data: { name: "New", albums: { create: [{ title: "First", tracks: { create: [{
        name: "Intro", milliseconds: 1000, unitPrice: "0.99", mediaTypeId: 1, playlists: { connect: [{ playlistId: 2 }] }
      }] } }] } }) { artistId }
    }`);
    const stored = await chinook.sql(`select a.name, title, unit_price from playlist_track
      join track using (track_id) join album using (album_id) join artist a using (artist_id) where playlist_id = 2`);
    expect(stored).toEqual([{ name: 'New', title: 'First', unit_price: '0.99' }]);
    await server.stop();
  });
});

describe('writeset serve says in one line', () => {
  async function expectFailure(args: string[], message: string | RegExp) {
    const { code, stdout, stderr } = await project.run(['serve', ...args]);
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr).toMatch(/^error: .*\n$/);
    expect(stderr).toMatch(message);
    expect(stderr).not.toContain('s3cret');
  }
  const withWrongPassword = () => Object.assign(new URL(store.url), { password: 's3cret' }).href;

  test('that nothing listens', async () => {
    await expectFailure(['--url', atPort(withWrongPassword(), await freePort())], 'nothing listens there');
  });

  test('that the password is wrong', () => expectFailure(['--url', withWrongPassword()], 'authentication failed'));

  test('that a table is missing', async () => {
    project.write({ 'more.ts': SCHEMA.replace(`'books'`, `'volumes'`) });
    await expectFailure(['--schema', 'more.ts', '--url', store.url], 'table volumes does not exist');
  });

  test('that the port is busy', async () => {
    const other = createServer();
    onTestFinished(() => void other.close());
    const port = await listen(other);
    await expectFailure(['--url', store.url, '--port', String(port)], `Port ${port} is in use`);
  });

  test('that the URL is empty', () => expectFailure(['--schema', 'schema.ts', '--url', ''], '--url is empty'));

  test('that there is nothing to serve', () => expectFailure([], /--schema .* --url/));

  test('what the embedded database needs', () =>
    expectFailure(['--schema', 'schema.ts'], 'npm install --save-dev @electric-sql/pglite drizzle-kit'));
});
