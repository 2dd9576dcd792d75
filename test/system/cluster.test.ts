import { spawn } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { packagePath } from '../../src/support/package.js';
import { runCli, startCli } from '../support/cli.js';
import { smallCommand, until, winnerIn, writeFitness } from '../support/runs.js';
import { cluster } from './support/cluster.js';
import { PASSWORD } from './support/redis.js';

/** Long enough for something to happen in the middle. */
const LONG = {
  figure: ['--generations=30'],
  paint: ['--generations=12', '--size=160', '--maxSteps=20000'],
  pen: ['--generations=12', '--size=160', '--maxSteps=20000'],
};

describe.each(['figure', 'paint', 'pen'] as const)('a %s on a cluster is the local one', (style) => {
  const command = (...more) => smallCommand(style, ...LONG[style], ...more);
  let local;
  async function expectLocalWinner(folder, out, { status, stderr }) {
    expect(status, stderr).toBe(0);
    const outcome = (run) => [winnerIn(folder, run), readFileSync(join(folder, run, 'stats.csv'), 'utf8')];
    local ??= await runCli(command('--out=local'), folder).then(() => outcome('local'));
    expect(outcome(out)).toEqual(local);
  }

  test('with two workers and two runs at once, which leave no keys and no password behind', async () => {
    const { folder, flag, startWorker, keysOfRuns } = await cluster();
    const workers = await Promise.all([startWorker(), startWorker()]);
    const runs = await Promise.all(['a', 'b'].map((out) => runCli(command(`--out=${out}`, flag), folder)));
    await expectLocalWinner(folder, 'a', runs[0]);
    await expectLocalWinner(folder, 'b', runs[1]);
    expect(await keysOfRuns()).toEqual([]);
    const files = readdirSync(join(folder, 'a')).filter((name) => name.includes('.'));
    const saved = files.map((name) => readFileSync(join(folder, 'a', name), 'latin1'));
    expect([JSON.stringify([runs, workers[0].output]), ...saved].some((text) => text.includes(PASSWORD))).toBe(false);
    workers[0].child.kill('SIGTERM');
    expect((await workers[0].ended).status).toBe(0);
  });

  test('with a worker killed in the middle of a job', async () => {
    const { folder, flag, startWorker, activeJobs } = await cluster();
    const doomed = await startWorker();
    const run = startCli(command('--out=run', flag), folder);
    await until(async () => run.output.stderr.includes('generation') && (await activeJobs()) > 0);
    doomed.child.kill('SIGKILL');
    expect(run.child.exitCode).toBe(null);
    await startWorker();
    await expectLocalWinner(folder, 'run', await run.ended);
  });

  test('across a restart of Redis', async () => {
    const { server, folder, flag, startWorker, keysOfRuns } = await cluster();
    await startWorker();
    const run = startCli(command('--out=run', flag), folder);
    await until(() => run.output.stderr.includes('generation'));
    await server.kill();
    await until(() => run.output.stderr.includes('has gone away'));
    await server.launch();
    await expectLocalWinner(folder, 'run', await run.ended);
    expect(await keysOfRuns()).toEqual([]);
  });
});

test('a folder of targets gives the same winners on a cluster', async () => {
  const { folder, flag, startWorker } = await cluster();
  await Promise.all([startWorker(), startWorker()]);
  const words = ['evolve', '.', '--seed=1', '--generations=2', '--size=48', '--max-steps=900'];
  await Promise.all([runCli([...words, '--out=far', flag], folder), runCli([...words, '--out=near'], folder)]);
  for (const run of ['drawing', 'scene']) expect(winnerIn(folder, 'far', run)).toBe(winnerIn(folder, 'near', run));
});

test('says what is missing rather than hang', async () => {
  const { server, folder, flag, keysOfRuns } = await cluster();
  const attempt = async (...more) =>
    (await runCli(smallCommand('looks', '--out=run', '--force', ...more), folder)).stderr;
  expect(await attempt(flag, '--time=2')).toContain('there are no workers on 127.0.0.1');
  expect(await keysOfRuns()).toEqual([]);
  expect(await attempt(flag, `--fitness=${writeFitness(folder, '')}`)).toContain('code is never sent');
  expect(await attempt(flag.replace(PASSWORD, 'wrong'))).toContain('WRONGPASS');
  await server.kill();
  const refusal = `evoturtle: cannot use Redis at 127.0.0.1:${server.port}: nothing is listening there\n`;
  expect(await attempt(flag)).toBe(refusal);
  expect((await runCli(['worker', flag], folder)).stderr).toBe(refusal);
});

test('a worker of another version refuses the job, and one of ours then does it', async () => {
  const { folder, flag, startWorker } = await cluster();
  const other = join(folder, 'other');
  mkdirSync(other);
  cpSync(packagePath('dist'), join(other, 'dist'), { recursive: true });
  symlinkSync(packagePath('node_modules'), join(other, 'node_modules'));
  writeFileSync(join(other, 'package.json'), '{"type": "module", "version": "99.0.0"}');
  const stranger = spawn(process.execPath, ['dist/cli/main.js', 'worker', flag, '--workers=1'], { cwd: other });
  onTestFinished(() => void stranger.kill('SIGKILL'));
  let said = '';
  stranger.stderr.on('data', (text) => (said += text));
  await until(() => said.includes('Taking jobs'));
  const run = startCli(smallCommand('looks', '--out=run', '--generations=1', flag), folder);
  await until(() => said.includes('refused a job') && run.output.stderr.includes('have version 99.0.0'));
  await startWorker();
  expect((await run.ended).status).toBe(0);
});
