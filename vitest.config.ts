import { defineConfig } from 'vitest/config';

// Far from UTC and from the server's zone, so that code which leans on either fails.
process.env.TZ = 'America/St_Johns';

const onReleaseCandidate = process.env.TEST_DRIZZLE === 'rc';

export default defineConfig({
  resolve: {
    alias: [
      { find: /^writeset$/, replacement: new URL('src/index.ts', import.meta.url).pathname },
      // Vite would pick graphql's ES build while Yoga and Pothos load its CommonJS one.
      { find: /^graphql$/, replacement: 'graphql/index.js' },
      ...(onReleaseCandidate ? [{ find: /^drizzle-orm(?=\/|$)/, replacement: 'drizzle-orm-rc' }] : []),
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    // Files share a process, so PGlite and drizzle-kit load once for each worker.
    isolate: false,
    maxWorkers: 2,
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
