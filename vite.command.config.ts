/**
 * Bundles the command and its worker thread, in place of the two files that `tsc` wrote for them. Node takes far
 * longer to load hundreds of small modules than a few large ones. The API in `dist/index.js` stays as `tsc` wrote it.
 */
import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { defineConfig } from 'vite';

/** `packagePath` expects its own module two folders below the package's root, as this is. */
const CHUNKS = 'bundle';

/** These have native code, threads or data files of their own, or are loaded by few commands. */
const UNBUNDLED = ['piscina', 'proper-lockfile', 'pdfkit', 'css-tree', 'fastify', 'bullmq', 'ioredis'];

/**
 * Each of these chunks takes a module and all that it imports, except what an earlier chunk has. Left to itself, the
 * bundler makes a run load fifty small ones.
 */
const LAYERS = {
  base: /src\/(cli\/(closed-output|expand-paths|commands\/check)|support\/package)\.ts$/,
  parser: /src\/cli\/dispatch\.ts$/,
  jobs: /src\/(run\/storage\/encoding|run\/executors\/reply|styles\/styles|support\/lru-cache)\.ts$/,
  language: /src\/(support|language|turtle)\//,
  engine: /src\/gp\/|src\/(fitness\/plugin|styles\/settings)\.ts$/,
  figure: /src\/styles\/figure\/style\.ts$/,
  pools: /src\/pools\/sources\.ts$/,
  evolve: /src\/cli\/commands\/evolve\.ts$/,
};
const groups = Object.entries(LAYERS).map(([name, test], at, all) => ({ name, test, priority: all.length - at }));

/** `src/styles/pen/style.ts` becomes `styles-pen-style`. */
function nameFor(module: string): string {
  return module.replace(/^.*\/(src|node_modules)\/|\.\w+$/g, '').replace(/\W+/g, '-');
}

export default defineConfig({
  logLevel: 'warn',
  publicDir: false,
  resolve: { alias: { sharp: resolve('src/render/lazy-sharp.ts') } },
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
      output: {
        entryFileNames: '[name].js',
        chunkFileNames: ({ name, facadeModuleId }) => `${CHUNKS}/${facadeModuleId ? nameFor(facadeModuleId) : name}.js`,
        comments: { jsdoc: false },
        // Vite would turn every `const` into a `var`, which V8 must load anew on each pass of a hot loop.
        topLevelVar: false,
        codeSplitting: { groups },
      },
    },
  },
});
