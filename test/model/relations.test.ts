import * as orm from 'drizzle-orm';
import { boolean, foreignKey, integer, pgTable, primaryKey, serial, text, unique } from 'drizzle-orm/pg-core';
import { expect, test } from 'vitest';
import { onDrizzleRc, onPostgres } from '../support/index.ts';
import { liveAndDie } from './family.ts';
import { relationsOf } from './shape.ts';

const named = () => ({ id: serial().primaryKey(), name: text() });
const users = pgTable('users', named());
const posts = pgTable('posts', {
  ...named(),
  authorId: integer().references(() => users.id, { onDelete: 'cascade' }),
  reviewerId: integer().references(() => users.id),
  published: boolean().notNull().default(false),
});
// These have no foreign keys, so only the declarations link them.
const profiles = pgTable('profiles', { ...named(), userId: integer() });
const comments = pgTable('comments', { ...named(), postId: integer() });
const groups = pgTable('groups', named());
const usersToGroups = pgTable('users_to_groups', { userId: integer().notNull(), groupId: integer().notNull() }, (t) => [
  primaryKey({ columns: [t.userId, t.groupId] }),
]);
// The declarations leave the tenant out of this key.
const folders = pgTable('folders', { ...named(), tenant: text().notNull() }, (t) => [unique().on(t.tenant, t.id)]);
const files = pgTable('files', { ...named(), tenant: text().notNull(), folderId: integer() }, (t) => [
  foreignKey({ columns: [t.tenant, t.folderId], foreignColumns: [folders.tenant, folders.id] }),
]);
// A user can visit a group many times.
const visits = pgTable('visits', { id: serial().primaryKey(), userId: integer(), groupId: integer() });
const plain = { visits, users, posts, profiles, comments, groups, usersToGroups, folders, files };

function withRelations() {
  const { relations } = orm as any;
  const by = (column, target, more = {}) => ({ fields: [column], references: [target.id], ...more });
  return {
    usersRelations: relations(users, ({ one, many }) => ({
      written: many(posts, { relationName: 'author' }),
      about: one(profiles),
      memberships: many(usersToGroups),
    })),
    postsRelations: relations(posts, ({ one, many }) => ({
      writer: one(users, by(posts.authorId, users, { relationName: 'author' })),
      checker: one(users, by(posts.reviewerId, users)),
      replies: many(comments),
    })),
    profilesRelations: relations(profiles, ({ one }) => ({ owner: one(users, by(profiles.userId, users)) })),
    commentsRelations: relations(comments, ({ one }) => ({ topic: one(posts, by(comments.postId, posts)) })),
    usersToGroupsRelations: relations(usersToGroups, ({ one }) => ({
      user: one(users, by(usersToGroups.userId, users)),
      group: one(groups, by(usersToGroups.groupId, groups)),
    })),
    filesRelations: relations(files, ({ one }) => ({ place: one(folders, by(files.folderId, folders)) })),
  };
}

function withDefineRelations() {
  const relations = (orm as any).defineRelations(plain, (r) => ({
    users: {
      written: r.many.posts({ alias: 'author' }),
      about: r.one.profiles({ from: r.users.id, to: r.profiles.userId }),
      memberships: r.many.usersToGroups({ from: r.users.id, to: r.usersToGroups.userId }),
      groups: r.many.groups({
        from: r.users.id.through(r.usersToGroups.userId),
        to: r.groups.id.through(r.usersToGroups.groupId),
      }),
      drafts: r.many.posts({ from: r.users.id, to: r.posts.authorId, alias: 'drafts', where: { published: false } }),
      posts: r.many.posts({ from: r.users.id, to: r.posts.authorId, alias: 'raw', where: { RAW: orm.sql`published` } }),
    },
    posts: {
      writer: r.one.users({ from: r.posts.authorId, to: r.users.id, alias: 'author' }),
      checker: r.one.users({ from: r.posts.reviewerId, to: r.users.id }),
      replies: r.many.comments(),
    },
    profiles: { owner: r.one.users() },
    comments: { topic: r.one.posts({ from: r.comments.postId, to: r.posts.id }) },
    groups: {
      members: r.many.users(),
      visitors: r.many.users({
        from: r.groups.id.through(r.visits.groupId),
        to: r.users.id.through(r.visits.userId),
        alias: 'visitors',
      }),
    },
    files: { place: r.one.folders({ from: r.files.folderId, to: r.folders.id }) },
  }));
  return { relations };
}

const tables = { ...plain, ...(onDrizzleRc ? withDefineRelations() : withRelations()) };
const pairsOf = (parent, child, key) =>
  `select p.name as parent, c.name as child from ${child} c left join ${parent} p on p.id = c."${key}"`;

