import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createJiti } from 'jiti';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { tablesOf } from '../model/drizzle/index.ts';
import type { Casing } from '../node/database.ts';
import { Failure, oneLine } from '../node/failure.ts';

export type Exports = Record<string, unknown>;

const EXTENSIONS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'];

export function findModule(stem: string): string | undefined {
  return EXTENSIONS.map((extension) => `${stem}.${extension}`).find(existsSync);
}

/** Runs a file of the user's: TypeScript or JavaScript, ESM or CommonJS, with the `paths` of their tsconfig.json. */
export async function loadModule(file: string): Promise<Exports> {
  if (!existsSync(file)) throw new Failure(`There is no file ${file}.`);
  try {
    const jiti = createJiti(resolve('package.json'), { tsconfigPaths: true });
    return await jiti.import<Exports>(resolve(file));
  } catch (error) {
    throw new Failure(`Cannot load ${file}: ${oneLine(error)}`, { cause: error });
  }
}

/** The files that paths, folders and globs stand for, as in the `schema` of drizzle.config.ts. */
export function schemaFiles(patterns: readonly string[]): string[] {
  const isSource = (file: string) => /\.[cm]?[jt]s$/.test(file) && !/\.(d|test|spec)\.[cm]?[jt]s$/.test(file);
  const files = patterns.flatMap((pattern) => {
    const stats = statSync(pattern, { throwIfNoEntry: false });
    if (stats && !stats.isDirectory()) return [pattern];
    let matches: string[] = [];
    if (stats) matches = readdirSync(pattern).map((name) => join(pattern, name));
    else if (isDynamicPattern(pattern)) matches = globSync(pattern);
    if (!matches.some(isSource)) throw new Failure(`There is no schema file at ${pattern}.`);
    return matches.filter(isSource).sort();
  });
  return [...new Set(files.map((file) => join(file)))];
}

export async function loadTables(files: readonly string[]): Promise<Exports> {
  const tables: Exports = {};
  for (const file of files) {
    for (const [key, value] of Object.entries(await loadModule(file))) {
      if (key in tables && tables[key] !== value && isDrizzleTable(value)) {
        throw new Failure(`Two schema files export a table as "${key}", one of them ${file}. Rename one.`);
      }
      if (!isDrizzleTable(tables[key])) tables[key] = value;
    }
  }
  if (!Object.values(tables).some(isDrizzleTable)) {
    throw new Failure(
      `${files.join(', ')} exports no PostgreSQL table. Export each as in: export const users = pgTable(…).`,
    );
  }
  return tables;
}

const isDrizzleTable = (value: unknown) => tablesOf({ value }).length > 0;

export interface DrizzleConfig {
  readonly schema: readonly string[];
  readonly casing: Casing | undefined;
}

export async function loadDrizzleConfig(): Promise<DrizzleConfig | undefined> {
  const file = findModule('drizzle.config') ?? ['drizzle.config.json'].find(existsSync);
  if (!file) return undefined;
  const exported = await loadModule(file);
  const { schema = [], casing } = (exported.default ?? exported) as { schema?: string | string[]; casing?: Casing };
  return { schema: [schema].flat(), casing };
}
