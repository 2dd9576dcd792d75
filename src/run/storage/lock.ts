/** The lock that keeps two runs out of one folder. */
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, rmdir, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { codeOf, InputError } from '../../support/errors.js';
import { takeLock } from '../../support/file-lock.js';
import { explainFileError } from '../../support/files.js';
import { namesIn, removeFiles } from './folder.js';

/** A lock that has not been touched for this long is taken over, as when its owner was on another machine. */
const STALE_MS = 20_000;
const TOUCH_MS = 2000;
/** A run leaves an empty file before it takes the lock. Its process and host are in the name, which no kill can cut. */
const CLAIM = /^\.claim-[0-9a-f]{8}-(\d+)-(.*)$/;
const HOST = encodeURIComponent(hostname());

/**
 * Has the folder to itself while `work` runs, making it if need be, and taking it away again if it stays empty.
 * The signal is aborted if the lock is lost, as it can be by a process that was suspended.
 */
export async function withFolderLock<T>(folder: string, work: (lost: AbortSignal) => Promise<T>): Promise<T> {
  const lockfilePath = join(folder, '.lock');
  const claim = `.claim-${randomUUID().slice(0, 8)}-${process.pid}-${HOST}`;
  const lost = new AbortController();
  const onCompromised = (): void => lost.abort(new Error(`another run has taken over ${folder}`));
  const refuse = (error: unknown): never => {
    if (codeOf(error) === 'ELOCKED') throw new InputError(`${folder} is in use by another run: choose another --out`);
    throw explainFileError(error, 'write to', folder);
  };
  const ignore = (): undefined => undefined;
  const isNew = (await mkdir(folder, { recursive: true }).catch(refuse)) !== undefined;
  let release: (() => Promise<void>) | undefined;
  try {
    await writeFile(join(folder, claim), '').catch(refuse);
    const wasLocked = existsSync(lockfilePath);
    const otherClaims = (await namesIn(folder)).filter((name) => CLAIM.test(name) && name !== claim);
    // A killed run can be resumed at once, without waiting for its lock to go stale.
    if (wasLocked && otherClaims.length > 0 && otherClaims.every(hasDied)) await rmdir(lockfilePath).catch(ignore);
    release = await takeLock(folder, { lockfilePath, stale: STALE_MS, update: TOUCH_MS, onCompromised }).catch(refuse);
    await removeFiles(folder, otherClaims);
    return await work(lost.signal);
  } finally {
    if (!lost.signal.aborted) await release?.().catch(ignore);
    await removeFiles(folder, [claim]).catch(ignore);
    if (isNew) await rmdir(folder).catch(ignore);
  }
}

function hasDied(claim: string): boolean {
  const [, pid, host] = CLAIM.exec(claim) ?? [];
  if (host !== HOST) return false;
  try {
    process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}
