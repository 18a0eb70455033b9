import { defineConfig } from 'vitest/config';

/** Apart from `npm test`, because these install from the registry. */
export default defineConfig({
  test: {
    include: ['test/package/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    testTimeout: 300_000,
    hookTimeout: 900_000,
  },
});
