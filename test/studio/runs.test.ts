import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CheckpointWriter, loadCheckpoint, type Run } from '../../src/run/storage/checkpoint.js';
import { executeRun } from '../../src/studio/runs/execute.js';
import { RunRecords } from '../../src/studio/runs/records.js';
import { packagePath } from '../../src/support/package.js';
import { scratchFolder } from '../support/cli.js';

/** A run as a library from someone else might hold it. */
async function givenRun() {
  const root = scratchFolder();
  const records = new RunRecords(join(root, 'library'));
  const png = readFileSync(packagePath('fitness/targets/pinwheel.png'));
  const { id } = await records.create({ name: 'gift', style: 'figure' }, { original: png, preview: png });
  const resume = async () => {
    await executeRun(records, id, AbortSignal.abort());
    return (await records.progressOf(id)).error;
  };
  return { root, records, id, folder: await records.folderWithoutLinks(id), resume };
}

test('a run whose checkpoint names a fitness module is not resumed', async () => {
  const { root, folder, resume } = await givenRun();
  const run = (await loadCheckpoint(packagePath('test/fixtures/run-1/looks'), () => undefined)) as Run;
  run.problem.settings.fitness = join(root, 'own.mjs');
  await new CheckpointWriter(folder).save(run);
  expect(await resume()).toContain('resume it from the command line');
});

test('a run with a link among its files is not resumed', async () => {
  const { root, folder, resume } = await givenRun();
  writeFileSync(join(root, 'precious'), 'mine');
  symlinkSync(join(root, 'precious'), join(folder, 'best.png'));
  expect(await resume()).toContain('is a link');
  expect(readFileSync(join(root, 'precious'), 'utf8')).toBe('mine');
});

test('a run from a newer release is refused, and hides no other', async () => {
  const { records, id, folder } = await givenRun();
  const other = await records.create({ name: 'other', style: 'auto' });
  writeFileSync(join(folder, 'run.json'), '{"formatVersion":3}');
  await expect(records.read(id)).rejects.toThrow('from a newer evoturtle');
  expect(await records.list()).toEqual([other]);
});

test('a stored run of version 2 is read with its settings', async () => {
  const library = scratchFolder();
  cpSync(packagePath('test/fixtures/studio-run-2'), join(library, '.studio/runs/0123456789ab'), { recursive: true });
  expect(await new RunRecords(library).list()).toMatchObject([
    { style: 'map', settings: { map: ['symmetry', 'curviness'] } },
  ]);
});
