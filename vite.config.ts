import { defineConfig } from 'vite';

/** Builds the studio's page. */
export default defineConfig({
  root: 'src/studio/page',
  logLevel: 'warn',
  worker: { format: 'es' },
  build: { outDir: '../../../dist/studio/page', emptyOutDir: true, license: { fileName: 'licenses.md' } },
});
