import { readdirSync, readFileSync } from 'node:fs';
import { generateDrizzleJson, generateMigration } from 'drizzle-kit/api';
import { expect, test } from 'vitest';
import * as tables from '../../drizzle/schema.ts';

test('the migrations leave nothing for "npm run db:generate" to add', async () => {
  const folder = new URL('../../drizzle/migrations/meta/', import.meta.url);
  const snapshots = readdirSync(folder).filter((name) => name.endsWith('_snapshot.json'));
  const latest = JSON.parse(readFileSync(new URL(snapshots.sort().at(-1)!, folder), 'utf8'));
  expect(await generateMigration(latest, generateDrizzleJson(tables, latest.id))).toEqual([]);
});
