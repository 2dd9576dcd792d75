import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/support/package.js';

/** It times a thread's start, and then closes pools at moments that are spread over the second half of that. */
const SCRIPT = `
  import { setTimeout as wait } from 'node:timers/promises';
  const { ThreadPool } = await import(process.argv[1]);
  const first = new ThreadPool(console.error, 2);
  const startedAt = performance.now();
  const nonsense = new Uint8Array(1);
  await first.perform({ digest: '', bytes: nonsense }, nonsense, new AbortController().signal).catch(() => {});
  const loading = performance.now() - startedAt;
  await first.close();
  for (let step = 0; step < 200; step++) {
    const pool = new ThreadPool(console.error, 2);
    await wait(loading * (0.5 + step / 400));
    await pool.close();
  }
`;

test('closing threads that are still loading never aborts the process', { timeout: 300_000 }, () => {
  const pool = pathToFileURL(packagePath('dist/run/executors/thread-pool.js')).href;
  const { status, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', SCRIPT, pool]);
  expect([status, stderr.toString()]).toEqual([0, '']);
});
