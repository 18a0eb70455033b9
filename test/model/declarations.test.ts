import { eq, sql } from 'drizzle-orm';
import * as pg from 'drizzle-orm/pg-core';
import { authUsers } from 'drizzle-orm/supabase';
import { expect, test } from 'vitest';
import { onDrizzleRc, onPostgres } from '../support/index.ts';
import { build, fieldsOf, relationsOf } from './shape.ts';

const id = () => pg.serial().primaryKey();
const typesOf = ({ schema }, type) =>
  Object.values<any>(schema.getType(type).getFields()).map((field) => String(field.type));

test('a key to a table that is not exported is a plain column', () => {
  const profiles = pg.pgTable('profiles', {
    id: pg
      .uuid()
      .primaryKey()
      .references(() => authUsers.id),
  });
  expect(fieldsOf(build({ profiles }), 'Profile')).toEqual(['id']);
});

test('policies, roles, checks, sequences, aliases and constraints in an object are no obstacle', () => {
  const admin = pg.pgRole('admin');
  const notes = pg.pgTable(
    'notes',
    (t) => ({ a: t.integer(), b: t.integer() }),
    (t) => ({
      key: pg.primaryKey({ columns: [t.a, t.b] }),
      check: pg.check('positive', sql`${t.a} > 0`),
      policy: pg.pgPolicy('own', { to: admin, using: sql`true` }),
      index: pg.index('search').using('gin', sql`to_tsvector('english', ${t.a}::text)`),
    }),
  );
  const api = build({ admin, notes, numbers: pg.pgSequence('numbers'), again: pg.alias(notes, 'again') });
  expect(relationsOf(api, 'Query')).toEqual({ note: 'Note', notes: '[Note!]!' });
  expect(fieldsOf(api, 'NoteKey')).toEqual(['a', 'b', '_ref']);
});

test('tables with nothing to show or nothing to write still give a valid schema', () => {
  const tables = {
    empties: pg.pgTable('empties', {}),
    tickets: pg.pgTable('tickets', { id: pg.integer().primaryKey().generatedAlwaysAsIdentity() }),
    secrets: pg.pgTable('secrets', { id: id() }),
  };
  const api = build(tables, { entities: { secrets: { hidden: ['id'] } } });
  expect(Object.keys(relationsOf(api, 'Query'))).toEqual(['empties', 'ticket', 'tickets', 'secrets']);
});

test('columns of pgvector and PostGIS are text', () => {
  const places = pg.pgTable('places', {
    embedding: pg.vector({ dimensions: 3 }).default([1, 2, 3]),
    sparse: pg.sparsevec({ dimensions: 3 }),
    at: pg.geometry({ type: 'point', mode: 'xy', srid: 4326 }).default({ x: 1, y: 2 }),
    embeddings: pg.halfvec({ dimensions: 3 }).array(),
  });
  expect(typesOf(build({ places }), 'Place')).toEqual(['String', 'String', 'String', '[String]']);
});

const Level = { Low: 'low', High: 'very high' } as const;
const level = pg.pgEnum('level', Level);
const cased = onDrizzleRc ? (pg as any).snakeCase : { table: pg.pgTable, view: pg.pgView };
const teams = cased.table('teams', { teamId: id(), teamName: pg.text() });
const players = cased.table('players', {
  playerId: id(),
  clubId: pg.integer('club_id'),
  skillLevel: level().default(Level.High),
});
const lineups = cased
  .view('lineups')
  .as((qb) => qb.select().from(players).innerJoin(teams, eq(teams.teamId, players.clubId)));
const busyTeams = cased.view('busy_teams').as((qb) => {
  const sizes = qb
    .select({ club: players.clubId, size: sql`count(*)`.mapWith(Number).as('size') })
    .from(players)
    .groupBy(players.clubId)
    .as('sizes');
  return qb
    .select({ team: { name: teams.teamName }, club: sizes.club, size: sizes.size })
    .from(teams)
    .innerJoin(sizes, eq(sizes.club, teams.teamId));
});
const clubs = cased.view('clubs').as((qb) => {
  const all = () => qb.select({ club: players.clubId }).from(players);
  return all().unionAll(all());
});
const declaredNames = cased.view('declared_names', { teamName: pg.text() }).as(sql`select team_name from teams`);
const schema = {
  tables: { level, teams, players, lineups, busyTeams, clubs, declaredNames },
  casing: onDrizzleRc ? undefined : ('snake_case' as const),
};

onPostgres('views under snake_case casing', schema, (setup) => {
  test('joins, subqueries, groups of fields and unions are read', async () => {
    const app = await setup();
    await app.sql(`insert into teams (team_name) values ('Reds'); insert into players (club_id) values (1)`);
    expect(
      await app.ok(
        '{ lineups { players_skillLevel teams_teamName } busyTeams { team_name club size } clubs { club } declaredNames { teamName } }',
      ),
    ).toEqual({
      lineups: [{ players_skillLevel: 'very_high', teams_teamName: 'Reds' }],
      busyTeams: [{ team_name: 'Reds', club: 1, size: 1 }],
      clubs: [{ club: 1 }, { club: 1 }],
      declaredNames: [{ teamName: 'Reds' }],
    });
  });
});
