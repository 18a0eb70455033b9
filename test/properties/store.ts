import { FIRST_GENERATED_ID } from '../reference/index.ts';
import type { Database, Values } from '../reference/schema.ts';
import type { App } from '../support/index.ts';
import { schema } from './schema.ts';
import * as tables from './tables.ts';

const all = Object.values(schema);

const refill = all.map(
  ({ name, sqlName }) => `
    delete from "${sqlName}";
    insert into "${sqlName}" overriding system value
      select * from json_populate_recordset(null::"${sqlName}", data->'${name}');`,
);

// Each sequence has a range of its own, so that a generated key tells its row from all others.
const separateSequences = all.flatMap(({ sqlName, columns }, index) =>
  columns
    .filter((column) => column.generated)
    .map(
      ({ name }) =>
        `perform setval(pg_get_serial_sequence('"${sqlName}"', '${name}'), ${FIRST_GENERATED_ID * (index + 2)});`,
    ),
);

const everyRow = all.map(
  ({ name, sqlName }) => `select '${name}', to_json(t), t.xmin::text <> loaded_by from "${sqlName}" t`,
);

/** As functions, which keep their plans: a case costs two cheap calls. */
export const testSchema = {
  tables,
  sql: `
    create function load_rows(data json) returns text language plpgsql set session_replication_role = replica as $$
    begin
      ${refill.join('')}
      ${separateSequences.join('\n')}
      return (txid_current() % 4294967296)::text;
    end $$;
    create function stored_rows(loaded_by text) returns table ("table" text, "values" json, written boolean)
    language plpgsql as $$ begin return query ${everyRow.join(' union all ')}; end $$;`,
};

export interface StoredRow {
  table: string;
  values: Values;
  /** By anything since it was loaded, even with the values that it had. */
  written: boolean;
}

let loads = 0;

/** Makes these the only rows, and gives a function that reads all rows by plain SQL. */
export async function load(app: Pick<App, 'sql'>, database: Database): Promise<() => Promise<StoredRow[]>> {
  if (++loads % 100 === 0) await app.sql(`vacuum ${all.map(({ sqlName }) => `"${sqlName}"`)}`);
  const [{ transaction }] = await app.sql('select load_rows($1) as transaction', [JSON.stringify(database)]);
  return () => app.sql('select * from stored_rows($1)', [transaction]);
}

export const rowsOf = (database: Database) =>
  Object.entries(database).flatMap(([table, rows]) => rows.map((values) => ({ table, values })));
