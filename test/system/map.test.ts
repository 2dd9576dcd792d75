import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runCli, scratchFolder } from '../support/cli.js';
import { resultIn, writeFitness } from '../support/runs.js';

const SMALL = '--map curviness,hue --seed 3 --islands 2 --population 16 --size 64'.split(' ');

it('gives the same map with any workers, across a resume and from its own command, and keeps it', async () => {
  const folder = scratchFolder();
  const run = async (...words: string[]) => {
    const { status, stderr } = await runCli(words, folder);
    expect(status, stderr).toBe(0);
  };
  await run('evolve', ...SMALL, '--generations=3', '--workers=2', '--out=whole', '--keep=atlas');
  await run('evolve', ...SMALL, '--generations=1', '--workers=1', '--out=parts');
  await run('evolve', '--resume', '--generations=3', '--workers=1', '--out=parts');
  const { map, command } = resultIn(folder, 'whole');
  await run(...command.split(' ').slice(1), '--workers=1');
  const textOf = (...path: string[]) => readFileSync(join(folder, ...path), 'utf8');
  for (const other of ['parts', 'again']) {
    expect(resultIn(folder, other).map).toEqual(map);
    expect(textOf(other, 'stats.csv')).toBe(textOf('whole', 'stats.csv'));
  }
  expect(map.cells.length).toBeGreaterThan(30);
  const report = textOf('whole', 'report.html');
  expect(report).toContain(`${map.cells.length} of 120 niches`);
  const { turtles } = JSON.parse((await runCli(['pool', 'show', 'atlas', '--json'], folder)).stdout);
  expect(turtles).toHaveLength(map.cells.length);
  for (const [at, { file }] of map.cells.entries()) {
    expect(report).toContain(`href="${file}"`);
    expect(textOf('whole', file)).toContain(turtles[at].id);
  }
});

it('ranks a niche by a user’s fitness', async () => {
  const folder = scratchFolder();
  const fitness = writeFitness(folder, 'return lines.length');
  await runCli(['evolve', ...SMALL, '--generations=1', '--workers=1', '--out=own', '--fitness', fitness], folder);
  const errors = resultIn(folder, 'own').map.cells.map(({ searchError }) => searchError);
  expect(errors.filter((error) => Number.isInteger(error) && error >= 8)).toHaveLength(errors.length);
});

it.each([
  ['--map hue', 'two different traits'],
  ['--style map', 'two different traits'],
  ['--map hue,size', 'curviness'],
  ['--map hue,density --style paint', 'not for --style paint'],
])('refuses %s', async (words, complaint) => {
  const { status, stderr } = await runCli(
    ['evolve', '--out=none', '--workers=1', ...words.split(' ')],
    scratchFolder(),
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining(complaint)]);
});
