/** Turtles from whatever a user names on the command line, and winners into a pool. */
import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { readTurtle } from '../formats/read.js';
import type { Turtle } from '../formats/turtle.js';
import { InputError } from '../support/errors.js';
import { readBytes } from '../support/files.js';
import { LIMITS } from '../support/limits.js';
import { STANDARD_STREAM } from '../support/standard-streams.js';
import type { Addition } from './additions.js';
import { decodeBundle, isBundle } from './bundle.js';
import { isPoolFolder, readFolder } from './folder.js';
import { Library, type LibraryOptions } from './library.js';
import { MANIFEST } from './manifest.js';
import { readGeneration, splitGeneration } from './past.js';
import { DEFAULT_LIBRARY, isPoolName, PoolDirectory } from './pool-directory.js';
import { type Entry, findEntry } from './pool.js';

export interface SourceOptions extends LibraryOptions {
  /** The library's folder. */
  library?: string;
}

export interface SourcedTurtle {
  turtle: Turtle;
  /** The word that the user gave. */
  source: string;
  /** The turtle's own file, or `BUNDLE:N` for the Nth of a bundle. */
  file: string;
  /** Whether the source is a whole pool, in which case the turtle has an id and a name. */
  pooled: boolean;
}

/**
 * Each source is a program's file, a pool's bundle, a pool's folder or, if no such path exists, a pool's name. A pool
 * may be followed by an earlier generation and a choice of its turtles, as in `garden:3,7` or `garden@2:liked`.
 */
export async function readTurtles(sources: readonly string[], options: SourceOptions = {}): Promise<SourcedTurtle[]> {
  const turtles: SourcedTurtle[][] = [];
  for (const source of sources) turtles.push(await readSource(source, options));
  return turtles.flat();
}

async function readSource(source: string, options: SourceOptions): Promise<SourcedTurtle[]> {
  const [, name = source, choice] = (existsSync(source) ? undefined : /^(.+):([^:/\\]+)$/.exec(source)) ?? [];
  const entries = await readPool(name, options);
  if (!entries)
    return [{ turtle: await readTurtle(source, { warn: options.warn }), source, file: source, pooled: false }];
  const chosen = choice === undefined ? entries : choice.split(',').flatMap((word) => choose(name, entries, word));
  if (chosen.length === 0) throw new InputError(`the pool ${name} has no ${choice ? `${choice} ` : ''}turtles`);
  return chosen.map(({ turtle, file = source }) => ({ turtle, source, file, pooled: true }));
}

function choose(name: string, entries: Entry[], word: string): Entry[] {
  if (word === 'liked') return entries.filter(({ mark }) => mark === 'liked');
  if (word === 'immortal') return entries.filter(({ immortal }) => immortal);
  return [findEntry({ name, entries }, word)];
}

/** A pool's turtles, each with its whole path, or nothing if the source is a single program. */
async function readPool(
  source: string,
  { library = DEFAULT_LIBRARY, warn }: SourceOptions,
): Promise<Entry[] | undefined> {
  const { name, generation } = existsSync(source) ? { name: source, generation: undefined } : splitGeneration(source);
  const folder = await folderOf(name, library);
  if (folder !== undefined && generation !== undefined) {
    const { entries } = await readGeneration(name, await readFolder(folder), generation, warn);
    return entries.map((entry, at) => ({ ...entry, file: `${source}:${at + 1}` }));
  }
  if (folder !== undefined) {
    const { entries, warnings } = await readFolder(folder);
    for (const warning of warnings) warn?.(warning);
    return entries.map((entry) => ({ ...entry, file: join(folder, entry.file ?? '') }));
  }
  // A named pipe can be read only once, so it is taken to hold a program.
  if (source !== STANDARD_STREAM && !(await stat(source).catch(() => undefined))?.isFile()) return undefined;
  const bytes = await readBytes(source, LIMITS.programBytes);
  if (!isBundle(bytes, source)) return undefined;
  return decodeBundle(bytes, source, warn).entries.map((entry, at) => ({ ...entry, file: `${source}:${at + 1}` }));
}

async function folderOf(source: string, library: string): Promise<string | undefined> {
  if (source !== '' && isPoolFolder(source)) return source;
  const found = await stat(source).catch(() => undefined);
  if (found && !found.isDirectory()) return basename(source) === MANIFEST ? dirname(source) : undefined;
  const place = isPoolName(source) ? await new PoolDirectory(library).find(source) : undefined;
  if (place) return place.folder;
  if (found) throw new InputError(`${source} is a folder, but not a pool: it has no ${MANIFEST}`);
  if (isPoolName(source))
    throw new InputError(`cannot read ${source}: there is no such file, nor such a pool in ${library}`);
  return undefined;
}

/** Refuses a pool that `keepTurtles` could not write to, so that a long run need not find out at its end. */
export async function checkKeepable(name: string, { library = DEFAULT_LIBRARY }: SourceOptions = {}): Promise<void> {
  const directory = new PoolDirectory(library);
  await ((await directory.find(name))
    ? readFolder((await directory.writable(name)).folder)
    : directory.pathForNew(name));
}

/** Adds turtles to a pool, which is made as a gene pool if it is not there. */
export async function keepTurtles(
  name: string,
  turtles: readonly Turtle[],
  options: SourceOptions = {},
): Promise<Addition[]> {
  const library = new Library(options.library, options);
  if (!(await library.has(name))) {
    await library.create(name).catch(async (error: unknown) => {
      // Another process may have made it first.
      if (!(await library.has(name))) throw error;
    });
  }
  return (await library.add(name, turtles)).additions;
}
