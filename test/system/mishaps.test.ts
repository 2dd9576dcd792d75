import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { evolve } from '../../src/index.js';
import { packagePath } from '../../src/support/package.js';
import { scratchFolder, startCli } from '../support/cli.js';
import {
  ONE_THREAD,
  resultIn,
  smallCommand,
  smallRun,
  until,
  winnerIn,
  workplace,
  writeFitness,
} from '../support/runs.js';

async function kill({ child, ended }) {
  child.kill('SIGKILL');
  await ended;
}

test.each(['SIGINT', 'SIGTERM'])(
  '%s saves the best so far, and nobody else gets the folder meanwhile',
  async (name) => {
    const folder = await workplace();
    const run = startCli(smallCommand('figure', '--out=run', '--time=600', ONE_THREAD), folder);
    await until(() => run.output.stderr.includes('generation'));
    await expect(evolve(smallRun('figure', folder, 'run', { force: true }))).rejects.toThrow('in use by another run');
    run.child.kill(name);
    const { status, stderr } = await run.ended;
    expect([status, resultIn(folder, 'run').stopped]).toEqual([130, 'interrupted']);
    expect(stderr).toContain('evoturtle evolve --resume --out run');
    expect(winnerIn(folder, 'run')).toContain('FWD');
  },
);

test.each(['figure', 'paint', 'pen'] as const)(
  'a %s that is killed at any moment ends as an unbroken one',
  async (style) => {
    const folder = await workplace();
    await evolve(smallRun(style, folder, 'whole', { generations: 12 }));
    const moments = [
      () => existsSync(join(folder, 'run/.lock')),
      () => existsSync(join(folder, 'run/checkpoint.bin')),
      (output) => output.stderr.includes('evals/s'),
      () => existsSync(join(folder, 'run/best.tcode')),
    ];
    for (const moment of moments) {
      const run = startCli(smallCommand(style, '--out=run', '--generations=12', '--resume', ONE_THREAD), folder);
      await until(() => moment(run.output) || run.child.exitCode !== null);
      await kill(run);
      expect(run.output.stderr).not.toContain('evoturtle:');
    }
    await evolve({ out: join(folder, 'run'), resume: true, workers: 1 });
    expect(winnerIn(folder, 'run')).toBe(winnerIn(folder, 'whole'));
    expect(readdirSync(join(folder, 'run')).sort()).toEqual(readdirSync(join(folder, 'whole')).sort());
  },
);

test('checkpoints are written while a run goes on', async () => {
  const folder = await workplace();
  const slow = writeFitness(folder, 'await new Promise((wake) => setTimeout(wake, 20))');
  const run = startCli(smallCommand('figure', '--out=run', '--time=600', `--fitness=${slow}`, ONE_THREAD), folder);
  await until(() =>
    ['checkpoint.earlier.bin', 'checkpoint.bin'].every((name) => existsSync(join(folder, 'run', name))),
  );
  await kill(run);
  const fitness = writeFitness(folder, '');
  const starts = [];
  const onStart = (start) => starts.push(start.generation);
  const { generations } = await evolve({ out: join(folder, 'run'), resume: true, generations: 1, workers: 1, onStart });
  expect(starts[0]).toBeGreaterThan(0);
  await evolve(smallRun('figure', folder, 'whole', { fitness, generations }));
  expect(winnerIn(folder, 'run')).toBe(winnerIn(folder, 'whole'));
});

test('a disk that refuses a file is a clear error, and the run can go on afterwards', async () => {
  const folder = await workplace();
  await evolve(smallRun('figure', folder, 'run', { generations: 2 }));
  const script = `ulimit -f 4; exec "$0" "$1" evolve --resume --out run --generations 3 --workers 1`;
  const words = ['-c', script, process.execPath, packagePath('dist/cli/main.js')];
  const { status, stderr } = spawnSync('sh', words, { cwd: folder, encoding: 'utf8' });
  expect(stderr).toMatch(/warning: cannot write run.checkpoint.bin: the file is larger/);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/evoturtle: cannot write run.*: the file is larger/)]);
  const starts = [];
  await evolve({
    out: join(folder, 'run'),
    resume: true,
    workers: 1,
    onStart: (start) => starts.push(start.generation),
  });
  expect(starts).toEqual([2]);
});

test.each([
  ['one target', 'drawing.png', 'run'],
  ['a folder of targets', '.', 'run/scene'],
])('a run on %s finishes though nobody reads its output', async (_, target, last) => {
  const folder = await workplace();
  const run = startCli(['evolve', target, '--out=run', '--generations=2', '--size=48', ONE_THREAD], folder);
  run.child.stdout.destroy();
  run.child.stderr.destroy();
  expect((await run.ended).status).toBe(0);
  expect(resultIn(folder, last).generations).toBeGreaterThan(0);
  expect(readdirSync(join(folder, 'run')).filter((name) => name.startsWith('.'))).toEqual([]);
});

test('output that is lost on a full disk is a failure, but the run still finishes', () => {
  const folder = scratchFolder();
  const command = [packagePath('dist/cli/main.js'), ...smallCommand('looks', '--out=run', '--generations=1')];
  const words = ['-c', 'exec "$@" > /dev/full', 'sh', process.execPath, ...command];
  const { status, stderr } = spawnSync('sh', words, { cwd: folder, encoding: 'utf8' });
  expect([status, stderr.match(/cannot write the output/g).length]).toEqual([1, 1]);
  expect(resultIn(folder, 'run').generations).toBe(1);
});
