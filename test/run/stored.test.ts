import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { evolve } from '../../src/index.js';
import { RunRecords } from '../../src/studio/runs/records.js';
import { packagePath } from '../../src/support/package.js';
import { runCli, scratchFolder } from '../support/cli.js';
import { resultIn, winnerIn, workplace } from '../support/runs.js';

const STORED = packagePath('test/fixtures/run-1');

test.each(['figure', 'paint', 'looks'])(
  'a stored %s run of version 1 gives its winner again, and goes on',
  async (style) => {
    const out = scratchFolder();
    cpSync(join(STORED, style), out, { recursive: true });
    rmSync(join(out, 'best.tcode'));
    const { generations, evaluations, canvas, settings } = resultIn(out);
    const again = await evolve({ out, resume: true, workers: 1 });
    expect(again).toMatchObject({ style, generations, evaluations, canvas, settings });
    expect(winnerIn(out)).toBe(winnerIn(STORED, style));
    const later = await evolve({ out, resume: true, generations: generations + 1, workers: 1 });
    expect(later.evaluations).toBeGreaterThan(evaluations);
  },
);

test('a stored batch of version 1 is resumed with its settings', async () => {
  const folder = await workplace();
  rmSync(join(folder, 'scene.png'));
  cpSync(join(STORED, 'batch'), join(folder, 'all'), { recursive: true });
  expect((await runCli(['evolve', '--resume', '--out=all', '--workers=1'], folder)).status).toBe(0);
  const { settings } = JSON.parse(readFileSync(join(STORED, 'batch/batch.json'), 'utf8'));
  expect(resultIn(folder, 'all', 'drawing')).toMatchObject({ generations: 1, settings });
});

test('a stored studio run of version 1 is listed with its progress', async () => {
  const library = scratchFolder();
  cpSync(join(STORED, 'studio'), join(library, '.studio/runs/0123456789ab'), { recursive: true });
  const records = new RunRecords(library);
  expect(await records.list()).toMatchObject([{ id: '0123456789ab', name: 'drawing', style: 'auto' }]);
  const { formatVersion, ...progress } = JSON.parse(readFileSync(join(STORED, 'studio/progress.json'), 'utf8'));
  expect(await records.progressOf('0123456789ab')).toEqual(progress);
});
