/** Inputs on which the random writes once caught the planner out. */
import { expect, test } from 'vitest';
import type { Database } from '../reference/schema.ts';
import { onPostgres } from '../support/index.ts';
import { checkAgainstReference } from './agreement.ts';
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
});
