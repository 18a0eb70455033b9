import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { InvalidArgumentError, Option, program } from 'commander';
import { CONTENDERS } from './contenders/index.ts';
import { startPostgres } from './harness/postgres.ts';
import type { Results } from './harness/results.ts';
import { describeSetUp } from './harness/set-up.ts';
import { PARTS, type Run } from './parts.ts';
import { publish, saveResults } from './report/files.ts';
import { coldStartTable, raceTable, setUpTable } from './report/tables.ts';
import { judge, targetTable } from './report/targets.ts';

interface Flags {
  workload?: string[];
  contender?: string[];
  delay?: string;
  clients?: string;
  rounds: number;
  profile?: true;
  explain?: true;
  out: string;
  publish?: true;
}

function positive(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number above 0.');
  return Number(text);
}

const workloadNames = PARTS.flatMap((part) => [part.name, ...part.workloads]);
const contenderNames = CONTENDERS.map(({ name }) => name);
const flags = program
  .name('npm run bench --')
  .description('Measures writeset beside its peers, on a PostgreSQL that it starts itself.')
  .addOption(new Option('-w, --workload <names...>', 'only these workloads or groups').choices(workloadNames))
  .addOption(new Option('-c, --contender <names...>', 'only these contenders').choices(contenderNames))
  .addOption(new Option('--delay <ms>', 'only with this delay').choices(['0', '5']))
  .addOption(new Option('--clients <count>', 'only with this many clients').choices(['1', '16']))
  .option('--rounds <count>', 'turns for each contender', positive, 10)
  .option('--profile', 'write a .cpuprofile of each contender, which slows it')
  .option('--explain', "write EXPLAIN ANALYZE of one request's statements")
  .option('--out <folder>', 'where files go, from bench/', 'results')
  .addOption(
    new Option('--publish', 'put the tables and the chart of a full run into docs/').conflicts([
      'workload',
      'contender',
      'delay',
      'clients',
      'profile',
    ]),
  )
  .parse()
  .opts<Flags>();

const folder = resolve(import.meta.dirname, flags.out);
mkdirSync(folder, { recursive: true });
const isChosen = (chosen: string[] | undefined, ...names: string[]) =>
  !chosen || names.some((name) => chosen.includes(name));

const postgres = await startPostgres();
// Exiting stops the server and the contenders; a signal alone would leave its data behind.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => postgres.close().then(() => process.exit(130)));

try {
  const results: Results = { setUp: await describeSetUp(postgres), races: [] };
  console.log(`${setUpTable(results)}\n`);
  for (const part of PARTS) {
    const run: Run = {
      postgres,
      folder,
      results,
      rounds: flags.rounds,
      profile: flags.profile ?? false,
      explain: flags.explain ?? false,
      contenders: CONTENDERS.filter(({ name }) => isChosen(flags.contender, name)),
      wants: (workload) => isChosen(flags.workload, workload, part.name),
      admits: ({ delayMs, clients }) =>
        delayMs === Number(flags.delay ?? delayMs) && clients === Number(flags.clients ?? clients),
      record(race) {
        results.races.push(race);
        console.log(`${raceTable(race)}\n`);
      },
    };
    if (part.workloads.some(run.wants)) await part.measure(run);
    saveResults(results, folder);
  }
  if (results.coldStarts) console.log(`${coldStartTable(results)}\n`);
  if (flags.publish) publish(results);
  console.log(`${targetTable(judge(results))}\n\nresults.json and chart.svg are in ${folder}`);
} finally {
  await postgres.close();
}
// The seeding connections would keep the process alive.
process.exit();
