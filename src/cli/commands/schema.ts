import { existsSync, readFileSync } from 'node:fs';
import { printSchema } from 'graphql';
import { createApi } from '../../index.ts';
import { decodeText } from '../../node/env.ts';
import { Failure } from '../../node/failure.ts';
import { type ProjectFlags, requireProject, unconnected } from '../project.ts';

export interface SchemaFlags extends ProjectFlags {
  readonly check?: string;
}

export async function schema({ check: file, ...flags }: SchemaFlags): Promise<void> {
  const project = await requireProject(flags);
  const sdl = `${printSchema(createApi({ ...project.options, db: unconnected(project) }).schema)}\n`;
  if (file === undefined) return void process.stdout.write(sdl);

  const remedy = `Write it with: writeset schema > ${file}`;
  if (!existsSync(file)) throw new Failure(`There is no file ${file}. ${remedy}`);
  // Git and PowerShell change line ends and encodings, which says nothing about the schema.
  const stored = decodeText(readFileSync(file)).trimEnd().split(/\r?\n/);
  const wanted = sdl.trimEnd().split('\n');
  const longer = stored.length > wanted.length ? stored : wanted;
  const line = longer.findIndex((_, index) => stored[index] !== wanted[index]);
  if (line >= 0) throw new Failure(`${file} is stale from line ${line + 1}. ${remedy}`);
  console.log(`${file} is up to date.`);
}
