/** A user's schema file, and the tables that their migrations would have made from it. */
export const SCHEMA = `import { integer, pgTable, serial, text } from 'drizzle-orm/pg-core';

export const authors = pgTable('authors', { id: serial('id').primaryKey(), name: text('name').notNull() });

export const books = pgTable('books', {
  id: serial('id').primaryKey(),
  title: text('title').notNull(),
  authorId: integer('author_id').notNull().references(() => authors.id),
});
`;

export const TABLES = `
  create table authors (id serial primary key, name text not null);
  create table books (id serial primary key, title text not null, author_id integer not null references authors)`;

export const createAuthor = (name: string) => `mutation {
  createAuthor(data: { name: "${name}", books: { create: [{ title: "One" }, { title: "Two" }] } }) {
    name books { title }
  }
}`;

export const created = (name: string) => ({ createAuthor: { name, books: [{ title: 'One' }, { title: 'Two' }] } });

export const BOOKS_OF = 'select title from books join authors a on a.id = author_id where a.name = $1 order by 1';
export const TWO_BOOKS = [{ title: 'One' }, { title: 'Two' }];
