/**
 * Renaming and removing, tried again while another program holds the file. On Windows, virus scanners and indexers
 * open every new file for a moment. All renames go through here, and the linter sees to that.
 */
import { rename, rm } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from './errors.js';

/** Elsewhere than on Windows, EACCES does not pass. */
const PASSING_CODES = ['EPERM', 'EBUSY', ...(process.platform === 'win32' ? ['EACCES'] : [])];
/** About two seconds in all, which is also how late a lasting refusal is reported. */
const PAUSES_MS = [10, 20, 50, 100, 200, 400, 600, 600];

async function patiently(action: () => Promise<void>): Promise<void> {
  for (const pause of PAUSES_MS) {
    try {
      return await action();
    } catch (error) {
      if (!PASSING_CODES.includes(codeOf(error) ?? '')) throw error;
    }
    await sleep(pause);
  }
  return action();
}

export function renamePatiently(from: string, to: string): Promise<void> {
  return patiently(() => rename(from, to));
}

/** A file that is not there is no error. */
export function removePatiently(path: string): Promise<void> {
  return patiently(() => rm(path, { force: true }));
}
