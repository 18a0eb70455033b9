import { drizzle } from 'drizzle-orm/node-postgres';
import { buildModel } from '../model/build.ts';
import type { Model } from '../model/types.ts';
import type { Casing } from '../node/database.ts';
import { Failure, oneLine } from '../node/failure.ts';
import type { ApiOptions } from '../options.ts';
import { type Exports, findModule, loadDrizzleConfig, loadModule, loadTables, schemaFiles } from './load.ts';

export const CONFIG_STEM = 'writeset.config';

export interface ProjectFlags {
  readonly schema?: string[];
  readonly config?: string;
  readonly casing?: Casing;
}

export interface Project {
  /** Where the tables came from, for the user to read. */
  readonly source: string;
  /** Everything that `createApi` takes but the database. */
  readonly options: Omit<ApiOptions<Exports, object>, 'db'>;
  readonly casing?: Casing | undefined;
}

/** A project that is nothing but a Drizzle schema. */
export interface SchemaProject extends Project {
  readonly files: readonly string[];
}

/** The project that the flags name, or else the one that writeset.config.ts describes. */
export async function findProject(flags: ProjectFlags): Promise<Project | undefined> {
  if (flags.schema) return findSchema(flags);
  const file = flags.config ?? findModule(CONFIG_STEM);
  if (!file) return undefined;

  const exported = await loadModule(file);
  const options = (exported.default ?? exported) as Project['options'];
  if (!options.tables) throw new Failure(`${file} must end in: export default defineConfig({ tables, access }).`);
  return { source: file, options, casing: flags.casing ?? (await kitCasing()) };
}

/** The tables that the flags name, or else drizzle.config.ts. */
export async function findSchema({ schema, casing }: ProjectFlags): Promise<SchemaProject | undefined> {
  if (schema) return fromSchema(schema, casing ?? (await kitCasing()));
  const config = await loadDrizzleConfig().catch((error: unknown) => {
    throw new Failure(`${oneLine(error)} (To do without it, name your tables with --schema <file>.)`, { cause: error });
  });
  return config?.schema.length ? fromSchema(config.schema, casing ?? config.casing) : undefined;
}

export async function requireProject(flags: ProjectFlags): Promise<Project> {
  const project = (await findProject(flags)) ?? (await findSchema(flags));
  if (project) return project;
  throw new Failure(
    `Found neither ${CONFIG_STEM}.ts nor drizzle.config.ts here. Name your tables with --schema <file>.`,
  );
}

/** A database that knows the project's casing and connects to nothing. */
export function unconnected({ casing }: Project) {
  return drizzle.mock({ casing });
}

export function modelOf(project: Project): Model {
  const { tables, entities } = project.options;
  const model = buildModel({ tables, entities });
  model.adoptCasing(unconnected(project));
  return model;
}

async function fromSchema(patterns: readonly string[], casing: Casing | undefined): Promise<SchemaProject> {
  const files = schemaFiles(patterns);
  const tables = await loadTables(files);
  return { source: patterns.join(', '), files, casing, options: { tables, access: 'public' } };
}

/** Many a drizzle.config.ts throws without DATABASE_URL, which is no reason to stop when it only adds the casing. */
async function kitCasing(): Promise<Casing | undefined> {
  try {
    return (await loadDrizzleConfig())?.casing;
  } catch (error) {
    console.error(`warning: If your columns use a casing, pass --casing. ${oneLine(error)}`);
    return undefined;
  }
}
