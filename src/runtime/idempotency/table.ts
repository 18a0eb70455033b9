import { getTableName, is } from 'drizzle-orm';
import { getTableConfig, index, PgTable, pgTable, smallint, text, timestamp } from 'drizzle-orm/pg-core';
import { ConfigError } from '../../errors.ts';

const NAME = 'writeset_idempotency_keys';

/** Export this from your Drizzle schema, so that your migrations create it, and pass it as `idempotency.table`. */
export const idempotencyKeys = /* @__PURE__ */ pgTable(
  NAME,
  {
    key: text('key').primaryKey(),
    request: text('request').notNull(),
    format: smallint('format').notNull(),
    answer: text('answer').array(),
    expiresAt: timestamp('expires_at', { withTimezone: true }).notNull(),
  },
  (table) => [index(`${NAME}_expires_at_idx`).on(table.expiresAt)],
);

/** By name, so that a copy from introspection is kept out of the API too. */
export function isIdempotencyTable(value: unknown): boolean {
  return is(value, PgTable) && getTableName(value) === NAME;
}

/** The table's name, ready for SQL. */
export function idempotencyTableSql(table: unknown): string {
  const config = is(table, PgTable) ? getTableConfig(table) : undefined;
  const names = new Set(config?.columns.map((column) => column.name));
  if (!config || !['key', 'request', 'format', 'answer', 'expires_at'].every((name) => names.has(name))) {
    throw new ConfigError('Option "idempotency.table" must be the table that writeset exports as "idempotencyKeys".');
  }
  const parts = config.schema ? [config.schema, config.name] : [config.name];
  return parts.map((part) => `"${part.replaceAll('"', '""')}"`).join('.');
}
