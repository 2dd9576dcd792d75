import { defineConfig } from 'vite';

/** Builds the studio's page. */
export default defineConfig({
  root: 'src/studio/page',
  logLevel: 'warn',
  worker: { format: 'es' },
  build: {
    outDir: '../../../dist/studio/page',
    emptyOutDir: true,
    // The first releases with `light-dark()`. Its stand-in for older ones cannot follow a change of theme.
    target: ['chrome123', 'firefox120', 'safari17.5'],
    rolldownOptions: { checks: { bundlerTimings: false } },
    // It is read from this computer's own disk.
    chunkSizeWarningLimit: 1000,
    license: { fileName: 'licenses.md' },
  },
});
