import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Results } from '../harness/results.ts';
import { chart } from './chart.ts';
import { coldStartTable, setUpTable, workloadTables } from './tables.ts';
import { judge, targetTable } from './targets.ts';

export function saveResults(results: Results, folder: string): void {
  const json = JSON.stringify({ ...results, targets: judge(results) }, null, 2);
  writeFileSync(join(folder, 'results.json'), `${json}\n`);
  writeFileSync(join(folder, 'chart.svg'), chart(results.races));
}

/** Replaces the chart, and each table between `<!-- name -->` and `<!-- /name -->` in the docs. */
export function publish(results: Results): void {
  const page = new URL('../../docs/performance.md', import.meta.url);
  const tables = {
    targets: targetTable(judge(results)),
    times: workloadTables(results),
    'cold-start': coldStartTable(results),
    'set-up': setUpTable(results),
  };
  let text = readFileSync(page, 'utf8');
  for (const [name, table] of Object.entries(tables)) {
    const place = new RegExp(`(?<=<!-- ${name} -->).*(?=<!-- /${name} -->)`, 's');
    if (!place.test(text)) throw new Error(`docs/performance.md has no place for the table "${name}".`);
    text = text.replace(place, () => `\n\n${table}\n\n`);
  }
  writeFileSync(page, text);
  writeFileSync(new URL('performance.svg', page), chart(results.races));
}
