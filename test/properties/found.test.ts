/** Inputs on which the random writes once caught the planner out. */
import { expect, test } from 'vitest';
import type { Database } from '../reference/schema.ts';
import { onPostgres } from '../support/index.ts';
import { checkAgainstReference, run } from './agreement.ts';
import { identity } from './found/identity.ts';
import { keyChanges } from './found/key-changes.ts';
import { links } from './found/links.ts';
import { entities, schema } from './schema.ts';
import { testSchema } from './store.ts';

const complete = (rows: Database): Database =>
  Object.fromEntries(
    Object.values(schema).map(({ name, columns }) => {
      const defaults = Object.fromEntries(columns.map((column) => [column.name, column.default]));
      return [name, (rows[name] ?? []).map((row) => ({ ...defaults, ...row }))];
    }),
  );

onPostgres('counter-examples', testSchema, (setup) => {
  test.each(Object.entries({ ...identity, ...links, ...keyChanges }))(
    '%s',
    async (_name, { rows, fields, outcome }) => {
      const example = {
        database: complete(rows),
        fields: fields.map(([operation, table, args]) => ({ operation, table, args })),
      };
      expect(await checkAgainstReference(await setup({ entities }), example)).toContain(outcome);
    },
  );

  // The reference calls this a UNIQUE_VIOLATION. The manual names it among the limits.
  test('two new rows with one key are stored as one if an unused branch connects to that key', async () => {
    const unused = { name: 'unused', children: { connect: [{ id: 20 }] } };
    const child = { where: { name: 'new' }, create: { id: 20, name: 'new' } };
    const parent = { upsert: { create: { id: 20, name: 'new', children: { connectOrCreate: [child] } }, update: {} } };
    const { error, rows } = await run(await setup({ entities }), {
      database: complete({
        folders: [
          { id: 1, name: 'top' },
          { id: 2, parentId: 1, name: 'leaf' },
        ],
      }),
      fields: [
        {
          operation: 'update',
          table: 'folders',
          args: { where: { id: 2 }, data: { parent: { upsert: { create: unused, update: { parent } } } } },
        },
      ],
    });
    expect(error).toBeUndefined();
    expect(rows.map(({ values }) => `${values.id} under ${values.parentId}`).sort()).toEqual([
      '1 under 20',
      '2 under 1',
      '20 under 20',
    ]);
  });
});
