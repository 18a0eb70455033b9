import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { decodeText } from '../../node/env.ts';
import { codeOf, Failure, oneLine } from '../../node/failure.ts';
import { configSource, importPath } from '../init/config.ts';
import { HOSTS, type Host } from '../init/hosts.ts';
import { findModule } from '../load.ts';
import { CONFIG_STEM, findSchema, type ProjectFlags } from '../project.ts';

export interface InitFlags extends ProjectFlags {
  readonly host: keyof typeof HOSTS;
}

export async function init(flags: InitFlags): Promise<void> {
  const host: Host = HOSTS[flags.host];
  const project = await findSchema(flags);
  if (!project) throw new Failure('Found no drizzle.config.ts that names a schema. Name yours with --schema <file>.');
  const installs = installCommands(host);

  const config = findModule(CONFIG_STEM) ?? `${CONFIG_STEM}.ts`;
  const head = `import { createApi } from 'writeset';\nimport config from ${importPath(host.entry, config)};`;
  const entry = host.source(head, project.casing ? `, casing: '${project.casing}'` : '');
  add(config, configSource(config, project.files));
  add(host.entry, entry, 'move it away and run this again to get the entry point');
  if (host.settings) {
    const { names, text, need } = host.settings;
    add(names.find(existsSync) ?? names[0], text, need);
  }

  const steps = [...installs, 'Try it on this machine: npx writeset serve', ...host.next];
  console.log(`\nNext:\n${steps.map((step, index) => `  ${index + 1}. ${step}`).join('\n')}`);
}

function add(file: string, text: string, advice?: string): void {
  mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(file, text, { flag: 'wx' });
    console.log(`created  ${file}`);
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
    const isOurs = existsSync(file) && readFileSync(file, 'utf8') === text;
    console.log(`kept     ${file}${advice && !isOurs ? ` (${advice})` : ''}`);
  }
}

function installCommands({ packages, devPackages }: Host): string[] {
  const listed = listedPackages();
  return Object.entries({ 'npm install': ['writeset', ...packages], 'npm install --save-dev': devPackages })
    .map(([command, names]) => [command, ...names.filter((name) => !listed.includes(name))])
    .filter((words) => words.length > 1)
    .map((words) => words.join(' '));
}

function listedPackages(): string[] {
  if (!existsSync('package.json')) return [];
  try {
    const { dependencies, devDependencies } = JSON.parse(decodeText(readFileSync('package.json')));
    return Object.keys({ ...dependencies, ...devDependencies });
  } catch (error) {
    throw new Failure(`Cannot read package.json: ${oneLine(error)}`, { cause: error });
  }
}
