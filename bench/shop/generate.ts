import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const prisma = fileURLToPath(new URL('../node_modules/prisma/build/index.js', import.meta.url));

execFileSync(process.execPath, [prisma, 'generate', '--no-hints', '--schema', 'shop/schema.prisma'], {
  stdio: 'inherit',
  // Generating needs no schema engine, but Prisma downloads one unless it is told of some executable.
  env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' },
});
