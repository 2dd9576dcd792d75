import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, scratchFolder } from '../support/cli.js';
import { ONE_THREAD, workplace } from '../support/runs.js';

test('a folder of targets goes on past a bad image, and a resume skips what is done', async () => {
  const folder = await workplace();
  mkdirSync(join(folder, 'in'));
  renameSync(join(folder, 'drawing.png'), join(folder, 'in/a&b.png'));
  writeFileSync(join(folder, 'in/a&b.jpg'), 'no image');
  writeFileSync(join(folder, 'in/notes.txt'), 'not a target');
  const words = ['--generations=1', '--size=48', '--max-steps=900', '--population=8', '--islands=2'];
  const first = await runCli(['evolve', 'in', '--out=all', ...words, ONE_THREAD], folder);
  expect([first.status, first.stderr]).toEqual([2, expect.stringContaining('a&b.jpg was skipped')]);
  expect(readFileSync(join(folder, 'all/index.html'), 'utf8')).toContain('href="a%26b-2/report.html"');
  const { mtimeMs } = statSync(join(folder, 'all/a&b-2/result.json'));

  renameSync(join(folder, 'scene.png'), join(folder, 'in/a&b.jpg'));
  const second = await runCli(['evolve', '--resume', '--out=all', ONE_THREAD, '--json'], folder);
  expect([second.status, JSON.parse(second.stdout).map(({ result }) => result.style)]).toEqual([
    0,
    ['paint', 'figure'],
  ]);
  expect(statSync(join(folder, 'all/a&b-2/result.json')).mtimeMs).toBe(mtimeMs);
});

test.each([
  [['--size=big'], '--size must be a number, not big'],
  [['--crossover-rate=2'], '--crossover-rate 2: must be at most 1'],
  [['--time=0'], '--time 0: must be more than 0'],
  [['--config=c.json'], 'c.json: populaton is not a setting: did you mean population?'],
  [['redis://me:secret@host'], 'Unknown argument: redis://host'],
])('%j is one clear line and status 2', async (words, message) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'c.json'), '{"populaton": 9}');
  const { status, stderr } = await runCli(['evolve', 'a.png', '--out=run', ...words], folder);
  expect([status, stderr.trimEnd().split('\n')]).toEqual([2, [expect.stringContaining(message)]]);
});
