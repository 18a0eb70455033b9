import fc from 'fast-check';
import { expect, test } from 'vitest';
import { onEveryDriver, onPostgres } from '../support/index.ts';
import type { Sample } from './samples.ts';
import { schema, TYPES } from './types.ts';

const seed = Number(process.env.VALUES_SEED ?? 1);
const numRuns = Number(process.env.VALUES_PER_TYPE ?? 40);

/** Box 1 is filled through the API and box 2 by SQL. They must be stored alike and read alike. */
async function roundTrip(app, name: string, given: (Sample | null)[]) {
  const [{ type }] = await app.sql(
    `select format_type(atttypid, atttypmod) as type from pg_attribute where attrelid = 'samples'::regclass and attname = $1`,
    [name],
  );
  await app.sql('delete from samples; delete from boxes; insert into boxes values (2)');
  await app.sql(
    `insert into samples (id, "boxId", "${name}")
     select -at, 2, text::${type} from jsonb_array_elements_text($1::text::jsonb) with ordinality given (text, at)`,
    [JSON.stringify(given.map((sample) => sample?.[1] ?? null))],
  );
  const values = given.map((sample) => sample?.[0] ?? null);
  const rows = values.map((value, at) => ({ id: at + 1, [name]: value }));
  const selection = `samples { id ${name} }`;
  const differences = () =>
    app.sql(`
      select a."${name}"::text as written, b."${name}"::text as expected from samples a join samples b on b.id = -a.id
      where a.id > 0 and a."${name}"::text is distinct from b."${name}"::text`);
  const save = async (data) => {
    const document = 'mutation ($data: BoxSaveInput!) { saveBoxes(data: [$data]) { changes { entity updated } } }';
    return (await app.ok(document, { data })).saveBoxes.changes.find((it) => it.entity === 'Sample')?.updated ?? 0;
  };

  const { box } = await app.ok(`{ box(where: { id: 2 }) { id ${selection} } }`);
  expect(box.samples.map((row) => row[name]).reverse()).toEqual(values);
  expect(await save(box)).toBe(0);

  const { createBox } = await app.ok(`mutation ($data: BoxCreateInput!) { createBox(data: $data) { ${selection} } }`, {
    data: { id: 1, samples: { create: rows } },
  });
  expect(createBox.samples).toEqual(rows);
  expect(await differences()).toEqual([]);

  await app.sql(`update samples set "${name}" = null where id > 0`);
  expect(await save({ id: 1, samples: rows })).toBe(values.filter((value) => value !== null).length);
  expect(await differences()).toEqual([]);
}

function declare(setup) {
  let app: any;
  test.each(Object.keys(TYPES))('%s is read, created and saved exactly', async (name) => {
    app ??= await setup();
    const { graphql, samples, edges } = TYPES[name];
    expect(String(app.api.schema.getType('Sample').getFields()[name].type)).toBe(graphql);
    await roundTrip(app, name, [null, ...edges, ...fc.sample(samples, { seed, numRuns })]);
  });
}

onEveryDriver('a value survives a round trip', schema, (setup) => {
  test('neither the server nor the process is in UTC', async () => {
    const app = await setup();
    expect(await app.sql('select extract(timezone from now()) <> 0 as away')).toEqual([{ away: true }]);
    expect(new Date().getTimezoneOffset()).not.toBe(0);
  });
  declare(setup);
});

const SETTINGS = {
  timezone: 'Europe/Amsterdam',
  datestyle: 'SQL, DMY',
  intervalstyle: 'sql_standard',
  bytea_output: 'escape',
  extra_float_digits: '0',
  standard_conforming_strings: 'off',
};
const configure = Object.entries(SETTINGS).map(
  ([name, value]) => `execute format('alter database %I set ${name} = %L', current_database(), '${value}');`,
);

onPostgres('with unusual server settings', { ...schema, sql: `do $$ begin ${configure.join(' ')} end $$` }, declare);
