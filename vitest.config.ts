import { fileURLToPath } from 'node:url';
import { defaultExclude, defineConfig } from 'vitest/config';

// Far from UTC and from the server's zone, so that code which leans on either fails.
process.env.TZ = 'America/St_Johns';

const onReleaseCandidate = process.env.TEST_DRIZZLE === 'rc';
/** These start programs and bundlers, which load the installed Drizzle whatever the alias below says. */
const OWN_PROCESSES = ['test/example', 'test/hosts', 'test/web'];

export default defineConfig({
  resolve: {
    alias: [
      { find: /^writeset$/, replacement: fileURLToPath(new URL('src/index.ts', import.meta.url)) },
      // Vite would pick graphql's ES build while Yoga and Pothos load its CommonJS one.
      { find: /^graphql$/, replacement: 'graphql/index.js' },
      ...(onReleaseCandidate ? [{ find: /^drizzle-orm(?=\/|$)/, replacement: 'drizzle-orm-rc' }] : []),
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    exclude: [...defaultExclude, 'test/package', ...(onReleaseCandidate ? OWN_PROCESSES : [])],
    globalSetup: 'test/support/global-setup.ts',
    // Files share a process, so PGlite and drizzle-kit load once for each worker.
    isolate: false,
    maxWorkers: 2,
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
