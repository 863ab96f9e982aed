import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{cli,components,db,lib}/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    // Generous, because tests start real databases and models. No test measures speed.
    testTimeout: 180_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
    // `lib` keeps no state in its modules, so they need not be loaded afresh for each file.
    isolate: false,
  },
});
