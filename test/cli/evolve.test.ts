import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { evolve } from '../../src/index.js';
import { packagePath } from '../../src/package.js';
import { runCli, scratchFolder, startCli } from '../support/cli.js';
import { resultIn, smallCommand, smallRun, until, winnerIn, writeFitness, writeTargets } from '../support/runs.js';

const workplace = () => writeTargets(scratchFolder());
const ONE_THREAD = '--workers=1';

async function kill({ child, ended }) {
  child.kill('SIGKILL');
  await ended;
}

test('the command in the result repeats a run whose settings came from a file, flags and chance', async () => {
  const folder = await workplace();
  writeFileSync(join(folder, 'c.json'), '\ufeff{"population": 9, "islands": 5, "max-nodes": 50, "generations": 2}');
  const words = ['evolve', 'drawing.png', '--out=run', '--config=c.json', '--islands=2', '--background=ivory'];
  const { status, stdout, stderr } = await runCli([...words, '--keep=mine', ONE_THREAD, '--json'], folder);
  const result = JSON.parse(stdout);
  expect([status, result]).toEqual([0, resultIn(folder, 'run')]);
  expect(result.settings).toMatchObject({ population: 9, islands: 2, maxNodes: 50, background: '#fffff0' });
  expect(stderr).toContain(`Style figure (chosen from the target), seed ${result.seed}`);
  expect(stderr).toContain(`Look at ${join('run', 'report.html')}`);
  expect(readdirSync(join(folder, 'populations/mine')).filter((name) => name.endsWith('.turtle'))).toHaveLength(1);
  const script = `evoturtle() { "$0" "$CLI" "$@"; }; ${result.command}`;
  const env = { ...process.env, CLI: packagePath('dist/cli/main.js') };
  execFileSync('sh', ['-c', script, process.execPath], { cwd: folder, env, stdio: 'ignore' });
  expect(winnerIn(folder, 'again')).toBe(winnerIn(folder, 'run'));
});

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

test.each(['figure', 'paint'] as const)('a %s that is killed at any moment ends as an unbroken one', async (style) => {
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
});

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
  expect([status, stderr]).toEqual([2, expect.stringMatching(/cannot write run.checkpoint.bin: the file is larger/)]);
  const starts = [];
  await evolve({
    out: join(folder, 'run'),
    resume: true,
    workers: 1,
    onStart: (start) => starts.push(start.generation),
  });
  expect(starts).toEqual([2]);
});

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
  [['--crossover-rate=2'], '--crossover-rate 2'],
  [['--config=c.json'], 'c.json: populaton is not a setting: did you mean population?'],
  [['redis://me:secret@host'], 'Unknown argument: redis://host'],
])('%j is one clear line and status 2', async (words, message) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'c.json'), '{"populaton": 9}');
  const { status, stderr } = await runCli(['evolve', 'a.png', '--out=run', ...words], folder);
  expect([status, stderr.trimEnd().split('\n')]).toEqual([2, [expect.stringContaining(message)]]);
});
