import { mkdir, readFile, rm, rmdir, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import lockfile from 'proper-lockfile';
import { codeOf, InputError } from '../errors.js';
import { explainFileError } from '../files.js';

/** A lock that has not been touched for this long is taken over, as when its owner was on another machine. */
const STALE_MS = 20_000;
const TOUCH_MS = 2000;

/**
 * Has the folder to itself while `work` runs, making it if need be, and taking it away again if it stays empty.
 * The signal is aborted if the lock is lost, as it can be by a process that was suspended.
 */
export async function withFolder<T>(folder: string, work: (lost: AbortSignal) => Promise<T>): Promise<T> {
  const lockfilePath = join(folder, '.lock');
  const ownerFile = join(folder, '.lock-owner');
  const lost = new AbortController();
  const onCompromised = (): void => lost.abort(new Error(`another run has taken over ${folder}`));
  const refuse = (error: unknown): never => {
    if (codeOf(error) === 'ELOCKED') throw new InputError(`${folder} is in use by another run: choose another --out`);
    throw explainFileError(error, 'write to', folder);
  };
  const isNew = (await mkdir(folder, { recursive: true }).catch(refuse)) !== undefined;
  if (await hasDied(ownerFile)) {
    // Only one of several heirs can remove the owner's file.
    await rm(ownerFile)
      .then(() => rmdir(lockfilePath))
      .catch(() => undefined);
  }
  const release = await lockfile
    .lock(folder, { lockfilePath, stale: STALE_MS, update: TOUCH_MS, onCompromised })
    .catch(refuse);
  try {
    await writeFile(ownerFile, `${process.pid} ${hostname()}`).catch(refuse);
    return await work(lost.signal);
  } finally {
    if (!lost.signal.aborted) {
      await rm(ownerFile, { force: true }).catch(() => undefined);
      await release().catch(() => undefined);
      if (isNew) await rmdir(folder).catch(() => undefined);
    }
  }
}

/** Lets a run be resumed at once after a kill, without waiting for its lock to go stale. */
async function hasDied(ownerFile: string): Promise<boolean> {
  const [pid, host] = (await readFile(ownerFile, 'utf8').catch(() => '')).split(' ');
  if (host !== hostname()) return false;
  try {
    process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}
