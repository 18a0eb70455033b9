import { createApi } from '../../index.ts';
import { PGLITE } from '../../node/embedded.ts';
import { graphiqlNotice } from '../../node/graphiql.ts';
import {
  connect,
  type Database,
  Failure,
  openEmbedded,
  parsePort,
  serveLocally,
  untilStopped,
} from '../../node/index.ts';
import { isInstalled, missingPackages } from '../../node/optional.ts';
import { compareWithDatabase } from '../catalog/compare.ts';
import { toDrizzleTables } from '../catalog/introspect.ts';
import { readCatalog } from '../catalog/read.ts';
import { type DatabaseFlags, databaseUrl } from '../database-url.ts';
import { ddlOf } from '../embedded/ddl.ts';
import { rebuild } from '../embedded/rebuild.ts';
import { findProject, findSchema, modelOf, type Project, type ProjectFlags } from '../project.ts';
import { sampleOperations } from '../samples.ts';

export interface ServeFlags extends ProjectFlags, DatabaseFlags {
  readonly port?: number;
  readonly data?: string;
  readonly allowDataLoss?: boolean;
  readonly introspect?: string[] | true;
}

const DEFAULT_PORT = 4000;
const DEFAULT_DATA = '.writeset';

export async function serve(flags: ServeFlags): Promise<void> {
  const port = flags.port ?? (process.env.PORT ? parsePort(process.env.PORT) : DEFAULT_PORT);
  const { project, database } = await open(flags);
  try {
    const api = createApi({ ...project.options, db: database.db });
    const env = { ...process.env, WRITESET_SERVE: 'true' };
    const defaultQuery = sampleOperations(modelOf(project), api.schema);
    const server = await serveLocally({
      api: { fetch: (request) => api.fetch(request, env) },
      port,
      graphiql: { defaultQuery },
    });
    const stopped = untilStopped();
    const { access, context } = project.options;
    const lines = [
      `Schema    ${project.source}`,
      `Database  ${database.label}`,
      `Access    ${access === 'public' && !context ? 'public, to this machine only' : 'as the config says'}`,
      `GraphQL   ${server.url}/graphql`,
    ];
    const notice = graphiqlNotice();
    if (notice) lines.push(`\n${notice}`);
    console.log(lines.join('\n'));
    await stopped;
    await server.close();
  } finally {
    await database.close();
  }
}

async function open(flags: ServeFlags): Promise<{ project: Project; database: Database }> {
  const url = flags.data === undefined ? databaseUrl(flags) : undefined;
  const project = flags.introspect
    ? undefined
    : ((await findProject(flags)) ?? (flags.url ? undefined : await findSchema(flags)));
  if (url) {
    const database = await connect(url, project?.casing);
    if (project) await requireTables(project, database);
    return { project: project ?? (await introspect(database, flags.introspect)), database };
  }
  if (project) return { project, database: await embed(project, flags) };
  throw new Failure('Nothing to serve. Name your Drizzle tables with --schema <file>, or a database with --url <url>.');
}

async function requireTables(project: Project, { query, label }: Database): Promise<void> {
  const findings = await compareWithDatabase(modelOf(project), query);
  const [first, ...others] = findings.filter(({ kind }) => kind === 'missing');
  if (first) {
    const more = others.length > 0 ? ` (and ${others.length} more: see writeset check)` : '';
    throw new Failure(
      `In ${label}, ${first.message}${more}. Run your migrations; writeset does not alter this database.`,
    );
  }
  if (findings.some(({ kind }) => kind === 'drift')) {
    console.error('warning: The database differs from the schema. Run writeset check to see how.');
  }
}

async function introspect({ query, label }: Database, named: ServeFlags['introspect']): Promise<Project> {
  const catalog = (await readCatalog(query)).filter(({ readable, auxiliary }) => readable && !auxiliary);
  const searchPath = async () => await query<{ name: string }>('select unnest(current_schemas(false))::text as name');
  const schemas = Array.isArray(named) ? named : (await searchPath()).map(({ name }) => name);
  const tables = catalog.filter(({ schema, columns }) => schemas.includes(schema) && columns.length > 0);

  const empty = schemas.filter((name) => !tables.some(({ schema }) => schema === name));
  if (tables.length === 0 || (Array.isArray(named) && empty.length > 0)) {
    const others = [...new Set(catalog.map(({ schema }) => schema))];
    const hint = others.length > 0 ? ` Try --introspect ${others.join(' ')}.` : '';
    throw new Failure(
      `${label} has no table that this user can read in schema ${empty.join(', ') || 'public'}.${hint}`,
    );
  }
  return {
    source: `introspected, ${tables.length === 1 ? '1 table' : `${tables.length} tables and views`} of ${schemas.join(', ')}`,
    options: { tables: toDrizzleTables(tables), access: 'public' },
  };
}

async function embed(project: Project, { data = DEFAULT_DATA, allowDataLoss = false }: ServeFlags): Promise<Database> {
  const missing = [PGLITE, 'drizzle-kit'].filter((name) => !isInstalled(name));
  if (missing.length > 0) throw missingPackages('Without DATABASE_URL, the embedded database', missing);
  const ddl = await ddlOf(project, modelOf(project));
  const database = await openEmbedded(data, project.casing);
  try {
    const lost = await rebuild(database.client, ddl, allowDataLoss);
    if (lost.length > 0) console.error(`warning: Data was lost in ${lost.join(', ')}, as --allow-data-loss permits.`);
    return database;
  } catch (error) {
    await database.close();
    throw error;
  }
}
