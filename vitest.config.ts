import { defineConfig } from 'vitest/config';

// The time-outs only catch a hang: no test measures speed.
const shared = { testTimeout: 120_000, hookTimeout: 120_000, setupFiles: ['test/support/setup.ts'] };

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      // Files share their loaded modules, which saves a good part of the time. So no test may use `vi.mock`.
      {
        test: { ...shared, name: 'unit', isolate: false, include: ['test/**/*.test.ts'], exclude: ['test/system/**'] },
      },
      { test: { ...shared, name: 'system', include: ['test/system/**/*.test.ts'], testTimeout: 300_000 } },
    ],
  },
});
