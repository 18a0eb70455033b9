import { expect, test } from 'vitest';
import { pointsAt } from '../reference/match.ts';
import { onPostgres } from '../support/index.ts';
import { canonical } from './canonical.ts';
import { mutationFor } from './mutation.ts';
import { randomCase, rolled, smallerCases } from './random/cases.ts';
import { Draft } from './random/draft.ts';
import { randomTable } from './random/field.ts';
import { listField, literal, pryingSelection } from './random/selection.ts';
import { forAll, timeout } from './runs.ts';
import { entities, schema } from './schema.ts';
import { load, rowsOf, type StoredRow, testSchema } from './store.ts';
import { access, isTheirs, twoTenants, withoutTheirs, withSomeOfTheirs } from './tenants.ts';

const options = { entities, access, context: () => ({ tenant: 'ours' }) };

/** Their texts, and the numbers from 101 to 108, which are their keys. */
const theirValuesIn = (json: unknown) => [...JSON.stringify(json).matchAll(/secret [\w ]+|theirs|\b10[1-8]\b/g)].flat();

/** The rows that point at one of theirs. */
const attachedToTheirs = (rows: StoredRow[]) =>
  rows.filter(({ table, values }) =>
    schema[table].foreignKeys.some((foreignKey) =>
      rows.some(
        (it) => it.table === foreignKey.parent.name && isTheirs(it.values) && pointsAt(foreignKey, values, it.values),
      ),
    ),
  );

const mutations = rolled((dice) => {
  const database = twoTenants(dice);
  const { fields } = randomCase(dice, withSomeOfTheirs(dice, database));
  const draft = new Draft(dice, database);
  const selections = Object.fromEntries(fields.map(({ table }) => [table, pryingSelection(draft, schema[table], 1)]));
  return { database, fields, selections };
}, smallerCases);

const queries = rolled((dice) => {
  const database = twoTenants(dice);
  const draft = new Draft(dice, database);
  const field = () => {
    const table = randomTable(dice);
    if (dice.chance(0.7)) return listField(draft, table.name, table, 2);
    const name = table.type[0].toLowerCase() + table.type.slice(1);
    return `${name}(where: ${literal(draft.anyKey(table))}) { ${pryingSelection(draft, table, 2)} }`;
  };
  return { database, query: `{ ${[0, 1, 2].map((index) => `field${index}: ${field()}`).join(' ')} }` };
});

onPostgres('a tenant who knows the keys of another', testSchema, (setup) => {
  test('never changes, links to or sees their rows by a mutation', { timeout }, async () => {
    const app = await setup(options);
    const share = await forAll(mutations, 100, async ({ database, fields, selections }) => {
      const storedRows = await load(app, database);
      const [query, variables] = mutationFor(fields, (table) => selections[table.name]);
      const { data, errors = [] } = await app.request(query, variables);
      const rows = await storedRows();

      const isNotOurs = ({ values }) => values.tenant !== 'ours';
      expect(canonical(rows.filter(isNotOurs))).toEqual(canonical(rowsOf(database).filter(isNotOurs)));
      expect(rows.filter((row) => row.written && (isNotOurs(row) || errors.length > 0))).toEqual([]);
      expect(attachedToTheirs(rows).filter(({ values }) => !isTheirs(values))).toEqual([]);

      // A value that the caller sent may come back: in an error, or stored in a row of the caller's own.
      const sent = theirValuesIn(variables);
      const ours = theirValuesIn(rows.filter((row) => !isNotOurs(row)));
      const told = errors.map(({ message, extensions }) => ({ message, extensions }));
      expect(theirValuesIn(told).filter((value) => !sent.includes(value))).toEqual([]);
      expect(theirValuesIn(data ?? null).filter((value) => !ours.includes(value))).toEqual([]);
      expect(ours.filter((value) => value.startsWith('secret') && !sent.includes(value))).toEqual([]);

      // Only a unique value that they have taken may give their rows away.
      if (errors[0]?.extensions.code !== 'UNIQUE_VIOLATION') {
        const rowsAlone = await load(app, withoutTheirs(database));
        const alone = await app.request(query, variables);
        expect(errors[0]?.extensions.code).toBe(alone.errors?.[0].extensions.code);
        expect(canonical(rows.filter(({ values }) => !isTheirs(values)))).toEqual(canonical(await rowsAlone()));
      }

      const outcome = errors[0]?.extensions.code ?? (rows.some((row) => row.written) ? 'written' : 'unchanged');
      expect(errors[0]?.extensions.code, errors[0]?.message).not.toBe('INTERNAL');
      return [outcome, sent.length > 0 ? 'aimed at theirs' : 'kept to ours'];
    });
    expect(share('aimed at theirs')).toBeGreaterThan(0.25);
    expect(share('written')).toBeGreaterThan(0.15);
    expect(share('NOT_FOUND')).toBeGreaterThan(0.15);
    expect(share('FORBIDDEN')).toBeGreaterThan(0.03);
  });

  test('gets the same answer to a query whether their rows exist or not', { timeout }, async () => {
    const app = await setup(options);
    const unguarded = app.another({ access: 'public' });
    const share = await forAll(queries, 30, async ({ database, query }) => {
      await load(app, database);
      const answer = await app.ok(query);
      const withoutRules = await unguarded.ok(query);
      await load(app, withoutTheirs(database));
      expect(answer).toEqual(await unguarded.ok(query));
      return theirValuesIn(withoutRules).length > 0 ? ['reaches theirs'] : [];
    });
    expect(share('reaches theirs')).toBeGreaterThan(0.6);
  });
});
