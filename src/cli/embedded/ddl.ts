import type { Entity, Model } from '../../model/types.ts';
import { Failure, oneLine } from '../../node/failure.ts';
import { isInstalled } from '../../node/optional.ts';
import type { Project } from '../project.ts';

/** What makes a schema's tables in an empty database: the statements to run before its rows go in, and after. */
export interface Ddl {
  readonly before: readonly string[];
  readonly after: readonly string[];
}

interface DrizzleKit {
  generateDrizzleJson(tables: object, previousId?: string, schemas?: string[], casing?: string): unknown;
  generateMigration(from: unknown, to: unknown): Promise<string[]>;
}

/** drizzle-kit leaves extensions to the user's own migrations, so they are told from what uses them. */
const EXTENSIONS = {
  citext: /\bcitext\b/,
  hstore: /\bhstore\b/,
  ltree: /\bltree\b/,
  pg_trgm: /_trgm_ops\b/,
  pgcrypto: /\b(gen_random_bytes|gen_salt|digest)\(/,
  'uuid-ossp': /\buuid_generate_v/,
};
/** The embedded database has one user, whom no policy binds, and lacks the roles and functions that policies name. */
const SECURITY = /^(CREATE|ALTER) (ROLE|POLICY)\b|ROW LEVEL SECURITY;?\s*$/;
const REFERENCE = /^ALTER TABLE .* FOREIGN KEY .* REFERENCES (?:"([^"]+)"\.)?"([^"]+)"\(/s;
const AFTER_ROWS = /^ALTER TABLE .* FOREIGN KEY |^CREATE (MATERIALIZED )?VIEW /s;

export async function ddlOf({ options, casing }: Project, model: Model): Promise<Ddl> {
  return arrange(await generate(options.tables, casing), model);
}

/** Takes the statements of drizzle-kit's first migration. */
export function arrange(migration: readonly string[], model: Model): Ddl {
  const statements = migration.filter((text) => !SECURITY.test(text) && !pointsOutside(text, model));
  const schemas = new Set(model.entities.flatMap(({ schemaName }) => schemaName ?? []));
  return {
    before: [
      ...Object.entries(EXTENSIONS)
        .filter(([, use]) => statements.some((text) => use.test(text)))
        .map(([name]) => `CREATE EXTENSION "${name}"`),
      ...[...schemas].map((name) => `CREATE SCHEMA IF NOT EXISTS "${name.replaceAll('"', '""')}"`),
      ...statements
        .filter((text) => !AFTER_ROWS.test(text))
        .map((text) => text.replace(/^CREATE SCHEMA "/, 'CREATE SCHEMA IF NOT EXISTS "')),
    ],
    after: statements.filter((text) => AFTER_ROWS.test(text)),
  };
}

/** As to the users of a sign-in service, whose table the schema refers to but does not export. */
function pointsOutside(statement: string, { entities }: Model): boolean {
  const [, schema = 'public', table] = REFERENCE.exec(statement) ?? [];
  const isTarget = ({ schemaName = 'public', tableName }: Entity) => schemaName === schema && tableName === table;
  return table !== undefined && !entities.some(isTarget);
}

async function generate(tables: object, casing: string | undefined): Promise<string[]> {
  // drizzle-kit copies its snapshots through JSON, which a default such as 0n would not pass.
  const bigints: { toString(): string; toJSON?: unknown } = BigInt.prototype;
  const { toJSON } = bigints;
  bigints.toJSON = function (this: bigint) {
    return this.toString();
  };
  try {
    const entry = isInstalled('drizzle-kit/api-postgres') ? 'drizzle-kit/api-postgres' : 'drizzle-kit/api';
    const kit: DrizzleKit = await import(entry);
    const [empty, wanted] = [{}, tables].map((each) => kit.generateDrizzleJson(each, undefined, undefined, casing));
    return await kit.generateMigration(await empty, await wanted);
  } catch (error) {
    const message = `drizzle-kit cannot describe the tables. Does its version go with drizzle-orm's? ${oneLine(error)}`;
    throw new Failure(message, { cause: error });
  } finally {
    bigints.toJSON = toJSON;
  }
}
