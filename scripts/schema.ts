// Writes schema.graphql from the example. With --check it only fails if the file is stale.
import { readFileSync, writeFileSync } from 'node:fs';
import { drizzle } from 'drizzle-orm/neon-http';
import { printSchema } from 'graphql';
import { createShop } from '../drizzle/shop.ts';

const file = new URL('../schema.graphql', import.meta.url);
const sdl = `${printSchema(createShop({ db: drizzle.mock() }).schema)}\n`;

if (!process.argv.includes('--check')) {
  writeFileSync(file, sdl);
} else if (readFileSync(file, 'utf8').replaceAll('\r\n', '\n') !== sdl) {
  console.error('schema.graphql is stale. Run: npm run schema');
  process.exitCode = 1;
}
