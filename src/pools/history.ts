/**
 * A pool's undo history, which is also its journal. Before a change touches a file, the way back is written as the
 * pending patch; the change counts once that patch is renamed into the history. After a crash, readers look through
 * the pending patch and the next writer rolls it back.
 */
import { lstat, readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../support/errors.js';
import { readBytes, writeWhole } from '../support/files.js';
import { LIMITS } from '../support/limits.js';
import {
  FORMAT_VERSION,
  MANIFEST,
  type Manifest,
  MANIFEST_SCHEMA,
  parseStored,
  printStored,
  TURTLE_FILE,
} from './manifest.js';

export const HISTORY = '.history';
export const MOST_UNDOS = 30;
const PENDING = 'pending.json';

const PATCH_SCHEMA = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  /** What the change was, in a few words. */
  label: z.string(),
  manifest: MANIFEST_SCHEMA,
  /** What each file that the change touched held before it, or null if it was not there. */
  files: z.record(TURTLE_FILE, z.string().nullable()),
});

export type Patch = z.output<typeof PATCH_SCHEMA>;

export class History {
  private readonly path: string;

  constructor(private readonly folder: string) {
    this.path = join(folder, HISTORY);
  }

  private async names(): Promise<string[]> {
    const found = await readdir(this.path, { withFileTypes: true }).catch(() => []);
    return found.filter((item) => item.isFile()).map(({ name }) => name);
  }

  /** The patches' numbers, latest first. */
  async numbers(): Promise<number[]> {
    const patches = (await this.names()).filter((name) => /^[1-9]\d*\.json$/.test(name));
    return patches.map((name) => parseInt(name)).sort((a, b) => b - a);
  }

  async patch(number: number): Promise<Patch> {
    return this.read(`${number}.json`);
  }

  async pending(): Promise<Patch | undefined> {
    return (await this.names()).includes(PENDING) ? this.read(PENDING) : undefined;
  }

  private async read(name: string): Promise<Patch> {
    const path = join(this.path, name);
    return parseStored(PATCH_SCHEMA, await readBytes(path, 2 * LIMITS.programBytes), path);
  }

  /** Makes a change whole or not at all. The caller holds the lock. */
  async commit(back: Patch, manifest: Manifest, files: Patch['files']): Promise<void> {
    await this.begin(back);
    await applyFiles(this.folder, manifest, files);
    const numbers = await this.numbers();
    await rename(join(this.path, PENDING), join(this.path, `${(numbers.at(0) ?? 0) + 1}.json`));
    for (const number of numbers.slice(MOST_UNDOS - 1)) await rm(join(this.path, `${number}.json`));
  }

  /** Takes a patch back, by making it the pending one. */
  async revert(number: number, patch: Patch): Promise<void> {
    await this.begin(patch);
    await rm(join(this.path, `${number}.json`));
    await this.rollBack();
  }

  async rollBack(): Promise<void> {
    const patch = await this.pending();
    if (!patch) return;
    await applyFiles(this.folder, patch.manifest, patch.files);
    await rm(join(this.path, PENDING));
  }

  private async begin(patch: Patch): Promise<void> {
    await refuseLink(this.path);
    if (!(await this.names()).includes('.gitignore')) await writeInside(this.path, '.gitignore', '*\n');
    await writeInside(this.path, PENDING, JSON.stringify(patch));
  }
}

/** Writes files, or removes those that are null, and then the manifest. */
export async function applyFiles(folder: string, manifest: Manifest, files: Patch['files']): Promise<void> {
  // Every write is waited for, even after one fails, so that none lands once the lock is gone.
  const results = await Promise.allSettled(
    Object.entries(files).map(([file, text], index) =>
      queued(index, () => (text === null ? rm(join(folder, file), { force: true }) : writeInside(folder, file, text))),
    ),
  );
  for (const result of results) if (result.status === 'rejected') throw result.reason;
  await writeInside(folder, MANIFEST, printStored(manifest));
}

/** Writes overlap, since each waits for the disk, but not so many that the system runs out of open files. */
const lanes: Promise<unknown>[] = Array.from({ length: 16 }, () => Promise.resolve());

function queued(index: number, work: () => Promise<void>): Promise<void> {
  return (lanes[index % lanes.length] = lanes[index % lanes.length].then(work, work));
}

async function writeInside(folder: string, file: string, text: string): Promise<void> {
  await refuseLink(join(folder, file));
  await writeWhole(join(folder, file), text);
}

/** A pool may come from anyone, and a link in it could lead anywhere. */
export async function refuseLink(path: string): Promise<void> {
  const found = await lstat(path).catch(() => undefined);
  if (found?.isSymbolicLink()) throw new InputError(`${path} is a link, which is not followed inside a library`);
}
