#!/usr/bin/env node
import { runMain } from '../node/failure.ts';
import { createProgram } from './program.ts';

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

await runMain(async () => {
  await createProgram().parseAsync();
  // The user's modules may have opened pools or timers of their own.
  process.stdout.write('', () => process.exit());
});
