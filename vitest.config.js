import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Tests share no state but the loaded data, and loading it once per file would triple the run.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
