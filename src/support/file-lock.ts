/** A lock between processes, by proper-lockfile, that also holds on disks with coarse file times. */
import fs from 'node:fs';
import type { LockOptions } from 'proper-lockfile';

/** FAT disks and some network shares round a file's time to this. */
const COARSEST_TIME_MS = 2000;

/**
 * The library takes a lock for lost unless its time is exactly the one that it last set. This file system hides the
 * disk's rounding from it. A real takeover still shows, since that happens only to a lock that is far older.
 */
function forgivingRounding(): object {
  let lastSet: Date | undefined;
  return {
    ...fs,
    utimes(path: string, accessed: Date, modified: Date, done: fs.NoParamCallback): void {
      fs.utimes(path, accessed, modified, (error) => {
        if (!error) lastSet = modified;
        done(error);
      });
    },
    stat(path: string, done: (error: Error | null, found?: { mtime: Date }) => void): void {
      fs.stat(path, (error, found) => {
        if (error || !lastSet) return done(error, found);
        const isOurs = Math.abs(found.mtime.getTime() - lastSet.getTime()) <= COARSEST_TIME_MS;
        done(null, isOurs ? { mtime: lastSet } : found);
      });
    },
  };
}

/** Resolves to the function that releases the lock. */
export async function takeLock(path: string, options: LockOptions): Promise<() => Promise<void>> {
  const { lock } = await import('proper-lockfile');
  return lock(path, { ...options, fs: forgivingRounding() });
}
