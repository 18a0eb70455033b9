import { integer, pgTable, serial, text } from 'drizzle-orm/pg-core';
import { expect, test } from 'vitest';
import { onPostgres } from '../support/index.ts';
import { build, relationsOf } from './shape.ts';

/** A chain of tables that all belong to one tenant table, so that the graph is both deep and wide. */
function chainOf(length: number) {
  const tenants = pgTable('tenants', { id: serial().primaryKey() });
  const tables: Record<string, any> = { tenants };
  for (let at = 0; at < length; at++) {
    tables[`step${at}Items`] = pgTable(`step_${at}`, {
      id: serial().primaryKey(),
      name: text(),
      tenantId: integer().references(() => tenants.id),
      previousId: integer().references(() => tables[`step${Math.max(at - 1, 0)}Items`].id),
    });
  }
  return tables;
}

function sizeOf({ schema }) {
  const types = Object.values<any>(schema.getTypeMap());
  return types.reduce((sum, type) => sum + Object.keys(type.getFields?.() ?? {}).length, 0);
}

test('the schema grows by the same number of fields with each table', () => {
  const [small, medium, large] = [10, 20, 100].map((length) => sizeOf(build(chainOf(length))));
  expect(large - medium).toBe(8 * (medium - small));
});

test('a chain of 400 tables builds', () => {
  const api = build(chainOf(400));
  expect(Object.keys(relationsOf(api, 'Tenant'))).toHaveLength(400);
  expect(relationsOf(api, 'Step399Item')).toEqual({ tenant: 'Tenant', previous: 'Step398Item' });
});

// PostgreSQL's functions take at most 100 arguments.
const names = Array.from({ length: 250 }, (_, at) => `c${at}`);
const surveys = pgTable('surveys', {
  id: serial().primaryKey(),
  ...Object.fromEntries(names.map((name) => [name, integer()])),
});

onPostgres('a table of 250 columns', { tables: { surveys } }, (setup) => {
  test('is created, saved, totalled and reported to hooks whole', async () => {
    const changes = [];
    const app = await setup({ entities: { surveys: { afterCommit: (some) => changes.push(...some) } } });
    const row = (offset: number) => Object.fromEntries(names.map((name, at) => [name, at + offset]));
    const write = async (verb, input, data) =>
      (
        await app.ok(`mutation ($data: Survey${input}Input!) { row: ${verb}Survey(data: $data) { ${names} } }`, {
          data,
        })
      ).row;
    expect(await write('create', 'Create', row(0))).toEqual(row(0));
    expect(await write('save', 'Save', { id: 1, ...row(1) })).toEqual(row(1));
    expect(await app.sql('select * from surveys')).toEqual([{ id: 1, ...row(1) }]);
    expect(await app.ok(`{ surveysAggregate { max { ${names} } } }`)).toEqual({ surveysAggregate: { max: row(1) } });
    expect(changes.at(-1)).toMatchObject({ before: row(0), after: row(1) });
  });
});
