import * as orm from 'drizzle-orm';
import { integer, pgEnum, pgTable, primaryKey, serial, text, timestamp } from 'drizzle-orm/pg-core';
import { lexicographicSortSchema, printSchema } from 'graphql';
import { describe, expect, test } from 'vitest';
import { onDrizzleRc, onPostgres } from '../support/index.ts';
import { liveAndDie } from './family.ts';
import { build, fieldsOf, relationsOf } from './shape.ts';

const plain = (name: string, more = {}) => pgTable(name, { id: serial().primaryKey(), name: text(), ...more });
const tablesCalled = (...keys: string[]) => Object.fromEntries(keys.map((key) => [key, plain(key)]));
const to = (table) => integer().references(() => table.id, { onDelete: 'cascade' });

describe('names of types and root fields', () => {
  test.each([
    ['orderLines', 'OrderLine', 'orderLine', 'orderLines', 'createOrderLines'],
    ['order_line', 'OrderLine', 'orderLine', 'orderLines', 'createOrderLines'],
    ['ORDER_LINES', 'OrderLine', 'orderLine', 'orderLines', 'createOrderLines'],
    ['people', 'Person', 'person', 'people', 'createPeople'],
    ['categories', 'Category', 'category', 'categories', 'createCategories'],
    ['addresses', 'Address', 'address', 'addresses', 'createAddresses'],
    ['status', 'Status', 'status', 'statuses', 'createStatuses'],
    ['news', 'News', 'news', 'newsList', 'createNewsList'],
    ['userData', 'UserData', 'userData', 'userDataList', 'createUserDataList'],
    ['APIKeys', 'APIKey', 'apiKey', 'apiKeys', 'createAPIKeys'],
    ['shortURLs', 'ShortURL', 'shortURL', 'shortURLs', 'createShortURLs'],
    ['usersTable', 'UsersTable', 'usersTable', 'usersTables', 'createUsersTables'],
    ['query', 'QueryRow', 'query', 'queries', 'createQueryRows'],
    ['date', 'DateRow', 'date', 'dates', 'createDateRows'],
    ['subscriptions', 'SubscriptionRow', 'subscription', 'subscriptions', 'createSubscriptionRows'],
    ['_2024', 'T2024', 't2024', 't2024s', 'createT2024s'],
  ])('%s is %s, with %s, %s and %s', (key, type, one, many, createMany) => {
    const api = build(tablesCalled(key));
    expect(relationsOf(api, 'Query')).toEqual({ [one]: type, [many]: `[${type}!]!` });
    expect(fieldsOf(api, 'Mutation')).toEqual(expect.arrayContaining([`create${type}`, createMany]));
  });

  test('of "user" and "users" the plural keeps the name', () => {
    expect(relationsOf(build(tablesCalled('user', 'users')), 'Query')).toEqual({
      ...{ user: 'User', users: '[User!]!' },
      ...{ userRow: 'UserRow', userRows: '[UserRow!]!' },
    });
  });

  test('a table keeps a name that a generated type would like', () => {
    const api = build(tablesCalled('orders', 'orderFilters', 'orderKeys', 'orderCreateInputs', 'ordersConnection'));
    for (const type of ['OrderFilter', 'OrderKey', 'OrderCreateInput'])
      expect(fieldsOf(api, type)).toEqual(['id', 'name']);
    expect(String(api.schema.getQueryType()!.getFields().orders.args[0].type)).toBe('OrderFilter2');
    expect(relationsOf(api, 'Query').ordersConnectionRows).toBe('[OrdersConnectionRow!]!');
  });

  test('"name" and "plural" rename everything that follows from them', () => {
    const entities = { usersTable: { name: 'User' }, kine: { name: 'Cow', plural: 'cattle' } };
    const api = build(tablesCalled('usersTable', 'kine'), { entities });
    expect(relationsOf(api, 'Query')).toEqual({ user: 'User', users: '[User!]!', cow: 'Cow', cattle: '[Cow!]!' });
    expect(fieldsOf(api, 'Mutation')).toEqual(expect.arrayContaining(['saveUsers', 'deleteCow', 'createCattle']));
  });

  test('an enum gives way to a table', () => {
    const status = pgEnum('status', ['on']);
    const api = build({ statuses: plain('statuses', { status: status() }) });
    expect(String((api.schema.getType('Status') as any).getFields().status.type)).toBe('StatusEnum');
  });

  test('no name depends on the order of the exports', () => {
    const rivals = tablesCalled(
      'user',
      'users',
      'Users',
      'userRows',
      'date',
      'dates',
      'userFilter',
      'news',
      'newsList',
    );
    const entries = Object.entries({
      ...rivals,
      notes: plain('notes', { userId: to(rivals.users), user_id: to(rivals.user) }),
    });
    const printed = (list) => printSchema(lexicographicSortSchema(build(Object.fromEntries(list)).schema));
    expect(printed(entries.toReversed())).toBe(printed(entries));
  });
});

