/** Turtles from whatever a user names on the command line, and winners into a pool. */
import { stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { InputError, type Warn } from '../errors.js';
import { readBytes } from '../files.js';
import { decodeTurtle } from '../formats/read.js';
import type { Turtle } from '../formats/turtle.js';
import { LIMITS } from '../limits.js';
import type { Addition } from './additions.js';
import { decodeBundle, isBundle } from './bundle.js';
import { isPoolFolder, readFolder } from './folder.js';
import { Library, type LibraryOptions } from './library.js';
import { MANIFEST } from './manifest.js';
import { DEFAULT_LIBRARY, isPoolName, Shelf } from './shelf.js';

export interface SourceOptions extends LibraryOptions {
  /** The library's folder. */
  library?: string;
}

export interface SourcedTurtle {
  turtle: Turtle;
  /** The word that the user gave. */
  source: string;
  /** The turtle's own file, or `BUNDLE#N` for the Nth of a bundle. */
  file: string;
  /** Whether the source is a whole pool, in which case the turtle has an id and a name. */
  pooled: boolean;
}

/** Each source is a program's file, a pool's bundle, a pool's folder or, if no such path exists, a pool's name. */
export async function readTurtles(sources: readonly string[], options: SourceOptions = {}): Promise<SourcedTurtle[]> {
  const turtles: SourcedTurtle[][] = [];
  for (const source of sources) {
    turtles.push(await readSource(source, options));
    if (turtles.at(-1)?.length === 0) throw new InputError(`the pool ${source} has no turtles`);
  }
  return turtles.flat();
}

async function readSource(
  source: string,
  { library = DEFAULT_LIBRARY, warn }: SourceOptions,
): Promise<SourcedTurtle[]> {
  const found = await stat(source).catch(() => undefined);
  const isFile = found !== undefined && !found.isDirectory();
  if (isPoolFolder(source)) return fromFolder(source, source, warn);
  if (isFile && basename(source) === MANIFEST) return fromFolder(dirname(source), source, warn);
  if (!isFile && isPoolName(source)) {
    const place = await new Shelf(library).find(source);
    if (place) return fromFolder(place.folder, source, warn);
    if (!found) throw new InputError(`cannot read ${source}: there is no such file, nor such a pool in ${library}`);
  }
  if (found?.isDirectory()) throw new InputError(`${source} is a folder, but not a pool: it has no ${MANIFEST}`);
  const bytes = await readBytes(source, LIMITS.programBytes);
  if (!isBundle(bytes, source)) {
    return [{ turtle: await decodeTurtle(bytes, source, { warn }), source, file: source, pooled: false }];
  }
  const { entries } = decodeBundle(bytes, source, warn);
  return entries.map(({ turtle }, index) => ({ turtle, source, file: `${source}#${index + 1}`, pooled: true }));
}

async function fromFolder(folder: string, source: string, warn?: Warn): Promise<SourcedTurtle[]> {
  const { entries, warnings } = await readFolder(folder);
  for (const warning of warnings) warn?.(warning);
  return entries.map(({ turtle, file = '' }) => ({ turtle, source, file: join(folder, file), pooled: true }));
}

/** Refuses a pool that `keepTurtles` could not write to, so that a long run need not find out at its end. */
export async function checkKeepable(name: string, { library = DEFAULT_LIBRARY }: SourceOptions = {}): Promise<void> {
  const shelf = new Shelf(library);
  await ((await shelf.find(name)) ? readFolder((await shelf.writable(name)).folder) : shelf.vacancy(name));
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
