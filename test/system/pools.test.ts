import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { presetMultipliers } from '../../src/fitness/presets.js';
import { NIGHT } from '../../src/styles/looks/canvas.js';
import { InteractiveBreeder } from '../../src/styles/looks/interactive-breeder.js';
import { packagePath } from '../../src/support/package.js';
import { Random } from '../../src/support/random.js';
import { runCli, scratchFolder, startCli } from '../support/cli.js';
import { expectFitToShow } from '../support/pools.js';
import { until } from '../support/runs.js';

function commandsOf(page: string): string[][] {
  const lines = readFileSync(packagePath(page), 'utf8').match(/^evoturtle .*$/gm) ?? [];
  return lines.map((line) =>
    line
      .replace(/\s+#.*/, '')
      .split(' ')
      .slice(1),
  );
}

async function show(folder: string, ...words: string[]) {
  return JSON.parse((await runCli(['pool', 'show', ...words, '--json'], folder)).stdout);
}

it('runs the guide from an empty folder', { timeout: 900_000 }, async () => {
  const folder = scratchFolder();
  const commands = commandsOf('docs/pools.md');
  expect(commands.length).toBeGreaterThan(12);
  let said = '';
  for (const words of commands) {
    const { status, stdout, stderr } = await runCli(words, folder);
    expect(status, `${words.join(' ')}\n${stderr}`).toBe(0);
    said += stdout;
  }
  for (const words of ['is already in keepers', 'Redid the breeding', 'Undid the last marking', 'grandparent'])
    expect(said).toContain(words);
  expect((await sharp(join(folder, 'garden.png')).metadata()).width).toBeGreaterThan(1000);
  const [garden, keepers, gift] = [
    await show(folder, 'garden'),
    await show(folder, 'keepers'),
    await show(folder, 'keepers', '--library', 'friend'),
  ];
  expect(garden).toMatchObject({ kind: 'population', count: 24, generation: 4, multipliers: { symmetry: -1 } });
  expect(garden.turtles[2]).toMatchObject({ immortal: true, parents: [] });
  expect(keepers.count).toBeGreaterThan(5);
  expect(gift.turtles).toEqual(keepers.turtles);
  expect(readdirSync(join(folder, 'logo')).length).toBeGreaterThanOrEqual(keepers.count);
});

it('takes --multiplier several times, and several in one', async () => {
  const folder = scratchFolder();
  const pool = (words: string) => runCli(['pool', ...words.split(' ')], folder);
  await pool('create garden --size 2 --multiplier move=1 --multiplier turn=2');
  await pool('breed --multiplier symmetry=-1,detail=4 --multiplier colour=0 garden --generations 0');
  expect((await show(folder, 'garden')).multipliers).toMatchObject({
    move: 1,
    turn: 2,
    symmetry: -1,
    detail: 4,
    colour: 0,
  });
});

it('refuses bad input with one line, and makes nothing', async () => {
  const folder = scratchFolder();
  const faults = {
    'create ../x': 'cannot be a pool’s name',
    'create x --multiplier colour=9': 'from -5 to 5',
    'create x --fitness own.mjs': 'is not a preset for populations',
    'breed mandalas': 'is a starter pool',
    'breed mandalas --hold both': '--hold takes colour or shape',
    'show mandalas@1': 'only a population has generations',
    'tree mandalas 99': 'has no turtle 99',
    'mark mandalas 1': 'say which mark',
    'show mandalas --sheet sheet.txt': 'must end in .png',
    'add . mandalas': 'the pool comes first: evoturtle pool add mandalas .',
    'show nothing': 'there is no pool nothing',
  };
  for (const [words, complaint] of Object.entries(faults)) {
    const { status, stderr } = await runCli(['pool', ...words.split(' ')], folder);
    expect([status, stderr.split('\n')]).toEqual([2, [expect.stringContaining(complaint), '']]);
  }
  expect(readdirSync(folder)).toEqual([]);
});

it('saves the generations that were bred before Ctrl-C', async () => {
  const folder = scratchFolder();
  await runCli('pool create bed --size 4 --from ribbons:1,2'.split(' '), folder);
  const { child, output, ended } = startCli('pool breed bed --generations 1000000'.split(' '), folder);
  await until(() => output.stderr.includes('generation'));
  child.kill('SIGINT');
  expect((await ended).status).toBe(130);
  expect((await show(folder, 'bed')).generation).toBeGreaterThan(0);
  expect(existsSync(join(folder, 'populations/.lock'))).toBe(false);
});

it('shows nothing dull and no twins in 20 generations, and no family takes over', async () => {
  const breeder = new InteractiveBreeder(
    { multipliers: presetMultipliers(), stray: 0.5, background: NIGHT },
    new Random('1'),
  );
  let turtles = breeder.initialise(24);
  let families = turtles.map((_, at) => `founder ${at}`);
  for (let generation = 1; generation <= 20; generation++) {
    expectFitToShow(turtles);
    turtles = await breeder.breed(
      turtles.map(({ program }) => ({ program, immortal: false })),
      24,
    );
    families = turtles.map(({ parents }, at) => families[parents[0]] ?? `newcomer ${generation}.${at}`);
  }
  expectFitToShow(turtles);
  const sizes = families.map((family) => families.filter((other) => other === family).length);
  expect(Math.max(...sizes)).toBeLessThanOrEqual(8);
});
