import { expect, test } from 'vitest';
import { predict } from '../reference/index.ts';
import { onPostgres } from '../support/index.ts';
import { checkAgainstReference, run } from './agreement.ts';
import { canonical } from './canonical.ts';
import { cases, randomCase, rolled } from './random/cases.ts';
import { randomDatabase } from './random/database.ts';
import type { Dice } from './random/dice.ts';
import { Draft } from './random/draft.ts';
import { randomTable } from './random/field.ts';
import { editorSelection } from './random/selection.ts';
import { forAll, timeout } from './runs.ts';
import { entities, schema } from './schema.ts';
import { load, rowsOf, testSchema } from './store.ts';

/** The keys of every object, and the items of every list too. */
function shuffled(dice: Dice, input) {
  if (typeof input !== 'object' || input === null) return input;
  if (Array.isArray(input)) return dice.shuffle(input).map((item) => shuffled(dice, item));
  return Object.fromEntries(dice.shuffle(Object.entries(input)).map(([key, value]) => [key, shuffled(dice, value)]));
}

onPostgres('random nested writes', testSchema, (setup) => {
  test('leave the rows as the reference says, or fail as it says and write nothing', { timeout }, async () => {
    const app = await setup({ entities });
    const share = await forAll(cases, 400, (example) => checkAgainstReference(app, example));
    expect(share('rows written')).toBeGreaterThan(0.6);
  });

  test('do the same in whatever order the input says it', { timeout }, async () => {
    const app = await setup({ entities });
    const pairs = rolled((dice) => {
      const example = randomCase(dice);
      return [example, { ...example, fields: example.fields.map((it) => ({ ...it, args: shuffled(dice, it.args) })) }];
    });
    const share = await forAll(pairs, 60, async ([example, reordered]) => {
      const first = await run(app, example);
      const second = await run(app, reordered);
      expect(second.error === undefined).toBe(first.error === undefined);
      expect(canonical(second.rows)).toEqual(canonical(first.rows));
      const codes = new Set(predict(schema, example.database, example.fields).errors.map(({ code }) => code));
      if (codes.size === 1) expect(second.error?.extensions.code).toBe(first.error?.extensions.code);
      return first.error || JSON.stringify(example) === JSON.stringify(reordered) ? [] : ['reordered and written'];
    });
    expect(share('reordered and written')).toBeGreaterThan(0.4);
  });

  test('write nothing when they save what was just read', { timeout }, async () => {
    const app = await setup({ entities });
    const readings = rolled((dice) => {
      const database = randomDatabase(dice);
      const table = randomTable(dice);
      return {
        database,
        table: table.name,
        selection: editorSelection(new Draft(dice, database), table, dice.int(1, 3)),
      };
    });
    const share = await forAll(readings, 50, async ({ database, table, selection }) => {
      const { type, pluralType } = schema[table];
      const storedRows = await load(app, database);
      const { read } = await app.ok(`{ read: ${table} { ${selection} } }`);
      const { saved } = await app.ok(
        `mutation ($data: [${type}SaveInput!]!) {
          saved: save${pluralType}(data: $data) { nodes { ${selection} } changes { created updated deleted unchanged } }
        }`,
        { data: read },
      );
      const rows = await storedRows();
      expect(rows.filter((row) => row.written)).toEqual([]);
      expect(canonical(rows)).toEqual(canonical(rowsOf(database)));
      expect(saved.nodes).toEqual(read);
      for (const change of saved.changes) expect(change).toMatchObject({ created: 0, updated: 0, deleted: 0 });
      return saved.changes.filter(({ unchanged }) => unchanged > 0).length > 2 ? ['three tables or more'] : [];
    });
    expect(share('three tables or more')).toBeGreaterThan(0.3);
  });
});
