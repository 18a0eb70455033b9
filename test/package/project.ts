import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT, runProgram } from '../support/program.ts';

const lock = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));

/** Packages at the versions of this project's lock file. */
export const locked = (...names: string[]) =>
  names.map((name) => `${name}@${lock.packages[`node_modules/${name}`].version}`);

/** `npm run` puts this project's own programs on the PATH, where they could stand in for missing ones. */
const SYSTEM_PATH = process.env.PATH!.split(delimiter).filter((path) => !path.includes('node_modules'));

export async function pack(folder: string): Promise<string> {
  const output = await runProgram('npm', ['pack', '--silent', '--pack-destination', folder]);
  return join(folder, output.trim().split('\n').at(-1)!);
}

/** The URL of a new repository that holds the work tree as it stands. */
export async function gitUrl(folder: string): Promise<string> {
  const repository = join(folder, 'writeset.git');
  await runProgram('git', ['init', '--bare', repository]);
  const git = (...args: string[]) => runProgram('git', ['--git-dir', repository, '--work-tree', ROOT, ...args]);
  await git('add', '--all');
  await git('-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '--no-gpg-sign', '-m', 'Snapshot');
  return `git+${pathToFileURL(repository)}`;
}

/** An empty project. Once the npm package `node` is installed in it, everything runs on that Node. */
export function createProject(cwd: string) {
  writeFileSync(join(cwd, 'package.json'), '{ "private": true, "type": "module" }');
  const options = (env?: Record<string, string>) => ({
    cwd,
    env: { PATH: [join(cwd, 'node_modules/.bin'), ...SYSTEM_PATH].join(delimiter), ...env },
  });
  const run = (command: string, args: string[], env?: Record<string, string>) =>
    runProgram(command, args, options(env));
  return {
    options,
    run,
    install: (...packages: string[]) =>
      run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...packages]),
    copy: (folder: string) => cpSync(folder, cwd, { recursive: true }),
    versionOf: (name: string): string =>
      JSON.parse(readFileSync(join(cwd, 'node_modules', name, 'package.json'), 'utf8')).version,
  };
}
