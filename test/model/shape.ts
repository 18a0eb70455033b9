import { drizzle } from 'drizzle-orm/node-postgres';
import { assertValidSchema, getNamedType, isObjectType } from 'graphql';
import { createApi } from '../../src/index.ts';

/** An API that is only looked at, so its pool never connects. */
export function build(tables, options = {}) {
  const api = createApi({ db: drizzle('postgres://127.0.0.1/unused'), tables, access: 'public', ...options } as any);
  assertValidSchema(api.schema);
  return api;
}

export const fieldsOf = ({ schema }, type: string) => Object.keys(schema.getType(type).getFields());

/** The fields of a type that lead to rows, with their GraphQL types. */
export function relationsOf({ schema }, type: string): Record<string, string> {
  const fields = Object.values<any>(schema.getType(type).getFields());
  const rows = fields.filter(
    ({ name, type }) => isObjectType(getNamedType(type)) && !/(Connection|Aggregate)$/.test(name),
  );
  return Object.fromEntries(rows.map(({ name, type }) => [name, String(type)]));
}