onPostgres('declared relations', { tables }, (setup) => {
  test('declared names win, and the sides that nobody declared are still there', async () => {
    const { api } = await setup();
    expect(relationsOf(api, 'User')).toEqual({
      ...{ written: '[Post!]!', postsByChecker: '[Post!]!', about: 'Profile' },
      ...{ memberships: '[UsersToGroup!]!', groups: '[Group!]!' },
      ...(onDrizzleRc && { drafts: '[Post!]!', visits: '[Visit!]!' }),
    });
    expect(relationsOf(api, 'Post')).toEqual({ writer: 'User', checker: 'User', replies: '[Comment!]!' });
    expect(relationsOf(api, 'Profile')).toEqual({ owner: 'User' });
    expect(relationsOf(api, 'File')).toEqual({ place: 'Folder' });
    expect(relationsOf(api, 'Folder')).toEqual({ files: '[File!]!' });
  });

  test('a named relation follows its own one of two keys to a table', async () => {
    const stored = pairsOf('users', 'posts', 'authorId');
    await liveAndDie(await setup(), { type: 'User', query: 'user', children: 'written', parent: 'writer', stored });
  });

  test('a relation without a foreign key is written, and cascades when asked to', async () => {
    const app = await setup({ entities: { posts: { relations: { replies: { orphans: 'delete' } } } } });
    const stored = pairsOf('posts', 'comments', 'postId');
    await liveAndDie(app, { type: 'Post', query: 'post', children: 'replies', parent: 'topic', stored });
  });

  test('a key without a constraint may point at nothing', async () => {
    const app = await setup();
    await app.sql(`insert into comments ("postId") values (7)`);
    expect(await app.ok('{ comments { postId topic { id } } }')).toEqual({ comments: [{ postId: 7, topic: null }] });
  });

  test('a one-to-one without any constraint is written from both sides, and replaced', async () => {
    const app = await setup();
    await app.ok(`mutation {
      createUser(data: { name: "Ann", about: { create: { name: "old" } } }) { id }
      createProfile(data: { name: "his", owner: { create: { name: "Bob" } } }) { id }
      updateUser(where: { id: 1 }, data: { about: { create: { name: "new" } } }) { id }
    }`);
    expect(await app.sql(`${pairsOf('users', 'profiles', 'userId')} order by c.id`)).toEqual([
      { parent: null, child: 'old' },
      { parent: 'Bob', child: 'his' },
      { parent: 'Ann', child: 'new' },
    ]);
  });

  test('many-to-many through a table without foreign keys drops only links', async () => {
    const app = await setup();
    const members = onDrizzleRc ? 'members' : 'users';
    await app.ok(
      'mutation { createUser(data: { name: "Ann", groups: { create: [{ name: "a" }, { name: "b" }] } }) { id } }',
    );
    await app.ok('mutation { saveUser(data: { id: 1, groups: [{ id: 2 }, { name: "c" }] }) { id } }');
    expect(await app.sql('select "groupId" from users_to_groups order by 1')).toEqual([{ groupId: 2 }, { groupId: 3 }]);
    expect((await app.ok(`{ groups { name members: ${members} { name } } }`)).groups).toEqual([
      { name: 'a', members: [] },
      { name: 'b', members: [{ name: 'Ann' }] },
      { name: 'c', members: [{ name: 'Ann' }] },
    ]);
  });

  test('a relation that names part of a composite key hands all of it to the children', async () => {
    const app = await setup();
    await app.ok('mutation { createFile(data: { name: "f", place: { create: { tenant: "acme" } } }) { id } }');
    expect(await app.sql('select tenant, "folderId" from files')).toEqual([{ tenant: 'acme', folderId: 1 }]);
  });

  test.runIf(onDrizzleRc)("a relation's own filter narrows what is read and what is replaced", async () => {
    const app = await setup();
    await app.sql(`
      insert into users default values;
      insert into posts (name, "authorId", published) values ('draft', 1, false), ('public', 1, true)`);
    expect(await app.ok('{ users { drafts { name } } }')).toEqual({ users: [{ drafts: [{ name: 'draft' }] }] });
    await app.ok('mutation { saveUser(data: { id: 1, drafts: [] }) { id } }');
    expect(await app.sql('select name from posts where "authorId" = 1')).toEqual([{ name: 'public' }]);
  });

  test.runIf(onDrizzleRc)('a relation that is filtered by SQL is hidden until its filter is restated', async () => {
    const restated = { hidden: false, where: { published: { eq: true } } };
    const app = await setup({ entities: { users: { relations: { posts: restated } } } });
    await app.sql(`
      insert into users default values;
      insert into posts (name, "authorId", published) values ('draft', 1, false), ('public', 1, true)`);
    expect(await app.ok('{ users { posts { name } } }')).toEqual({ users: [{ posts: [{ name: 'public' }] }] });
    expect(relationsOf(app.another({ entities: {} }).api, 'User')).not.toHaveProperty('posts');
  });

  test.runIf(onDrizzleRc)('a far row that is linked several times keeps all its links, or loses them all', async () => {
    const app = await setup();
    await app.sql(`
      insert into users (name) values ('Ann'), ('Bob');
      insert into groups default values;
      insert into visits ("userId", "groupId") values (1, 1), (1, 1), (2, 1), (2, 1)`);
    const stored = async () => (await app.sql('select id from visits order by id')).map((row) => row.id);
    const { group } = await app.ok('{ group(where: { id: 1 }) { id visitors { id } } }');
    await app.ok('mutation ($data: GroupSaveInput!) { saveGroup(data: $data) { id } }', { data: group });
    expect(await stored()).toEqual([1, 2, 3, 4]);
    await app.ok('mutation { updateGroup(where: { id: 1 }, data: { visitors: { set: [{ id: 2 }] } }) { id } }');
    expect(await stored()).toEqual([3, 4]);
    await app.ok('mutation { updateGroup(where: { id: 1 }, data: { visitors: { disconnect: [{ id: 2 }] } }) { id } }');
    expect(await stored()).toEqual([]);
  });
});
