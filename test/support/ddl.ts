export const onDrizzleRc = process.env.TEST_DRIZZLE === 'rc';

export interface TestSchema {
  /** A Drizzle schema module. */
  tables: Record<string, unknown>;
  /** SQL to run before the tables are made: extensions, types. */
  before?: string;
  /** SQL to run after: triggers, policies. */
  sql?: string;
  /** Drizzle 0.45's option of that name. */
  casing?: 'snake_case' | 'camelCase';
  /** False where `before` makes the tables itself. */
  createTables?: boolean;
  /** True keeps rows from one test to the next, such as those that `before` or `sql` loaded. */
  keepRows?: boolean;
}

/** The statements that drizzle-kit would put in a first migration. */
export async function ddlFor(tables: Record<string, unknown>, casing?: TestSchema['casing']): Promise<string[]> {
  const kit = await import(onDrizzleRc ? new URL('drizzle-rc/kit.js', import.meta.url).href : 'drizzle-kit/api');
  const empty = await kit.generateDrizzleJson({});
  const statements: string[] = await kit.generateMigration(
    empty,
    await kit.generateDrizzleJson(tables, undefined, undefined, casing),
  );
  // drizzle-kit adds foreign keys before the unique indexes that they may rest on.
  const isForeignKey = (sql: string) => /^ALTER TABLE .* FOREIGN KEY/s.test(sql);
  return [...statements.filter((sql) => !isForeignKey(sql)), ...statements.filter(isForeignKey)];
}

const scripts = new WeakMap<TestSchema, string[]>();

export async function scriptsFor(schema: TestSchema): Promise<string[]> {
  if (!scripts.has(schema)) {
    const tables = schema.createTables === false ? [] : await ddlFor(schema.tables, schema.casing);
    scripts.set(schema, [schema.before ?? '', tables.join(';\n'), schema.sql ?? ''].filter(Boolean));
  }
  return scripts.get(schema)!;
}

/** Much quicker than TRUNCATE on small tables. The replica role keeps triggers and foreign keys out of it. */
export const EMPTY_TABLES = `do $$
declare item record;
begin
  set local session_replication_role = replica;
  for item in
    select c.oid::regclass as name from pg_class c join pg_namespace n on n.oid = c.relnamespace
    where c.relkind = 'r' and n.nspname !~ '^(pg_|information_schema$)'
  loop
    execute format(case when pg_relation_size(item.name) > 65536 then 'truncate %s cascade' else 'delete from %s' end, item.name);
  end loop;
  perform setval(seqrelid, seqstart, false) from pg_sequence;
end $$`;
