import { integer, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { expect, it } from 'vitest';
import { onPostgres } from '../support/index.ts';

const id = () => integer('id').primaryKey().generatedAlwaysAsIdentity();
const topics = pgTable('topics', { id: id(), name: text('name').notNull().unique() });
const posts = pgTable('posts', { id: id(), title: text('title') });
const replies = pgTable('replies', {
  id: id(),
  postId: integer('post_id')
    .notNull()
    .references(() => posts.id),
});
const postTopics = pgTable(
  'post_topics',
  {
    postId: integer('post_id')
      .notNull()
      .references(() => posts.id),
    topicId: integer('topic_id')
      .notNull()
      .references(() => topics.id),
  },
  (table) => [primaryKey({ columns: [table.postId, table.topicId] })],
);

const sql = `do $$ begin create role poster; exception when duplicate_object or unique_violation then null; end $$`;
const ROWS = `insert into topics (name) values ('a'), ('b'); insert into posts default values;
  insert into replies (post_id) values (1); insert into post_topics values (1, 1)`;

onPostgres('a role with few grants', { tables: { topics, posts, replies, postTopics }, sql }, (setup) => {
  it.each([
    ['createPost(data: { title: "t" }) { id }', 'insert on posts'],
    ['createPost(data: { replies: { create: [{}, {}] } }) { id }', 'insert on posts, replies'],
    ['createPosts(data: [{ replies: { create: [{}] } }, {}]) { count }', 'insert on posts, replies'],
    ['createReply(data: { post: { connect: { id: 1 } } }) { id }', 'insert on replies'],
    ['createPost(data: { topics: { connect: [{ id: 1 }] } }) { id }', 'insert on posts, post_topics'],
    ['deleteReply(where: { id: 1 }) { id }', 'delete, update (post_id) on replies'],
    [
      'updatePost(where: { id: 1 }, data: { topics: { set: [{ id: 2 }] } }) { id }',
      'insert, delete on post_topics; grant update on posts',
    ],
    ['savePost(data: { id: 1, topics: [{ id: 2 }] }) { id }', 'insert, delete on post_topics; grant update on posts'],
    [
      'updatePost(where: { id: 1 }, data: { replies: { create: [{}] } }) { id }',
      'insert on replies; grant update on posts',
    ],
  ])('can %s given %s', async (field, grants) => {
    const app = await setup({ rowLevelSecurity: () => ({ role: 'poster' }) });
    await app.sql(`${ROWS}; revoke all on all tables in schema public from poster;
      grant select on all tables in schema public to poster; grant ${grants.replaceAll(';', ' to poster;')} to poster`);
    expect((await app.request(`mutation { ${field} }`)).errors).toBeUndefined();
  });
});
