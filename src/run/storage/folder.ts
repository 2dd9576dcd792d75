/** The files of a run's folder. Anything else in it is the user's, and is never touched. */
import { readdir, rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { explainFileError } from '../../support/files.js';
import { removePatiently } from '../../support/held-files.js';

export const RUN_FILES = {
  checkpoint: 'checkpoint.bin',
  earlierCheckpoint: 'checkpoint.earlier.bin',
  result: 'result.json',
  stats: 'stats.csv',
  tcode: 'best.tcode',
  turtle: 'best.turtle',
  png: 'best.png',
  svg: 'best.svg',
  diff: 'diff.png',
  tidyTcode: 'tidy.tcode',
  tidyTurtle: 'tidy.turtle',
  tidyPng: 'tidy.png',
  report: 'report.html',
} as const;

export const BATCH_FILES = { manifest: 'batch.json', index: 'index.html' } as const;

const FRONT_FOLDER = 'front';
const FRONT_FILE = /^\d+-\d+-nodes\.turtle(\.\d+)?$/;
const RUN_NAMES: readonly string[] = Object.values(RUN_FILES);

/** The path, within a run's folder, of one of `count` programs on the front. Names sort as the front does. */
export function frontFile(index: number, count: number, nodes: number): string {
  const place = String(index + 1).padStart(Math.max(2, String(count).length), '0');
  return `${FRONT_FOLDER}/${place}-${nodes}-nodes.turtle`;
}

export function namesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch((): string[] => []);
}

/** The name of a file that shows the folder to hold a run or a batch. */
export async function findRunFile(folder: string): Promise<string | undefined> {
  return (await namesIn(folder)).find((name) => RUN_NAMES.includes(name) || name === BATCH_FILES.manifest);
}

export async function removeFiles(folder: string, names: readonly string[]): Promise<void> {
  for (const name of names) {
    await removePatiently(join(folder, name)).catch((error: unknown): never => {
      throw explainFileError(error, 'remove', join(folder, name));
    });
  }
}

/** Removes the files of an earlier front, except those that `kept` names as `frontFile` does. */
export async function pruneFront(folder: string, kept: readonly string[]): Promise<void> {
  const names = (await namesIn(join(folder, FRONT_FOLDER))).filter((name) => FRONT_FILE.test(name));
  const paths = names.map((name) => `${FRONT_FOLDER}/${name}`).filter((path) => !kept.includes(path));
  await removeFiles(folder, paths);
  // This succeeds only if nothing is left in it.
  await rmdir(join(folder, FRONT_FOLDER)).catch(() => undefined);
}

export async function clearRun(folder: string): Promise<void> {
  await removeFiles(folder, [...RUN_NAMES, BATCH_FILES.manifest]);
  await pruneFront(folder, []);
}

/** Removes the half-written files of a run that was killed. They end in a number. */
export async function removeTemporaryFiles(folder: string): Promise<void> {
  const isLeftover = (name: string): boolean => RUN_NAMES.includes(/^(.*)\.\d{5,10}$/.exec(name)?.[1] ?? '');
  await removeFiles(folder, (await namesIn(folder)).filter(isLeftover));
}
