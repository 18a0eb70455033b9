/** Every kind of relation, key, unique constraint and foreign-key action, in a library with shops. */
import { sql } from 'drizzle-orm';
import {
  type AnyPgColumn,
  boolean,
  check,
  foreignKey,
  integer,
  pgTable,
  primaryKey,
  serial,
  text,
  unique,
  uniqueIndex,
} from 'drizzle-orm/pg-core';

const common = () => ({ note: text('note'), tenant: text('tenant').notNull().default('ours') });

export const addresses = pgTable('addresses', { id: serial('id').primaryKey(), ...common() });

/** Owns its address, refers to itself, and forms a cycle with books. */
export const authors = pgTable(
  'authors',
  {
    id: serial('id').primaryKey(),
    email: text('email').notNull().unique(),
    score: integer('score'),
    version: integer('version').notNull().default(1),
    addressId: integer('addressId')
      .unique()
      .references(() => addresses.id),
    mentorId: integer('mentorId').references((): AnyPgColumn => authors.id, { onDelete: 'set null' }),
    favouriteId: integer('favouriteId').references((): AnyPgColumn => books.id, { onDelete: 'set null' }),
    ...common(),
  },
  (t) => [check('authors_score', sql`${t.score} >= 0`)],
);

/** Joins a table to itself, with a key of its own and a unique index. */
export const follows = pgTable(
  'follows',
  {
    id: serial('id').primaryKey(),
    followerId: integer('followerId')
      .notNull()
      .references(() => authors.id, { onDelete: 'cascade' }),
    followeeId: integer('followeeId')
      .notNull()
      .references(() => authors.id, { onDelete: 'cascade' }),
    ...common(),
  },
  (t) => [uniqueIndex('follows_pair').on(t.followerId, t.followeeId)],
);

/** Its primary key is its foreign key. */
export const profiles = pgTable('profiles', {
  authorId: integer('authorId')
    .primaryKey()
    .references(() => authors.id, { onDelete: 'cascade' }),
  ...common(),
});

/** Referred to by a unique column that can change. */
export const publishers = pgTable('publishers', {
  id: integer('id').primaryKey().generatedAlwaysAsIdentity(),
  code: text('code').notNull().unique(),
  ...common(),
});

export const books = pgTable('books', {
  id: serial('id').primaryKey(),
  isbn: text('isbn').unique(),
  title: text('title').notNull(),
  listed: boolean('listed').notNull().default(true),
  version: integer('version').notNull().default(1),
  authorId: integer('authorId')
    .notNull()
    .references(() => authors.id, { onDelete: 'restrict' }),
  publisherCode: text('publisherCode').references(() => publishers.code, { onDelete: 'set null', onUpdate: 'cascade' }),
  ...common(),
});

/** An optional one-to-one. */
export const covers = pgTable('covers', {
  id: serial('id').primaryKey(),
  bookId: integer('bookId')
    .unique()
    .references(() => books.id),
  ...common(),
});

/** Its key contains its parent's, and can change under its own children. */
export const chapters = pgTable(
  'chapters',
  {
    bookId: integer('bookId')
      .notNull()
      .references(() => books.id, { onDelete: 'cascade' }),
    number: integer('number').notNull(),
    ...common(),
  },
  (t) => [primaryKey({ columns: [t.bookId, t.number] })],
);

/** Unique positions, with a check that rules out the obvious temporary value. */
export const paragraphs = pgTable(
  'paragraphs',
  {
    id: serial('id').primaryKey(),
    bookId: integer('bookId').notNull(),
    chapterNumber: integer('chapterNumber').notNull(),
    position: integer('position').notNull(),
    ...common(),
  },
  (t) => [
    unique('paragraphs_position').on(t.bookId, t.chapterNumber, t.position),
    check('paragraphs_positive', sql`${t.position} > 0`),
    foreignKey({
      name: 'paragraphs_chapter',
      columns: [t.bookId, t.chapterNumber],
      foreignColumns: [chapters.bookId, chapters.number],
    }).onUpdate('cascade'),
  ],
);

export const tags = pgTable('tags', { name: text('name').primaryKey(), ...common() });

export const bookTags = pgTable(
  'bookTags',
  {
    bookId: integer('bookId')
      .notNull()
      .references(() => books.id, { onDelete: 'cascade' }),
    tagName: text('tagName')
      .notNull()
      .references(() => tags.name, { onUpdate: 'cascade' }),
    ...common(),
  },
  (t) => [primaryKey({ columns: [t.bookId, t.tagName] })],
);

/** Its key comes from an expression, as a random UUID would. */
export const shops = pgTable('shops', {
  id: integer('id').primaryKey().default(sql`(100000000 + floor(random() * 2000000000))::integer`),
  ...common(),
});

/** A partial unique index allows each shop one featured shelf. */
export const shelves = pgTable(
  'shelves',
  {
    shopId: integer('shopId')
      .notNull()
      .references(() => shops.id, { onDelete: 'cascade' }),
    number: integer('number').notNull(),
    featured: boolean('featured').notNull().default(false),
    topicName: text('topicName')
      .default('name1')
      .references(() => tags.name, { onDelete: 'set default', onUpdate: 'set null' }),
    ...common(),
  },
  (t) => [
    primaryKey({ columns: [t.shopId, t.number] }),
    uniqueIndex('shelves_featured').on(t.shopId).where(sql`featured`),
  ],
);

/** Two of its foreign keys and its primary key share `shopId`. */
export const copies = pgTable(
  'copies',
  {
    shopId: integer('shopId')
      .notNull()
      .references(() => shops.id, { onDelete: 'cascade' }),
    barcode: integer('barcode').notNull(),
    shelfNumber: integer('shelfNumber'),
    bookId: integer('bookId').references(() => books.id, { onDelete: 'set null' }),
    ...common(),
  },
  (t) => [
    primaryKey({ columns: [t.shopId, t.barcode] }),
    foreignKey({
      name: 'copies_shelf',
      columns: [t.shopId, t.shelfNumber],
      foreignColumns: [shelves.shopId, shelves.number],
    }),
  ],
);

/** A tree whose orphans are deleted. */
export const folders = pgTable(
  'folders',
  {
    id: serial('id').primaryKey(),
    parentId: integer('parentId').references((): AnyPgColumn => folders.id),
    name: text('name').notNull(),
    ...common(),
  },
  (t) => [unique('folders_name').on(t.parentId, t.name)],
);

/** Contracts and drafts require each other. */
export const contracts = pgTable('contracts', {
  id: serial('id').primaryKey(),
  currentId: integer('currentId')
    .notNull()
    .references((): AnyPgColumn => drafts.id),
  ...common(),
});

export const drafts = pgTable('drafts', {
  id: serial('id').primaryKey(),
  contractId: integer('contractId')
    .notNull()
    .references(() => contracts.id),
  ...common(),
});
