import { connect, Failure } from '../../node/index.ts';
import { compareWithDatabase } from '../catalog/compare.ts';
import { type DatabaseFlags, databaseUrl } from '../database-url.ts';
import { modelOf, type ProjectFlags, requireProject } from '../project.ts';

export interface CheckFlags extends ProjectFlags, DatabaseFlags {
  readonly strict?: boolean;
}

const count = (number: number, noun: string) => `${number || 'no'} ${noun}${number === 1 ? '' : 's'}`;

export async function check(flags: CheckFlags): Promise<void> {
  const url = databaseUrl(flags);
  if (!url) throw new Failure('No database to compare with. Set DATABASE_URL, or pass --url <url>.');
  const project = await requireProject(flags);
  const model = modelOf(project);
  const database = await connect(url);
  const findings = await compareWithDatabase(model, database.query).finally(database.close);

  const drift = findings.filter(({ kind }) => kind !== 'warning');
  const warnings = findings.filter(({ kind }) => kind === 'warning');
  for (const { message } of drift) console.log(`drift    ${message}`);
  for (const { message } of warnings) console.log(`warning  ${message}`);
  console.log(
    `${project.source} against ${database.label}: ${count(drift.length, 'difference')}, ${count(warnings.length, 'warning')}.`,
  );
  if (drift.length > 0 || (flags.strict && warnings.length > 0)) process.exitCode = 1;
}
