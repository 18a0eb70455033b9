import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { pull } from '../model/pull.ts';
import { onEveryDriver, onPostgres } from '../support/index.ts';

// The Chinook sample database by Luis Rocha (MIT), in its PostgreSQL form with serial keys.
const file = process.env.CHINOOK_SQL ?? new URL('../../../shared/data/chinook.sql', import.meta.url);

if (existsSync(file)) {
  const script = readFileSync(file, 'utf8');
  const { tables, relations } = await pull(script);
  const loaded = { before: script, createTables: false, keepRows: true };
  onEveryDriver('Chinook from its pulled tables', { ...loaded, tables }, declare);
  onPostgres('Chinook with its pulled relations too', { ...loaded, tables: { ...tables, ...relations } }, declare);
} else {
  describe('Chinook', () => test.skip('needs CHINOOK_SQL to name the file chinook.sql', () => {}));
}

// The rows are loaded once, so the tests that count them come before those that write.
function declare(setup, driver) {
  test('all artists are read with albums, tracks and genres in at most four statements', async () => {
    const app = await setup();
    await app.ok('{ genres { name } }');
    const { result, statements, trips } = await app.measure(() =>
      app.ok('{ artists { name albums { title tracks { trackId name genre { name } } } } }'),
    );
    const rows = result.artists.flatMap((artist) =>
      artist.albums.flatMap((album) =>
        album.tracks.map((track) => [track.trackId, artist.name, album.title, track.name, track.genre.name]),
      ),
    );
    const stored = await app.sql(`
      select track_id, artist.name as artist, title, track.name, genre.name as genre
      from artist join album using (artist_id) join track using (album_id) join genre using (genre_id)
      order by artist_id, album_id, track_id`);
    expect(result.artists).toHaveLength(275);
    expect(rows).toHaveLength(3503);
    expect(rows).toEqual(stored.map(Object.values));
    expect(statements).toBeLessThanOrEqual(4);
    if (driver === 'neon-http' || driver === 'node-postgres-pipelined') expect(trips).toBe(1);
  });

  test("the invoices' total is exact", async () => {
    const app = await setup();
    expect(await app.ok('{ invoicesAggregate { count sum { total } } }')).toEqual({
      invoicesAggregate: { count: 412, sum: { total: '2328.60' } },
    });
  });

  test.each(['forward', 'backward'])('paging %s by composer, which has nulls, gives each track once', async (way) => {
    const app = await setup();
    const forward = way === 'forward';
    const query = `query ($cursor: String) {
      page: tracksConnection(orderBy: [{ composer: ASC }], ${forward ? 'first: 250, after' : 'last: 250, before'}: $cursor) {
        nodes { trackId }
        pageInfo { ${forward ? 'more: hasNextPage cursor: endCursor' : 'more: hasPreviousPage cursor: startCursor'} }
      }
    }`;
    const pages = [];
    for (let info = { more: true, cursor: null }; info.more && pages.length < 20; ) {
      const { page } = await app.ok(query, { cursor: info.cursor });
      pages.push(page.nodes.map((track) => track.trackId));
      info = page.pageInfo;
    }
    const stored = await app.sql('select track_id, composer from track order by composer, track_id');
    expect(stored).toHaveLength(3503);
    expect(stored.at(-1).composer).toBeNull();
    expect((forward ? pages : pages.reverse()).flat()).toEqual(stored.map((row) => row.track_id));
  });

  test('a playlist saved back with one track removed and one added writes exactly two link rows', async () => {
    const app = await setup();
    const versions = async (table) => {
      const rows = await app.sql(`select t::text || ' at ' || xmin || ctid as version from ${table} t`);
      return rows.map((row) => row.version);
    };
    const everything = async () =>
      new Set((await Promise.all(['playlist', 'playlist_track', 'track'].map(versions))).flat());
    const { playlist } = await app.ok(`{
      playlist(where: { playlistId: 1 }) {
        __typename playlistId name
        tracks { __typename trackId name albumId composer milliseconds bytes unitPrice }
      }
    }`);
    expect(playlist.tracks).toHaveLength(3290);
    const [{ added }] = await app.sql(
      'select min(track_id) as added from track where track_id not in (select track_id from playlist_track where playlist_id = 1)',
    );
    const [removed] = playlist.tracks.splice(100, 1, { trackId: added });

    const before = await everything();
    const { savePlaylists } = await app.ok(
      `mutation ($data: PlaylistSaveInput!) {
        savePlaylists(data: [$data]) { nodes { tracksAggregate { count } } changes { entity created updated deleted } }
      }`,
      { data: playlist },
    );
    const after = await everything();
    const missingFrom = (all, some) => [...some].filter((row) => !all.has(row)).map((row) => row.split(' at ')[0]);
    expect(missingFrom(after, before)).toEqual([`(1,${removed.trackId})`]);
    expect(missingFrom(before, after)).toEqual([`(1,${added})`]);
    expect(savePlaylists.nodes).toEqual([{ tracksAggregate: { count: 3290 } }]);
    expect(savePlaylists.changes.filter((it) => it.created + it.updated + it.deleted > 0)).toEqual([
      { entity: 'PlaylistTrack', created: 1, updated: 0, deleted: 1 },
    ]);
  });

  test('an artist is created with albums and tracks that join existing playlists', async () => {
    const app = await setup();
    const track = (name, playlists) => ({
      name,
      milliseconds: 200_000,
      unitPrice: '0.99',
      mediaType: { connect: { mediaTypeId: 1 } },
      genreId: 2,
      playlists: { connect: playlists.map((playlistId) => ({ playlistId })) },
    });
    const albums = [
      { title: 'First Light', tracks: { create: [track('Dawn', [1, 5]), track('Noon', [5])] } },
      { title: 'Último', tracks: { create: [track('Dusk', [8])] } },
    ];
    const { createArtist } = await app.ok(
      `mutation ($data: ArtistCreateInput!) {
        createArtist(data: $data) { artistId albums { title tracks { name playlists { playlistId } } } }
      }`,
      { data: { name: 'The Planners', albums: { create: albums } } },
    );
    const expected = [
      ['First Light', 'Dawn', 1],
      ['First Light', 'Dawn', 5],
      ['First Light', 'Noon', 5],
      ['Último', 'Dusk', 8],
    ];
    const stored = await app.sql(`
      select title, name, playlist_id from album join track using (album_id) join playlist_track using (track_id)
      where artist_id = 276 order by track_id, playlist_id`);
    expect(createArtist.artistId).toBe(276);
    expect(stored.map(Object.values)).toEqual(expected);
    expect(
      createArtist.albums.flatMap(({ title, tracks }) =>
        tracks.flatMap(({ name, playlists }) => playlists.map(({ playlistId }) => [title, name, playlistId])),
      ),
    ).toEqual(expected);
  });

  test("an invoice's lines are removed, changed and added in one mutation", async () => {
    const app = await setup();
    const { updateInvoice } = await app.ok(`mutation {
      updateInvoice(where: { invoiceId: 1 }, data: {
        total: "4.96"
        invoiceLines: {
          delete: [{ invoiceLineId: 1 }]
          update: [{ where: { invoiceLineId: 2 }, data: { _inc: { quantity: 2 } } }]
          create: [{ unitPrice: "1.99", quantity: 1, track: { connect: { trackId: 3000 } } }]
        }
      }) { total invoiceDate invoiceLines { invoiceLineId trackId unitPrice quantity } }
    }`);
    const lines = [
      { invoiceLineId: 2, trackId: 4, unitPrice: '0.99', quantity: 3 },
      { invoiceLineId: 2241, trackId: 3000, unitPrice: '1.99', quantity: 1 },
    ];
    const stored = await app.sql(
      'select invoice_line_id, track_id, unit_price, quantity from invoice_line where invoice_id = 1 order by 1',
    );
    expect(updateInvoice).toEqual({ total: '4.96', invoiceDate: '2021-01-01T00:00:00.000Z', invoiceLines: lines });
    expect(stored.map(Object.values)).toEqual(lines.map(Object.values));
    expect(await app.sql('select count(*)::int from invoice_line')).toEqual([{ count: 2240 }]);
  });
}
