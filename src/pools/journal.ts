/**
 * A rollback journal, which makes a change to a pool's folder happen whole or not at all. Before any file is touched,
 * the way back is written as the pending patch, and the change counts once that is gone. After a crash, readers see
 * the folder through the pending patch, and the next writer applies it.
 */
import { lstat, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../support/errors.js';
import { readBytes, writeWhole } from '../support/files.js';
import { removePatiently } from '../support/held-files.js';
import { LIMITS } from '../support/limits.js';
import { FORMAT_VERSION, MANIFEST, MANIFEST_SCHEMA, parseStored, printStored, TURTLE_FILE } from './manifest.js';

/** The folder, inside a pool's, of the journal, the undo history and the earlier generations. */
export const HISTORY = '.history';
export const PENDING = join(HISTORY, 'pending.json');

export const FILES_SCHEMA = z.record(TURTLE_FILE, z.string().nullable());

export const PATCH_SCHEMA = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  /** What the change was, in a word. */
  label: z.string(),
  manifest: MANIFEST_SCHEMA,
  /** What each file that differs is to hold, or null if it is to go. */
  files: FILES_SCHEMA,
});

/** What takes a pool's folder from one state to another. */
export type Patch = z.output<typeof PATCH_SCHEMA>;

/** The files in a folder, without links. A folder that is missing has none. */
export async function filesIn(folder: string): Promise<string[]> {
  const found = await readdir(folder, { withFileTypes: true }).catch(() => []);
  return found.filter((item) => item.isFile()).map(({ name }) => name);
}

export async function readStored<Schema extends z.ZodType>(schema: Schema, path: string): Promise<z.output<Schema>> {
  return parseStored(schema, await readBytes(path, 2 * LIMITS.programBytes), path);
}

export async function pendingPatch(folder: string): Promise<Patch | undefined> {
  const path = join(folder, PENDING);
  return (await lstat(path).catch(() => undefined))?.isFile() ? readStored(PATCH_SCHEMA, path) : undefined;
}

/** Makes the pool's history folder ready to be written to. The caller holds the lock, as for all that follows. */
export async function openHistory(folder: string): Promise<string> {
  const history = join(folder, HISTORY);
  await refuseLink(history);
  if (!(await filesIn(history)).includes('.gitignore')) await writeInside(history, '.gitignore', '*\n');
  return history;
}

export async function setPending(folder: string, patch: Patch): Promise<void> {
  await openHistory(folder);
  await writeInside(folder, PENDING, JSON.stringify(patch));
}

export async function applyPending(folder: string): Promise<void> {
  const patch = await pendingPatch(folder);
  if (!patch) return;
  await applyPatch(folder, patch);
  await removePatiently(join(folder, PENDING));
}

export async function applyPatch(
  folder: string,
  { manifest, files }: Pick<Patch, 'manifest' | 'files'>,
): Promise<void> {
  await writeFiles(folder, files);
  await writeInside(folder, MANIFEST, printStored(manifest));
}

/** Writes files, and removes those that are null. */
export async function writeFiles(folder: string, files: Record<string, string | null>): Promise<void> {
  // Every write is waited for, even after one fails, so that none lands once the lock is gone.
  const results = await Promise.allSettled(
    Object.entries(files).map(([file, text], index) =>
      queued(index, () => (text === null ? removePatiently(join(folder, file)) : writeInside(folder, file, text))),
    ),
  );
  for (const result of results) if (result.status === 'rejected') throw result.reason;
}

/** Writes overlap, since each waits for the disk, but not so many that the system runs out of open files. */
const queues: Promise<unknown>[] = Array.from({ length: 16 }, () => Promise.resolve());

function queued(index: number, work: () => Promise<void>): Promise<void> {
  return (queues[index % queues.length] = queues[index % queues.length].then(work, work));
}

export async function writeInside(folder: string, file: string, text: string): Promise<void> {
  await refuseLink(join(folder, file));
  await writeWhole(join(folder, file), text);
}

/** A pool may come from anyone, and a link in it could lead anywhere. */
export async function refuseLink(path: string): Promise<void> {
  const found = await lstat(path).catch(() => undefined);
  if (found?.isSymbolicLink()) throw new InputError(`${path} is a link, which is not followed inside a library`);
}
