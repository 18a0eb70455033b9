import { createRequire } from 'node:module';
import { Command, InvalidArgumentError, Option } from 'commander';
import { loadEnv } from '../node/env.ts';
import { oneLine, withoutPasswords } from '../node/failure.ts';
import { parsePort } from '../node/port.ts';
import { HOSTS } from './init/hosts.ts';

const USAGE_ERROR = 2;

/** Each command loads when it runs, so that help is quick. */
export function createProgram(): Command {
  const { version } = createRequire(import.meta.url)('../../package.json');
  const program = new Command('writeset')
    .description('A GraphQL API with atomic nested writes, from a Drizzle schema or a PostgreSQL database.')
    .version(version)
    .configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) })
    .showHelpAfterError('(writeset --help and writeset <command> --help tell more)')
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : USAGE_ERROR))
    .hook('preAction', (_, command) => loadEnv(command.opts().env))
    .addHelpText('after', '\nExit codes: 0 done, 1 failed or found a difference, 2 wrong usage.');

  const command = (name: string, summary: string, description: string, examples: string[]) =>
    program
      .command(name)
      .summary(summary)
      .description(description)
      .option('-s, --schema <paths...>', 'your Drizzle schema: files, folders or globs')
      .addOption(new Option('--casing <casing>', 'the casing given to drizzle()').choices(['snake_case', 'camelCase']))
      .option('--env <file>', 'read variables from this file (default: .dev.vars, .env.local, .env)')
      .addHelpText(
        'after',
        `\nExamples:\n${examples.map((text) => `  writeset ${name} ${text}`.trimEnd()).join('\n')}`,
      );
  const config = () =>
    new Option('-c, --config <file>', 'the options (default: writeset.config.ts)').conflicts('schema');
  const url = () => new Option('-u, --url <url>', 'a PostgreSQL connection string (default: DATABASE_URL)');

  command(
    'serve',
    'serve the API and GraphiQL on this machine',
    'Serve the API and GraphiQL on 127.0.0.1. With a connection string it uses that database and never alters its ' +
      'tables. Without one it makes your tables in an embedded database.',
    ['--schema ./schema.ts', '--url postgresql://localhost/shop'],
  )
    .addOption(config())
    .addOption(url())
    .addOption(
      new Option(
        '--introspect [schemas...]',
        'take the tables from the database, as --url does without a schema',
      ).conflicts(['schema', 'config', 'data']),
    )
    .option('-p, --port <port>', 'the port, or 0 for any (default: PORT, or 4000)', port)
    .addOption(
      new Option('--data <folder>', 'use the embedded database in this folder (default: .writeset)').conflicts('url'),
    )
    .option('--allow-data-loss', 'let the embedded database drop what the schema no longer has')
    .action(async (flags) => (await import('./commands/serve.ts')).serve(flags));

  command('schema', 'print the GraphQL schema', 'Print the GraphQL schema as SDL. It needs no database.', [
    '> schema.graphql',
    '--check',
  ])
    .addOption(config())
    .addOption(new Option('--check [file]', 'print nothing, and fail if the file is stale').preset('schema.graphql'))
    .action(async (flags) => (await import('./commands/schema.ts')).schema(flags));

  command(
    'check',
    'compare the Drizzle schema with the database',
    'Report where the database differs from the Drizzle schema, and foreign keys that lack an index. It only reads.',
    ['', '--schema ./schema.ts --url postgresql://localhost/shop --strict'],
  )
    .addOption(config())
    .addOption(url())
    .option('--strict', 'fail on warnings too')
    .action(async (flags) => (await import('./commands/check.ts')).check(flags));

  command(
    'init',
    'add a config and an entry point to a Drizzle project',
    'Add writeset.config.ts and an entry point for a host to a Drizzle project. A file that exists is left as it is.',
    ['--host cloudflare', '--host node --schema src/db/schema.ts'],
  )
    .addOption(new Option('--host <host>', 'where the API will run').choices(Object.keys(HOSTS)).makeOptionMandatory())
    .action(async (flags) => (await import('./commands/init.ts')).init(flags));

  return program;
}

function port(text: string): number {
  try {
    return parsePort(text);
  } catch (error) {
    throw new InvalidArgumentError(oneLine(error));
  }
}
