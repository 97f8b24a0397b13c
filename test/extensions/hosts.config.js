// The tests in Firefox and VS Code, which CI does not install: npm run test:hosts
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/extensions/*.host.ts'], fileParallelism: false, testTimeout: 120_000 },
});
