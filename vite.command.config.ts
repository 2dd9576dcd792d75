/**
 * Bundles the command and its worker thread, in place of the two files that `tsc` wrote for them. Node takes far
 * longer to load hundreds of small modules than a few large ones. The API in `dist/index.js` stays as `tsc` wrote it.
 */
import { rmSync } from 'node:fs';
import { defineConfig } from 'vite';

/** `packagePath` expects its own module two folders below the package's root, as this is. */
const CHUNKS = 'bundle';

/** These have native code, threads or data files of their own, or are loaded by few commands. */
const UNBUNDLED = ['sharp', 'piscina', 'proper-lockfile', 'pdfkit', 'fastify', 'bullmq', 'ioredis'];

export default defineConfig({
  logLevel: 'warn',
  publicDir: false,
  ssr: { noExternal: true, external: UNBUNDLED },
  plugins: [
    { name: 'remove-old-chunks', buildStart: () => rmSync(`dist/${CHUNKS}`, { recursive: true, force: true }) },
  ],
  build: {
    ssr: true,
    target: 'node20.19',
    outDir: 'dist',
    emptyOutDir: false,
    license: { fileName: `${CHUNKS}/licenses.md` },
    rolldownOptions: {
      checks: { bundlerTimings: false },
      input: { 'cli/main': 'src/cli/main.ts', 'run/executors/thread': 'src/run/executors/thread.ts' },
      output: { entryFileNames: '[name].js', chunkFileNames: `${CHUNKS}/[name].js` },
    },
  },
});
