/**
 * The studio's runs on disk. Each is a folder in `LIBRARY/.studio/runs` that `evoturtle evolve --resume` can open too,
 * with more files: what was asked for, the target as it came and as a PNG, and what the page shows.
 */
import { existsSync } from 'node:fs';
import { RUN_SETTINGS } from '../requests.js';
import { randomBytes } from 'node:crypto';
import { lstat, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { refuseLink } from '../../pools/journal.js';
import { checked } from '../../support/checked.js';
import { InputError, messageOf } from '../../support/errors.js';
import { readBytes, writeWhole } from '../../support/files.js';
import { refuseNewerFormat } from '../../support/format-version.js';
import { LIMITS } from '../../support/limits.js';
import { RUN_STYLES, type RunProgress, type RunRecord } from '../protocol.js';

/** Version 2 added a record's settings, and the original. */
const FORMAT_VERSION = 2;
const FOLDERS = ['.studio', 'runs'];
const FILES = {
  record: 'run.json',
  original: 'target.original',
  preview: 'target.png',
  progress: 'progress.json',
} as const;
const RUN_ID = /^[\da-f]{12}$/;
const RECORD = z.object({
  name: z.string(),
  created: z.string(),
  style: z.enum([...RUN_STYLES, 'map']),
  settings: RUN_SETTINGS.optional(),
});

/** An image file as it came, and a PNG of it for the page. */
export interface RunTarget {
  original: Uint8Array;
  preview: Uint8Array;
}

export class RunRecords {
  constructor(readonly library: string) {}

  /** The newest first. One that cannot be read is left out. */
  async list(): Promise<RunRecord[]> {
    const ids = await readdir(await this.pathOf()).catch((): string[] => []);
    const records = await Promise.all(ids.map((id) => this.read(id).catch((): RunRecord[] => [])));
    return records.flat().sort((a, b) => b.created.localeCompare(a.created));
  }

  async create(request: Omit<RunRecord, 'id' | 'created'>, target?: RunTarget): Promise<RunRecord> {
    const id = randomBytes(6).toString('hex');
    const record = { ...request, created: new Date().toISOString() };
    if (target) {
      await writeWhole(await this.folderOf(id, FILES.original), target.original);
      await writeWhole(await this.previewOf(id), target.preview);
    }
    // Checkpoints have no place in a library's git history.
    await writeWhole(await this.pathOf('.gitignore'), '*\n');
    await this.writeJson(id, FILES.record, record);
    return { id, ...record };
  }

  async read(id: string): Promise<RunRecord> {
    const stored = await this.readJson(id, FILES.record);
    if (!stored) throw new InputError(`there is no run ${id}`);
    return { id, ...checked(RECORD, stored, FILES.record) };
  }

  async remove(id: string): Promise<void> {
    await rm(await this.folderOf(id), { recursive: true, force: true, maxRetries: 3 });
  }

  async progressOf(id: string): Promise<RunProgress> {
    return { generation: 0, seconds: 0, curve: [], front: [], ...(await this.readJson(id, FILES.progress)) };
  }

  saveProgress(id: string, progress: RunProgress): Promise<void> {
    return this.writeJson(id, FILES.progress, progress);
  }

  /** The file that the search reads. A run of version 1 has only the PNG. */
  async targetOf(id: string): Promise<string> {
    const original = await this.folderOf(id, FILES.original);
    return existsSync(original) ? original : this.previewOf(id);
  }

  previewOf(id: string): Promise<string> {
    return this.folderOf(id, FILES.preview);
  }

  /** A run's folder, or a file in it. */
  private async folderOf(id: string, ...file: string[]): Promise<string> {
    if (!RUN_ID.test(id)) throw new InputError(`there is no run ${id}`);
    return this.pathOf(id, ...file);
  }

  /** A run's folder, for `evolve` to write in. */
  async folderWithoutLinks(id: string): Promise<string> {
    const folder = await this.folderOf(id);
    for (const file of await readdir(folder, { recursive: true })) await refuseLink(join(folder, file));
    return folder;
  }

  /** Refuses a link anywhere on the way: a library from someone else could point at any file. */
  private async pathOf(...parts: string[]): Promise<string> {
    let path = this.library;
    for (const part of [...FOLDERS, ...parts]) {
      path = join(path, part);
      await refuseLink(path);
    }
    return path;
  }

  private async writeJson(id: string, file: string, value: object): Promise<void> {
    await writeWhole(await this.folderOf(id, file), JSON.stringify({ formatVersion: FORMAT_VERSION, ...value }));
  }

  private async readJson(id: string, file: string): Promise<object | undefined> {
    const path = await this.folderOf(id, file);
    if (!(await lstat(path).catch(() => undefined))) return undefined;
    const text = (await readBytes(path, LIMITS.programBytes)).toString();
    let stored: { formatVersion: number };
    try {
      stored = { ...(JSON.parse(text) as typeof stored) };
    } catch (error) {
      throw new InputError(`${path} is damaged: ${messageOf(error)}`);
    }
    const { formatVersion, ...value } = stored;
    if (typeof formatVersion !== 'number') throw new InputError(`${path} is damaged: it has no format version`);
    refuseNewerFormat(path, formatVersion, FORMAT_VERSION);
    return value;
  }
}
