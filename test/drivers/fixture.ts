import { integer, pgTable, serial, text } from 'drizzle-orm/pg-core';
import type { Store } from '../support/store.ts';

const items = pgTable('items', { id: serial().primaryKey(), name: text().unique('items_name'), parent: integer() });

export const schema = {
  tables: { items },
  sql: 'alter table items add foreign key (parent) references items deferrable initially deferred',
};

export const READ = { readOnly: true };
export const WRITE = { readOnly: false };

export const sql = (text: string, ...params: (string | null)[]) => ({ sql: text, params });
export const insert = (name: string) => sql('insert into items (name) values ($1::text)', name);

export async function names(store: Store): Promise<string[]> {
  return (await store.sql('select name from items order by name')).map((row) => row.name);
}
