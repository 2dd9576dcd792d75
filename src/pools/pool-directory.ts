/** Where pools lie in a library's folder, and the lock under which they change. */
import { existsSync, realpathSync } from 'node:fs';
import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf, InputError } from '../support/errors.js';
import { takeLock } from '../support/file-lock.js';
import { explainFileError } from '../support/files.js';
import { freeName } from '../support/free-name.js';
import { renamePatiently } from '../support/held-files.js';
import { packagePath } from '../support/package.js';
import { isPoolFolder, writeFolder } from './folder.js';
import { refuseLink } from './journal.js';
import type { Contents } from './pool.js';

export const DEFAULT_LIBRARY = './populations';
const STARTERS: readonly string[] = ['mandalas', 'lattices', 'ribbons'];
const STARTER_LIBRARY = packagePath('populations');

const POOL_NAME = /^[\p{L}\p{N}_]([\p{L}\p{M}\p{N}_ .'’()+-]{0,62}[\p{L}\p{M}\p{N}_)+-])?$/u;
const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** A dead process's lock is taken over after `stale` milliseconds, and a live one is waited for for about a minute. */
const LOCKING = { stale: 10_000, retries: { retries: 600, minTimeout: 10, maxTimeout: 100, randomize: true } };

export interface PoolLocation {
  name: string;
  folder: string;
  starter: boolean;
}

export function isPoolName(name: string): boolean {
  return POOL_NAME.test(name) && !RESERVED_ON_WINDOWS.test(name);
}

export class PoolDirectory {
  constructor(readonly root: string) {}

  private pathOf(name: string): string {
    if (isPoolName(name)) return join(this.root, name);
    const rule = 'use up to 64 letters, digits, spaces, dots and hyphens, starting with a letter or a digit';
    throw new InputError(`${JSON.stringify(name)} cannot be a pool’s name: ${rule}`);
  }

  /** The library's own pool hides a starter of the same name, so that a new starter breaks nobody's library. */
  async find(name: string): Promise<PoolLocation | undefined> {
    const own = this.pathOf(name);
    await refuseLink(own);
    const shipped = join(STARTER_LIBRARY, name);
    const isShipped = STARTERS.includes(name.toLowerCase()) && isPoolFolder(shipped);
    if (!isPoolFolder(own)) return isShipped ? { name, folder: shipped, starter: true } : undefined;
    return { name, folder: own, starter: isShipped && realpathSync(own) === realpathSync(shipped) };
  }

  async get(name: string): Promise<PoolLocation> {
    const place = await this.find(name);
    if (place) return place;
    const names = (await this.all()).map((other) => other.name);
    throw new InputError(
      `there is no pool ${name} in ${this.root}${names.length > 0 ? ` (it has ${names.join(', ')})` : ''}`,
    );
  }

  async writable(name: string): Promise<PoolLocation> {
    const place = await this.get(name);
    if (!place.starter) return place;
    throw new InputError(
      `${name} is a starter pool, which never changes: copy it with \`pool create NAME --from ${name}\``,
    );
  }

  /** The library's own pools by name, and then the starters. */
  async all(): Promise<PoolLocation[]> {
    const found = await readdir(this.root, { withFileTypes: true }).catch((error: unknown) => {
      if (codeOf(error) === 'ENOENT') return [];
      throw explainFileError(error, 'read', this.root);
    });
    const own = found.filter((item) => item.isDirectory() && isPoolName(item.name)).map(({ name }) => name);
    const starters = STARTERS.filter((name) => !found.some((item) => item.name === name && item.isSymbolicLink()));
    const places = await Promise.all([...new Set([...own.sort(), ...starters])].map((name) => this.find(name)));
    return places.filter((place) => place !== undefined).sort((a, b) => Number(a.starter) - Number(b.starter));
  }

  /** Where a new pool may go. Names that differ only in case would be one folder on macOS and Windows. */
  async pathForNew(name: string, except?: string): Promise<string> {
    const path = this.pathOf(name);
    const names = existsSync(this.root) ? await readdir(this.root) : [];
    const clash = names.find((other) => other !== except && other.toLowerCase() === name.toLowerCase());
    if (clash !== undefined) throw new InputError(`${clash} is already in ${this.root}`);
    return path;
  }

  /** The pool appears whole, or not at all. The caller holds the lock, as for `discard`. */
  async put(name: string, contents: Contents): Promise<void> {
    const path = await this.pathForNew(name);
    const staging = join(this.root, '.draft');
    await rm(staging, { recursive: true, force: true });
    await writeFolder(staging, contents);
    await renamePatiently(staging, path);
  }

  /** Moves a pool to the trash, beside any earlier ones of its name, and gives its place there. */
  async discard({ name, folder }: PoolLocation): Promise<string> {
    const trash = join(this.root, '.trash');
    await refuseLink(trash);
    await mkdir(trash, { recursive: true });
    const place = join(
      trash,
      freeName(name, ' ', (other) => existsSync(join(trash, other))),
    );
    await renamePatiently(folder, place);
    return place;
  }

  /** Runs `work` while no other process or thread changes the library. It should take no longer than its files do. */
  async locked<T>(work: () => Promise<T>): Promise<T> {
    const lockfilePath = join(this.root, '.lock');
    try {
      await mkdir(this.root, { recursive: true });
      // The default would end the process, when all that can be done is to finish the change.
      const options = { ...LOCKING, lockfilePath, onCompromised: (): void => undefined };
      // Only a held lock is worth waiting for: a read-only disk should fail at once.
      const release = await takeLock(this.root, { ...options, retries: 0 }).catch((error: unknown) => {
        if (codeOf(error) === 'ELOCKED') return takeLock(this.root, options);
        throw error;
      });
      try {
        return await work();
      } finally {
        await release().catch(() => undefined);
      }
    } catch (error) {
      if (codeOf(error) === 'ELOCKED') throw new InputError(`another process keeps ${this.root} locked: try again`);
      throw explainFileError(error, 'change', this.root);
    }
  }
}
