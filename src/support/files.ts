/** Reading and writing files, with errors in plain words. */
import { randomInt } from 'node:crypto';
import { mkdir, open, readFile, realpath, stat, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { codeOf, InputError } from './errors.js';
import { removePatiently, renamePatiently } from './held-files.js';
import { readStandardInput, STANDARD_STREAM, writeStandardOutput } from './standard-streams.js';
import { withCommas } from './text.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program is using it',
  EIO: 'the disk reports an error',
  EROFS: 'the disk is read-only',
  EISDIR: 'it is a folder, not a file',
  ENOTDIR: 'part of the path is a file, not a folder',
  EEXIST: 'part of the path is a file, not a folder',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its links form a loop',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the disk allows',
};

/** Puts a file system's refusal into plain words. Any other error is returned as it is. */
export function explainFileError(error: unknown, action: string, path: string): unknown {
  const cause = CAUSES[codeOf(error) ?? ''];
  return cause ? new InputError(`cannot ${action} ${path}: ${cause}`, { cause: error }) : error;
}

export async function readBytes(path: string, maxBytes: number): Promise<Buffer> {
  if (path === STANDARD_STREAM) return readStandardInput(maxBytes);
  try {
    const { size } = await stat(path);
    if (size > maxBytes) {
      throw new InputError(`${path} has ${withCommas(size)} bytes; the limit on file size is ${withCommas(maxBytes)}`);
    }
    return await readFile(path);
  } catch (error) {
    throw explainFileError(error, 'read', path);
  }
}

/** The last write to each path that is under way, so that writes land in the order in which they were asked for. */
const writes = new Map<string, Promise<void>>();

/** Writes a file whole or not at all, and makes its folder if need be. */
export async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  if (path === STANDARD_STREAM) return writeStandardOutput(content);
  const key = resolve(path);
  const write = (): Promise<void> => replace(path, content);
  const writing = writes.get(key)?.then(write, write) ?? write();
  writes.set(key, writing);
  try {
    await writing;
  } catch (error) {
    throw explainFileError(error, 'write', path);
  } finally {
    if (writes.get(key) === writing) writes.delete(key);
  }
}

/** Fills a file beside the old one and renames it. The packages that do this cannot try the rename again. */
async function replace(path: string, content: string | Uint8Array): Promise<void> {
  const ignore = (): undefined => undefined;
  await mkdir(dirname(path), { recursive: true });
  const existing = await stat(path).catch(ignore);
  // Renaming over a device or a pipe, such as /dev/stdout, would replace it.
  if (existing && !existing.isFile()) return writeFile(path, content);
  const real = existing ? await realpath(path) : path;
  const temporary = `${real}.${randomInt(1e9, 1e10)}`;
  const file = await open(temporary, 'wx', existing?.mode);
  try {
    try {
      await file.writeFile(content);
      // Not every disk has owners and modes, and not every user may set them.
      if (existing) await file.chown(existing.uid, existing.gid).catch(ignore);
      if (existing) await file.chmod(existing.mode).catch(ignore);
      await file.sync();
    } finally {
      await file.close();
    }
    await renamePatiently(temporary, real);
  } catch (error) {
    await removePatiently(temporary).catch(ignore);
    throw error;
  }
}
