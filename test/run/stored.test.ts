import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { evolve } from '../../src/index.js';
import { RunRecords } from '../../src/studio/runs/records.js';
import { SETTINGS_SCHEMA } from '../../src/styles/settings.js';
import { packagePath } from '../../src/support/package.js';
import { runCli, scratchFolder } from '../support/cli.js';
import { resultIn, winnerIn, workplace } from '../support/runs.js';

const VERSION_1 = packagePath('test/fixtures/run-1');
const VERSION_2 = packagePath('test/fixtures/run-2');

test.each(['figure', 'paint', 'looks'])(
  'a stored %s run of version 1 gives its winner again, and goes on',
  async (style) => {
    const out = scratchFolder();
    cpSync(join(VERSION_1, style), out, { recursive: true });
    rmSync(join(out, 'best.tcode'));
    const { generations, evaluations, canvas, settings } = resultIn(out);
    const again = await evolve({ out, resume: true, workers: 1 });
    expect(again).toMatchObject({ style, generations, evaluations, canvas, settings });
    expect(winnerIn(out)).toBe(winnerIn(VERSION_1, style));
    const later = await evolve({ out, resume: true, generations: generations + 1, workers: 1 });
    expect(later.evaluations).toBeGreaterThan(evaluations);
  },
);

test('a stored batch of version 1 is resumed with its settings', async () => {
  const folder = await workplace();
  rmSync(join(folder, 'scene.png'));
  cpSync(join(VERSION_1, 'batch'), join(folder, 'all'), { recursive: true });
  expect((await runCli(['evolve', '--resume', '--out=all', '--workers=1'], folder)).status).toBe(0);
  const { settings } = JSON.parse(readFileSync(join(VERSION_1, 'batch/batch.json'), 'utf8'));
  expect(resultIn(folder, 'all', 'drawing')).toMatchObject({ generations: 1, settings });
});

test('a stored studio run of version 1 is listed with its progress', async () => {
  const library = scratchFolder();
  cpSync(join(VERSION_1, 'studio'), join(library, '.studio/runs/0123456789ab'), { recursive: true });
  const records = new RunRecords(library);
  expect(await records.list()).toMatchObject([{ id: '0123456789ab', name: 'drawing', style: 'auto' }]);
  const { formatVersion, ...progress } = JSON.parse(readFileSync(join(VERSION_1, 'studio/progress.json'), 'utf8'));
  expect(await records.progressOf('0123456789ab')).toEqual(progress);
});

test.each(SETTINGS_SCHEMA.shape.style.options.filter((style) => style !== 'auto'))(
  'a stored %s run of version 2 gives its result again, and goes on',
  async (style) => {
    const out = scratchFolder();
    cpSync(join(VERSION_2, style), out, { recursive: true });
    rmSync(join(out, 'best.tcode'));
    expect(readFileSync(join(out, 'checkpoint.bin'), 'latin1')).toMatch(/^evoturtle checkpoint 2 /);
    const { generations, evaluations, settings, best, map } = resultIn(out);
    const again = await evolve({ out, resume: true, workers: 1 });
    expect(again).toMatchObject({ style, generations, evaluations, settings });
    expect(again.map).toEqual(map);
    // A figure's winner is polished once more as it is written, which a later release may do better.
    if (style === 'figure') expect(again.best.recall).toBeGreaterThanOrEqual(best.recall);
    else expect(winnerIn(out)).toBe(winnerIn(VERSION_2, style));

    const later = await evolve({ out, resume: true, generations: generations + 1, workers: 1 });
    expect(later.evaluations).toBeGreaterThan(evaluations);
    const [rows, earlierRows] = [out, join(VERSION_2, style)].map((run) =>
      readFileSync(join(run, 'stats.csv'), 'utf8'),
    );
    expect(rows.replace(/.*\n$/, '')).toBe(earlierRows);
  },
);

test('a stored batch of listed targets is resumed with those alone', async () => {
  const folder = await workplace();
  cpSync(join(VERSION_2, 'batch'), join(folder, 'all'), { recursive: true });
  expect((await runCli(['evolve', '--resume', '--out=all', '--workers=1'], folder)).status).toBe(0);
  expect(readdirSync(join(folder, 'all')).sort()).toEqual(['batch.json', 'index.html', 'scene']);
});

test('a stored studio run of version 2 has its settings, its progress and its original', async () => {
  const library = scratchFolder();
  const id = '0123456789ab';
  cpSync(join(VERSION_2, 'studio'), join(library, '.studio/runs', id), { recursive: true });
  const records = new RunRecords(library);
  expect(await records.list()).toMatchObject([
    { id, name: 'scene', settings: { maxSteps: 100, background: '#fffff0' } },
  ]);
  const { formatVersion, ...progress } = JSON.parse(readFileSync(join(VERSION_2, 'studio/progress.json'), 'utf8'));
  expect([formatVersion, await records.progressOf(id)]).toEqual([2, progress]);
  expect(readFileSync(await records.targetOf(id), 'latin1')).toContain('WEBP');
});
