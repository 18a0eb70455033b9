import type { PGlite } from '@electric-sql/pglite';
import type { Query } from '../../node/database.ts';
import { codeOf, Failure, oneLine } from '../../node/failure.ts';
import { isUserSchema, readCatalog } from '../catalog/read.ts';
import type { Ddl } from './ddl.ts';
import { lossesOf, type Move, planMove } from './moves.ts';

/** The comment on this schema is the DDL that the tables were last made from. */
const STAMP = 'writeset_embedded';
const UNDEFINED_OBJECT = '42704';

/**
 * Makes the embedded database match the DDL, and tells where data was lost. Rather than work out a migration, which
 * takes questions to the user, it sets the rows aside, makes every table anew and puts them back by table and column
 * name. That is one transaction, so rows that do not fit leave everything as it was.
 */
export function rebuild(client: PGlite, ddl: Ddl, allowDataLoss: boolean): Promise<string[]> {
  return client.transaction(async (transaction) => {
    const query: Query = async <Row>(sql: string, params?: unknown[]) =>
      (await transaction.query<Row>(sql, params)).rows;
    const stamp = Buffer.from(JSON.stringify(ddl)).toString('base64');
    const [last] = await query(`select obj_description(to_regnamespace($1), 'pg_namespace') as stamp`, [STAMP]);
    if (last?.stamp === stamp) return [];

    const stored = async () => (await readCatalog(query)).filter(({ isView }) => !isView);
    const oldTables = await stored();
    const sequences = await query(`select format('%I.%I', schemaname, sequencename) as name, last_value::text as value
      from pg_sequences where last_value is not null`);
    for (const [index, table] of oldTables.entries()) {
      const cells = table.columns.map(({ sql }) => `${sql}::text`).join(', ');
      await query(`create temp table ${asideOf(index)} on commit drop as select ${cells} from ${table.sql}`);
    }

    const schemas = await query(
      `select quote_ident(nspname) as name from pg_namespace where ${isUserSchema('nspname')}`,
    );
    for (const { name } of schemas) await query(`drop schema ${name} cascade`);
    await query('create schema public');
    await create(query, ddl.before);

    const newTables = await stored();
    const moves = oldTables.map((from, index) => planMove(from, asideOf(index), newTables));
    // A sequence must not give out again the key of a row that was deleted.
    for (const { name, value } of sequences) await query('select setval(to_regclass($1), $2::bigint)', [name, value]);
    const lost: string[] = [];
    for (const move of moves) {
      lost.push(...(await lossesOf(query, move)));
      if (allowDataLoss || lost.length === 0) await putBack(query, move);
    }
    if (lost.length > 0 && !allowDataLoss) {
      throw new Failure(
        `The new schema would lose data that the embedded database has in ${lost.join(', ')}. ` +
          'Nothing was changed. Restore the name or type in the schema, or pass --allow-data-loss.',
      );
    }

    await create(query, ddl.after);
    await query(`create schema ${STAMP}`);
    await query(`comment on schema ${STAMP} is '${stamp}'`);
    return lost;
  });
}

const asideOf = (index: number) => `pg_temp.writeset_aside_${index}`;

async function putBack(query: Query, { aside, to, kept }: Move): Promise<void> {
  if (!to || kept.length === 0) return;
  // The cast has no length, because it would cut a long value where the assignment refuses it.
  const values = kept.map(({ sql, bareType }) => `${sql}::${bareType}`).join(', ');
  const columns = kept.map(({ sql }) => sql).join(', ');
  try {
    await query(`insert into ${to.sql} (${columns}) overriding system value select ${values} from ${aside}`);
  } catch (error) {
    throw unfit(`The stored rows of ${to.name} do not fit the new schema`, error);
  }
  for (const { sql, sequence } of kept.filter((column) => column.sequence)) {
    await query(
      `select setval($1, max(${sql})) from ${to.sql} having max(${sql}) > coalesce(pg_sequence_last_value($1), 0)`,
      [sequence],
    );
  }
}

async function create(query: Query, statements: readonly string[]): Promise<void> {
  for (const statement of statements) {
    try {
      await query(statement);
    } catch (error) {
      if (codeOf(error)?.startsWith('23')) throw unfit('The stored rows do not fit the new schema', error);
      const hint =
        codeOf(error) === UNDEFINED_OBJECT ? 'If that is an enum, export it from the schema. If not, use' : 'Use';
      throw new Failure(
        `The embedded database cannot run ${statement.split(/\s+/).slice(0, 3).join(' ')}: ${oneLine(error)}. ` +
          `${hint} DATABASE_URL with a database that your migrations made.`,
        { cause: error },
      );
    }
  }
}

function unfit(what: string, error: unknown): Failure {
  return new Failure(
    `${what}: ${oneLine(error)}. Nothing was changed. Allow for them in the schema, or choose a new folder with --data.`,
    { cause: error },
  );
}
