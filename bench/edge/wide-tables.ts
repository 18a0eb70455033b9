import { type AnyPgColumn, boolean, integer, numeric, pgTable, serial, text, timestamp } from 'drizzle-orm/pg-core';

/** Tables of eight columns. Each but the first refers to an earlier one, which makes a binary tree of them. */
export function wideTables(count: number) {
  const tables: Record<string, { id: AnyPgColumn }> = {};
  for (let n = 0; n < count; n++) {
    const owner = tables[`kind${Math.floor((n - 1) / 2)}Items`];
    tables[`kind${n}Items`] = pgTable(`kind${n}_items`, {
      id: serial('id').primaryKey(),
      code: text('code').notNull().unique(),
      name: text('name').notNull(),
      amount: numeric('amount'),
      rank: integer('rank'),
      isActive: boolean('is_active').notNull().default(true),
      createdAt: timestamp('created_at').notNull().defaultNow(),
      ownerId: owner ? integer('owner_id').references(() => owner.id) : integer('owner_id'),
    });
  }
  return tables;
}
