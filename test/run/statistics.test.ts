import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { evolve } from '../../src/index.js';
import { smallRun, workplace } from '../support/runs.js';

const statsIn = (out: string) => readFileSync(join(out, 'stats.csv'), 'utf8');

test.each(['figure', 'paint', 'looks'])(
  'a %s run has one row for each generation, also after a kill',
  async (style) => {
    const rows = [];
    const options = smallRun(style, await workplace(), 'run', {
      onProgress: ({ statistics }) => rows.push(...statistics),
    });
    await evolve({ ...options, generations: 2 });
    appendFileSync(join(options.out, 'stats.csv'), '3,1,1,1,1,1\n4,1');
    const result = await evolve({ ...options, resume: true, generations: 3 });
    const [header, ...lines] = statsIn(options.out).trimEnd().split('\n');
    expect(header).toBe('generation,evaluations,best_error,median_error,mean_nodes,distinct');
    expect(lines.map((line) => line.split(',').map(Number))).toEqual(
      rows.map((row) => Object.values(row).map((value) => (Number.isFinite(value) ? expect.closeTo(value, 1) : value))),
    );
    expect(rows.map(({ generation }) => generation)).toEqual([1, 2, 3]);
    expect(rows[2].evaluations).toBe(result.evaluations);
    const report = readFileSync(join(options.out, 'report.html'), 'utf8');
    for (const words of ['the median', 'diversity', 'What made the winner'])
      expect(report.includes(words)).toBe(style !== 'paint');
  },
);

test('a user’s own stats.csv is left as it is', async () => {
  const warnings = [];
  const options = smallRun('looks', await workplace(), 'run', { generations: 1, warn: (text) => warnings.push(text) });
  await evolve(options);
  writeFileSync(join(options.out, 'stats.csv'), 'mine\n');
  await evolve({ ...options, resume: true, generations: 2 });
  expect([statsIn(options.out), warnings]).toEqual(['mine\n', [expect.stringContaining('is not this run’s own')]]);
});

test.each(['figure', 'paint', 'looks'])('%s refuses an unknown part, with the names that there are', async (style) => {
  const options = smallRun(style, await workplace(), 'run', { without: ['luck'] });
  await expect(evolve(options)).rejects.toThrow(/luck is not a part.*early-stop/);
});
