import { mkdir, readFile, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { codeOf, InputError } from './errors.js';
import { withCommas } from './text.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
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

/** Writes a file whole or not at all, and makes its folder if need be. */
export async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  const { default: writeAtomically } = await import('write-file-atomic');
  // The library's own write goes on as if all were well when a full disk takes only part of it.
  const fill = { tmpfileCreated: (temporary: string): Promise<void> => writeFile(temporary, content) };
  try {
    await mkdir(dirname(path), { recursive: true });
    const existing = await stat(path).catch(() => undefined);
    // Renaming over a device or a pipe, such as /dev/stdout, would replace it.
    await (existing && !existing.isFile() ? writeFile(path, content) : writeAtomically(path, '', fill));
  } catch (error) {
    throw explainFileError(error, 'write', path);
  }
}