describe('names of relations', () => {
  test('a self reference and several keys to one table are told apart by their columns', () => {
    const employees = plain('employees', { managerId: integer().references(() => employees.id) });
    const categories = plain('categories', { parentId: integer().references(() => categories.id) });
    const tasks = plain('tasks', { owner_id: to(employees), createdBy: to(employees), updatedBy: to(employees) });
    const api = build({ employees, categories, tasks });
    expect(relationsOf(api, 'Category')).toEqual({ parent: 'Category', children: '[Category!]!' });
    expect(relationsOf(api, 'Task')).toEqual({
      owner: 'Employee',
      employeeByCreatedBy: 'Employee',
      employeeByUpdatedBy: 'Employee',
    });
    expect(Object.keys(relationsOf(api, 'Employee'))).toEqual([
      'manager',
      'employeesByManager',
      'tasksByOwner',
      'tasksByCreatedBy',
      'tasksByUpdatedBy',
    ]);
  });

  test('a join table gives the far side, unless a column of its own needs a value', () => {
    const { users, teams, tags } = tablesCalled('users', 'teams', 'tags');
    const join = (name, columns) =>
      pgTable(name, columns, (t: any) => [primaryKey({ columns: Object.values<any>(t).slice(0, 2) as any })]);
    const api = build({
      ...{ users, teams, tags },
      userTags: join('user_tags', { userId: to(users), tagId: to(tags), at: timestamp().notNull().defaultNow() }),
      memberships: join('memberships', { userId: to(users), teamId: to(teams), role: text().notNull() }),
      follows: join('follows', { followerId: to(users), followeeId: to(users) }),
    });
    expect(relationsOf(api, 'User')).toEqual({
      ...{ userTags: '[UserTag!]!', tags: '[Tag!]!', memberships: '[Membership!]!' },
      ...{
        followsByFollower: '[Follow!]!',
        followsByFollowee: '[Follow!]!',
        followers: '[User!]!',
        followees: '[User!]!',
      },
    });
  });

  // Drizzle 1.0 refuses such a declaration itself.
  test.skipIf(onDrizzleRc)('a declared relation gives way to the column that it is called after', () => {
    const users = plain('users');
    const posts: any = plain('posts', { author: to(users) });
    const declared = (orm as any).relations(posts, ({ one }) => ({
      author: one(users, { fields: [posts.author], references: [users.id] }),
    }));
    expect(fieldsOf(build({ users, posts, declared }), 'Post')).toEqual(['id', 'name', 'author', 'authorRelation']);
  });

  test('two ways to one far side are named for their join tables', () => {
    const { users, posts } = tablesCalled('users', 'posts');
    const join = (name) =>
      pgTable(name, { userId: to(users), postId: to(posts) }, (t) => [primaryKey({ columns: [t.userId, t.postId] })]);
    const api = build({ users, posts, likes: join('likes'), bookmarks: join('bookmarks') });
    expect(Object.keys(relationsOf(api, 'User'))).toEqual(['bookmarks', 'likes', 'postsViaBookmarks', 'postsViaLikes']);
  });
});

const query = plain('query');
const date = plain('date', { queryId: to(query) });
const news = plain('news', { dateId: to(date) });
const users = plain('users');
const user = plain('user', { userId: to(users) });
// Both relations would be called as a column is.
const authors = plain('authors', { books: integer() });
const books = plain('books', { author: text(), authorId: to(authors) });
// Names that every JavaScript object has.
const constructors = pgTable('constructors', { id: serial().primaryKey(), valueOf: text(), toString: text() });
const cars = pgTable('cars', {
  id: serial().primaryKey(),
  valueOf: text(),
  constructorId: to(constructors),
  AND: text(),
});

const pairsOf = (parent, child, key, label = 'name') =>
  `select p."${label}" as parent, c."${label}" as child from "${child}" c left join "${parent}" p on p.id = c."${key}"`;

onPostgres(
  'awkward names',
  { tables: { query, date, news, users, user, authors, books, constructors, cars } },
  (setup) => {
    test.each([
      {
        type: 'QueryRow',
        query: 'query',
        children: 'dates',
        parent: 'query',
        stored: pairsOf('query', 'date', 'queryId'),
      },
      {
        type: 'DateRow',
        query: 'date',
        children: 'newsList',
        parent: 'date',
        stored: pairsOf('date', 'news', 'dateId'),
      },
      { type: 'User', query: 'user', children: 'userRows', parent: 'user', stored: pairsOf('users', 'user', 'userId') },
      {
        type: 'Author',
        query: 'author',
        children: 'booksByAuthor',
        parent: 'authorByAuthor',
        stored: pairsOf('authors', 'books', 'authorId'),
      },
      {
        type: 'Constructor',
        query: 'constructor',
        children: 'cars',
        parent: 'constructor',
        label: 'valueOf',
        stored: pairsOf('constructors', 'cars', 'constructorId', 'valueOf'),
      },
    ])('$type with $children is created, read, updated, saved and deleted', async (family) => {
      await liveAndDie(await setup(), family);
    });

    test('a column that is called as a filter keyword gets a number', async () => {
      const app = await setup();
      await app.sql(`insert into cars ("AND") values ('x'), ('y')`);
      const read = 'query ($where: CarFilter) { cars(where: $where) { AND2 valueOf constructor { id } } }';
      expect(await app.ok(read, { where: { AND: [{ AND2: { eq: 'y' } }] } })).toEqual({
        cars: [{ AND2: 'y', valueOf: null, constructor: null }],
      });
    });
  },
);
