import { sql } from 'drizzle-orm';
import * as core from 'drizzle-orm/pg-core';
import { expect, test } from 'vitest';
import { clientFor, onDrizzleRc, onEveryDriver, onPostgres } from '../support/index.ts';
import { liveAndDie } from './family.ts';
import { build, fieldsOf } from './shape.ts';

const { integer, pgSchema, pgTable, pgTableCreator, serial, text, unique, uniqueIndex } = core;
const cascade = { onDelete: 'cascade' } as const;

function accountsIn(schema, states) {
  const state = schema.enum('state', states);
  const accounts = schema.table('accounts', { id: serial().primaryKey(), name: text(), state: state() });
  const notes = schema.table('notes', {
    id: serial().primaryKey(),
    name: text(),
    accountId: integer().references(() => accounts.id, cascade),
  });
  return { state, accounts, notes };
}

const [crm, billing] = [pgSchema('crm'), pgSchema('Billing Dept')];
const inCrm = accountsIn(crm, ['lead', 'won']);
const inBilling = accountsIn(billing, ['paid', 'due']);

const prefixed = pgTableCreator((name) => `acme-app_${name}`);
const blogs = prefixed('blog', { id: serial().primaryKey(), name: text() });
const posts = prefixed('post', {
  id: serial().primaryKey(),
  name: text(),
  blogId: integer('blog_id').references(() => blogs.id, cascade),
});

const tables = {
  ...{ crm, crmState: inCrm.state, crmAccounts: inCrm.accounts, crmNotes: inCrm.notes },
  ...{ billing, billingState: inBilling.state, billingAccounts: inBilling.accounts, billingNotes: inBilling.notes },
  ...{ blogs, posts },
};

onPostgres('tables in several schemas and with prefixes', { tables }, (setup) => {
  test('two tables of one name in two schemas stay apart', async () => {
    const app = await setup();
    await app.sql(`insert into crm.accounts (name, state) values ('untouched', 'won')`);
    await liveAndDie(app, {
      ...{ type: 'BillingAccount', query: 'billingAccount', children: 'billingNotes', parent: 'account' },
      stored: `select a.name as parent, n.name as child
        from "Billing Dept".notes n left join "Billing Dept".accounts a on a.id = n."accountId"`,
    });
    await app.ok('mutation { createBillingAccount(data: { state: due }) { id } }');
    expect(await app.ok('{ crmAccounts { name state crmNotes { id } } billingAccounts { state } }')).toEqual({
      crmAccounts: [{ name: 'untouched', state: 'won', crmNotes: [] }],
      billingAccounts: [{ state: 'due' }],
    });
  });

  test('a prefix from pgTableCreator shows only in the database', async () => {
    await liveAndDie(await setup(), {
      ...{ type: 'Blog', query: 'blog', children: 'posts', parent: 'blog' },
      stored:
        'select b.name as parent, p.name as child from "acme-app_post" p left join "acme-app_blog" b on b.id = blog_id',
    });
  });
});

const größen = pgTable('Größen "alt"', { id: serial('Nr.').primaryKey(), größe: text('Größe $1'), 名前: text() });
const cafés = pgTable('select', {
  id: serial('from').primaryKey(),
  größe: text("it's; --"),
  'size-id': integer('order').references(() => größen.id, cascade),
  '2fa': text('a\\b'),
});
const quoted = {
  tables: { größen, cafés },
  createTables: false,
  before: `
    create table "Größen ""alt""" ("Nr." serial primary key, "Größe $1" text, "名前" text);
    create table "select" (
      "from" serial primary key, "it's; --" text, "order" integer references "Größen ""alt""" on delete cascade, "a\\b" text
    )`,
};

onEveryDriver('quoted and non-ASCII names', quoted, (setup) => {
  test('they are quoted in SQL and respelled in GraphQL', async () => {
    const app = await setup();
    expect(fieldsOf(app.api, 'Grossen').slice(0, 3)).toEqual(['id', 'grosse', 'u540du524d']);
    expect(fieldsOf(app.api, 'Cafe')).toEqual(['id', 'grosse', 'size_id', '_2fa', 'size']);
    await liveAndDie(app, {
      ...{ type: 'Grossen', query: 'grossen', children: 'cafes', parent: 'size', label: 'grosse' },
      stored: `select "Größe $1" as parent, "it's; --" as child from "select" left join "Größen ""alt""" on "Nr." = "order"`,
    });
    await app.ok('mutation { createCafe(data: { _2fa: "x", size: { create: { u540du524d: "太郎" } } }) { id } }');
    expect(await app.sql('select "a\\b" as code, "名前" as name from "select", "Größen ""alt"""')).toEqual([
      { code: 'x', name: '太郎' },
    ]);
  });
});

// Drizzle 0.45 takes the casing as an option of the database, and 1.0 on the table.
const snakeTable = onDrizzleRc ? (core as any).snakeCase.table : pgTable;
const salesTeams = snakeTable('sales_teams', { id: serial().primaryKey(), displayName: text() });
const teamMembers = snakeTable(
  'team_members',
  {
    id: serial().primaryKey(),
    displayName: text(),
    salesTeamId: integer().references(() => salesTeams.id, cascade),
    homeURL: text(),
    keptAsIs: text('keptAsIs'),
    editCount: integer()
      .default(1)
      .$onUpdate(() => sql`${teamMembers.editCount} + 1`),
  },
  (t) => [unique().on(t.salesTeamId, t.displayName), uniqueIndex().on(t.homeURL)],
);
const snake = { tables: { salesTeams, teamMembers }, casing: onDrizzleRc ? undefined : ('snake_case' as const) };
const snakeFamily = {
  ...{ type: 'SalesTeam', query: 'salesTeam', children: 'teamMembers', parent: 'salesTeam', label: 'displayName' },
  stored: `select t.display_name as parent, m.display_name as child
    from team_members m left join sales_teams t on t.id = sales_team_id`,
};

onEveryDriver('snake_case casing', snake, (setup) => {
  test('fields keep their keys while columns follow the casing', async () => {
    const app = await setup();
    await liveAndDie(app, snakeFamily);
    await app.ok('mutation { createTeamMember(data: { homeURL: "a", keptAsIs: "b" }) { id } }');
    await app.ok('mutation { updateTeamMember(where: { homeURL: "a" }, data: { keptAsIs: "c" }) { id } }');
    expect(await app.sql('select home_url, "keptAsIs", edit_count from team_members')).toEqual([
      { home_url: 'a', keptAsIs: 'c', edit_count: 2 },
    ]);
    expect(await app.fails('mutation { createTeamMember(data: { homeURL: "a" }) { id } }')).toMatchObject({
      code: 'UNIQUE_VIOLATION',
      message: expect.stringContaining('homeURL'),
    });
  });

  test('the casing of a database that is known only per request is followed too', async () => {
    const { db, sql } = await setup();
    await liveAndDie({ sql, ...clientFor(build(snake.tables, { db: () => db, log: 'errors' })) }, snakeFamily);
  });
});
