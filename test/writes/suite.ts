import { expect } from 'vitest';
import { createApi } from '../../src/index.ts';
import type { ClientError } from '../support/client.ts';
import type { TestDatabase } from '../support/database.ts';
import { onDatabases } from '../support/each-driver.ts';
import { clientFor, DRIVERS, type DriverName, type TestSchema } from '../support/index.ts';

export interface Fixture extends TestSchema {
  /** The rows that each test starts with. Their ids stay under 100, and generated ones start at 101. */
  seed?: string;
}

/** Triggers note each row that is written, so a test can tell "unchanged" from "written with the same values". */
const WRITE_LOG = `
  create table write_log (entry text not null);
  create function log_write() returns trigger language plpgsql as $$
  begin
    insert into write_log values (lower(tg_op) || ' ' || tg_table_name);
    return null;
  end $$;
  do $$
  declare name text;
  begin
    for name in select tablename from pg_tables where schemaname = 'public' and tablename <> 'write_log' loop
      execute format('create trigger log_write after insert or update or delete on %I
        for each row execute function log_write()', name);
    end loop;
  end $$`;

export const fixture = (schema: Fixture): Fixture => ({ ...schema, sql: `${schema.sql ?? ''};${WRITE_LOG}` });

type Options = Record<string, any>;
export type Scene = ReturnType<typeof sceneFor>;
/** Restores the fixture's rows. One API is built for each object of options, and then kept. */
type Start = (options?: Options) => Promise<Scene>;

const DEFAULTS = {};

export function suite(
  title: string,
  schema: Fixture,
  declare: (start: Start, driver: DriverName) => void,
  drivers: readonly DriverName[] = DRIVERS,
): void {
  onDatabases(drivers, title, schema, (fresh, driver) => {
    const scenes = new WeakMap<Options, Scene>();
    declare(async (options = DEFAULTS) => {
      const database = await fresh();
      await database.sql(`${schema.seed ?? ''}; select setval(seqrelid, 100) from pg_sequence; delete from write_log`);
      if (!scenes.has(options)) scenes.set(options, sceneFor(database, { tables: schema.tables, ...options }));
      return scenes.get(options)!;
    }, driver);
  });
}

function sceneFor(database: TestDatabase, options: Options) {
  const api = createApi({ db: database.db, access: 'public', log: 'errors', ...options } as any);
  const client = clientFor(api);

  /** Wraps root fields in a mutation. Each variable is named after an argument of the first, and takes its type. */
  function documentOf(fields: string, variables: object = {}): string {
    if (/^\s*mutation\b/.test(fields)) return fields;
    const args = api.schema.getMutationType()?.getFields()[fields.match(/\w+/)![0]]?.args ?? [];
    const declared = args.filter(({ name }) => name in variables).map(({ name, type }) => `$${name}: ${type}`);
    const selected = fields.replace(/\)\s*$/, ') { __typename }');
    return `mutation ${declared.length > 0 ? `(${declared})` : ''} { ${selected} }`;
  }

  /** What was committed since the last call, as `{ 'insert lines': 2 }`. */
  async function written(): Promise<Record<string, number>> {
    const counts = await database.sql(`with taken as (delete from write_log returning entry)
      select entry, count(*)::int from taken group by entry`);
    return Object.fromEntries(counts.map(({ entry, count }) => [entry, count]));
  }

  /** The error of a mutation that must fail and store nothing. */
  async function failure(fields: string, variables?: object): Promise<ClientError> {
    await written();
    const error = await client.fails(documentOf(fields, variables), variables);
    expect(await written()).toEqual({});
    return error;
  }

  return {
    ...database,
    ...client,
    api,
    written,
    failure,

    /** The result of the first root field. */
    async mutate(fields: string, variables?: object): Promise<any> {
      return Object.values(await client.ok(documentOf(fields, variables), variables))[0];
    },

    /** Rows as arrays of cells, or as plain values if there is one column, ordered by every column. */
    async rows(select: string): Promise<any[]> {
      const rows = await database.sql(`select to_json(r) as cells from (${select}) r order by r`);
      return rows.map(({ cells }) => Object.values(cells)).map((cells) => (cells.length === 1 ? cells[0] : cells));
    },

    /** `path` is the input path with dots between its steps. */
    async refuses(mutation: Mutation, code: string, path: string, message = /./): Promise<ClientError> {
      const error = await failure(...partsOf(mutation));
      expect({ code: error.code, path: error.inputPath?.join('.'), message: error.message }).toEqual({
        code,
        path,
        message: expect.stringMatching(message),
      });
      return error;
    },

    async conflicts(mutation: Mutation, one: string, other: string): Promise<void> {
      const { code, message, inputPath, extensions } = await failure(...partsOf(mutation));
      expect(code, message).toBe('CONFLICTING_INPUT');
      const paths = [inputPath?.join('.'), extensions.otherInputPath?.join('.')];
      expect(paths.sort()).toEqual([one, other].sort());
    },
  };
}

type Mutation = string | [fields: string, variables: object];
const partsOf = (mutation: Mutation): [string, object?] => (typeof mutation === 'string' ? [mutation] : mutation);

export const times = <T>(count: number, make: (n: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index + 1));

export const CHANGES = 'changes { entity created updated deleted unchanged }';

/** A result's `changes` without its zeros, as `{ Line: { created: 2 } }`. */
export function tally(changes: { entity: string }[]) {
  const counted = changes.map(
    ({ entity, ...counts }) => [entity, Object.entries(counts).filter(([, n]) => n)] as const,
  );
  return Object.fromEntries(counted.filter(([, it]) => it.length).map(([name, it]) => [name, Object.fromEntries(it)]));
}
