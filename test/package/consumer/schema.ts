import { integer, jsonb, numeric, pgEnum, pgTable, serial, text, timestamp, unique } from 'drizzle-orm/pg-core';

export const course = pgEnum('course', ['starter', 'main']);

export const recipes = pgTable('recipes', {
  id: serial().primaryKey(),
  title: text().notNull(),
  course: course().notNull().default('main'),
  cost: numeric(),
  notes: jsonb(),
  tried: timestamp({ withTimezone: true }),
});

export const steps = pgTable(
  'steps',
  {
    id: serial().primaryKey(),
    recipeId: integer('recipe_id')
      .notNull()
      .references(() => recipes.id),
    position: integer().notNull(),
    text: text().notNull(),
  },
  (table) => [unique().on(table.recipeId, table.position)],
);
