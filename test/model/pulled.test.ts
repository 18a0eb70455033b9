import { expect, test } from 'vitest';
import { onPostgres } from '../support/index.ts';
import { pull } from './pull.ts';
import { relationsOf } from './shape.ts';

const script = `
  create type ticket_state as enum ('open', 'in progress', 'won''t fix');
  create sequence ticket_numbers start 100;
  create table teams (
    id integer generated always as identity primary key,
    "Team Name" varchar(40) not null unique,
    region char(2) default 'EU'
  );
  create table people (
    id uuid primary key default gen_random_uuid(),
    email text not null,
    team_id integer references teams,
    tags text[] not null default '{}',
    scores integer[] default '{1,2}',
    prefs jsonb not null default '{"a": 1}',
    quote text default 'it''s',
    rate numeric(6, 2) default 1.50,
    big bigint default 9007199254740993,
    wait interval default '1 day'
  );
  create unique index people_email on people (lower(email));
  create table tickets (
    team_id integer not null references teams,
    number integer not null default nextval('ticket_numbers'),
    state ticket_state not null default 'open',
    title text not null,
    title_length integer generated always as (length(title)) stored,
    opened_by uuid references people,
    assigned_to uuid references people,
    primary key (number, team_id)
  );
  create table ticket_notes (
    id bigserial primary key,
    team_id integer not null,
    ticket_number integer not null,
    body text,
    foreign key (ticket_number, team_id) references tickets (number, team_id) on delete cascade
  );
  create table audit_log (at timestamp default current_timestamp, what text);
  create view open_tickets as select team_id, number, title from tickets where state = 'open';`;

const { tables, relations } = await pull(script);
const schema = { tables: { ...tables, ...relations }, before: script, createTables: false };

onPostgres('what drizzle-kit pull writes', schema, (setup) => {
  test('a relation over a composite key follows all of its columns', async () => {
    const app = await setup();
    await app.sql(`
      insert into teams ("Team Name") values ('Core');
      insert into tickets (team_id, title) values (1, 'first'), (1, 'second');
      insert into ticket_notes (team_id, ticket_number, body) values (1, 100, 'on first'), (1, 101, 'on second')`);
    expect(relationsOf(app.api, 'TicketNote')).toEqual({ ticket: 'Ticket!' });
    expect(await app.ok('{ tickets { title ticketNotes { body ticket { title } } } openTickets { number } }')).toEqual({
      tickets: [
        { title: 'first', ticketNotes: [{ body: 'on first', ticket: { title: 'first' } }] },
        { title: 'second', ticketNotes: [{ body: 'on second', ticket: { title: 'second' } }] },
      ],
      openTickets: [{ number: 100 }, { number: 101 }],
    });
  });

  test('keys from identities and named sequences reach the children', async () => {
    const app = await setup();
    const { createTeam } = await app.ok(`mutation {
      createTeam(data: { teamName: "Core", tickets: { create: [
        { title: "first", ticketNotes: { create: [{ body: "a" }] } }
        { title: "second", state: won_t_fix, ticketNotes: { create: [{ body: "b" }] } }
      ] } }) { id region tickets { number state titleLength } }
    }`);
    expect(createTeam).toEqual({
      id: 1,
      region: 'EU',
      tickets: [
        { number: 100, state: 'open', titleLength: 5 },
        { number: 101, state: 'won_t_fix', titleLength: 6 },
      ],
    });
    expect(await app.sql('select team_id, ticket_number, body from ticket_notes order by id')).toEqual([
      { team_id: 1, ticket_number: 100, body: 'a' },
      { team_id: 1, ticket_number: 101, body: 'b' },
    ]);
  });

  test("a column that is left out takes the database's default, also beside a row that gives it", async () => {
    const app = await setup();
    const given = { tags: ['x'], scores: [], prefs: {}, quote: '', rate: '2.00', big: '1', wait: 'PT1S' };
    const defaults = {
      tags: [],
      scores: [1, 2],
      prefs: { a: 1 },
      quote: "it's",
      rate: '1.50',
      big: '9007199254740993',
      wait: 'P1D',
    };
    const create = `mutation ($data: [PersonCreateInput!]!) {
      createPeople(data: $data) { nodes { tags scores prefs quote rate big wait } }
    }`;
    expect((await app.ok(create, { data: [{ email: 'a' }] })).createPeople.nodes).toEqual([defaults]);
    const mixed = await app.ok(create, { data: [{ email: 'b' }, { email: 'c', ...given }] });
    expect(mixed.createPeople.nodes).toEqual([defaults, given]);
  });
});
