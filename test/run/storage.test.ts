/** Checkpoints and locks on disks that misbehave, which are simulated by wrapping Node's own functions. */
import fs from 'node:fs';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import { afterEach, expect, test, vi } from 'vitest';
import { evolve } from '../../src/index.js';
import { CheckpointWriter, loadCheckpoint } from '../../src/run/storage/checkpoint.js';
import { digestOf } from '../../src/run/storage/encoding.js';
import { takeLock } from '../../src/support/file-lock.js';
import { writeWhole } from '../../src/support/files.js';
import { packagePath } from '../../src/support/package.js';
import { scratchFolder } from '../support/cli.js';
import { failRenames } from '../support/renames.js';
import { smallRun, until, winnerIn } from '../support/runs.js';

afterEach(() => void vi.restoreAllMocks());

const storedRun = () => loadCheckpoint(packagePath('test/fixtures/run-1/paint'), expect.unreachable);

test('a run does not notice a virus scanner that holds every new file for a moment', async () => {
  const folder = scratchFolder();
  const tries = new Map();
  failRenames((to) => tries.set(to, (tries.get(to) ?? 0) + 1).get(to) % 3 !== 0 && 'EPERM');
  await evolve(smallRun('looks', folder, 'run', { generations: 1, warn: expect.unreachable }));
  expect(winnerIn(folder, 'run')).not.toBe('');
  expect(tries.get(join(folder, 'run/checkpoint.earlier.bin')) % 3).toBe(0);
  expect(fs.readdirSync(join(folder, 'run')).filter((name) => /\.\d+$/.test(name))).toEqual([]);
});

test('a failed checkpoint is an error if it is the first, and else one warning', async () => {
  const [folder, run, warnings] = [scratchFolder(), await storedRun(), []];
  const writer = new CheckpointWriter(folder, (text) => warnings.push(text));
  let isFull = true;
  failRenames((to) => isFull && to.endsWith('checkpoint.bin') && 'ENOSPC');
  await expect(writer.save(run)).rejects.toThrow('the disk is full');
  for (const [seconds, fails] of [false, true, true].entries()) {
    isFull = fails;
    await writer.save({ ...run, seconds });
  }
  expect(warnings).toEqual([expect.stringMatching(/the disk is full.*earlier checkpoint/)]);
  expect(await loadCheckpoint(folder, expect.unreachable)).toEqual({ ...run, seconds: 0 });
  expect(fs.readdirSync(folder)).toEqual(['checkpoint.earlier.bin']);
});

test.each([
  ['seconds', (run) => (run.seconds = 'long')],
  ['origin.from', (run) => delete run.origin.from],
  ['problem.settings.style', (run) => (run.problem.settings.style = 'auto')],
  ['problem.canvas.width', (run) => (run.problem.canvas.width = 0)],
  ['problem.target', (run) => run.problem.target.width++],
  ['history', (run) => (run.history = [])],
])('a checkpoint with a wrong %s is refused by that name', async (field, spoil) => {
  const [folder, run] = [scratchFolder(), await storedRun()];
  spoil(run);
  await new CheckpointWriter(folder).save(run);
  await expect(loadCheckpoint(folder, expect.unreachable)).rejects.toThrow(`cannot be resumed: ${field}:`);
});

test('a checkpoint of version 1 from a later V8 says what to do', async () => {
  const folder = scratchFolder();
  const packed = serialize({});
  packed[1] = 99;
  const header = Buffer.from(`evoturtle checkpoint 1 ${digestOf(packed)}\n`);
  fs.writeFileSync(join(folder, 'checkpoint.bin'), Buffer.concat([header, packed]));
  await expect(loadCheckpoint(folder, expect.unreachable)).rejects.toThrow('with the Node that wrote it');
});

test('a lock holds on a disk that rounds times to two seconds, and still notices a takeover', async () => {
  const folder = scratchFolder();
  const { utimes } = fs;
  // Always a second off, as every other time is on such a disk.
  const touches = vi.spyOn(fs, 'utimes').mockImplementation((path, _, time, done) => {
    const rounded = Math.floor(time.getTime() / 1000) - 1;
    utimes(path, rounded, rounded, done);
  });
  const onCompromised = vi.fn();
  const lockfilePath = join(folder, '.lock');
  await takeLock(folder, { lockfilePath, update: 1000, onCompromised });
  await until(() => touches.mock.calls.length > 2 || onCompromised.mock.calls.length > 0);
  expect(onCompromised).not.toHaveBeenCalled();
  const later = new Date(Date.now() + 60_000);
  await until(() => (fs.utimesSync(lockfilePath, later, later), onCompromised.mock.calls.length > 0));
});

test('a file that is replaced keeps its mode and its links, and the last write wins', async () => {
  const folder = scratchFolder();
  const [file, link] = [join(folder, 'file'), join(folder, 'link')];
  fs.writeFileSync(file, 'old', { mode: 0o600 });
  fs.symlinkSync(file, link);
  await Promise.all([writeWhole(link, 'long'.repeat(500_000)), writeWhole(link, 'last')]);
  expect([fs.readFileSync(file, 'utf8'), fs.statSync(file).mode & 0o777]).toEqual(['last', 0o600]);
});
