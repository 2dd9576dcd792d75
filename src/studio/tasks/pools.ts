/** The tasks on whole pools. */
import { createHash } from 'node:crypto';
import type { z } from 'zod';
import { revisionOf } from '../../pools/folder.js';
import { Library } from '../../pools/library.js';
import { PoolDirectory } from '../../pools/pool-directory.js';
import type { HistoryMove, LibraryView, PoolView } from '../protocol.js';
import type { NEW_POOL, POOL_CHANGE } from '../requests.js';
import { freePoolName, ignoreInputError, poolViewOf, turtleOf } from './conversions.js';

const COVER_TURTLES = 3;

/** A text that changes whenever any pool does. */
export async function revision(folder: string): Promise<string> {
  const hash = createHash('sha256');
  try {
    for (const place of await new PoolDirectory(folder).all())
      hash.update(`${place.name} ${revisionOf(place.folder)}\n`);
  } catch (error) {
    // A pool was taken away just now, or cannot be read. The list says which.
    ignoreInputError(error);
  }
  return hash.digest('hex');
}

export async function listPools(folder: string): Promise<LibraryView> {
  const allWarnings: string[] = [];
  const pools = await new Library(folder, { warn: (warning) => allWarnings.push(warning) }).list();
  // A pool's own view shows those about its turtles.
  const warnings = allWarnings.filter((warning) => !pools.some((pool) => pool.warnings.includes(warning)));
  return { pools: pools.map((pool) => poolViewOf(pool, COVER_TURTLES)), warnings };
}

export async function openPool(folder: string, name: string): Promise<PoolView> {
  return poolViewOf(await new Library(folder).open(name));
}

export async function createPool(folder: string, request: z.output<typeof NEW_POOL>): Promise<PoolView> {
  const library = new Library(folder);
  const {
    population,
    from,
    ancestor,
    name = await freePoolName(library, population ? 'Garden' : 'Favourites'),
  } = request;
  const turtles = from === undefined ? [] : (await library.open(from)).entries.map(({ turtle }) => turtle);
  const own = ancestor ? [await turtleOf(folder, ancestor)] : [];
  return poolViewOf(await library.create(name, { turtles: [...own, ...turtles], population }));
}

export async function changePool(
  folder: string,
  name: string,
  change: z.output<typeof POOL_CHANGE>,
): Promise<PoolView> {
  const library = new Library(folder);
  const { name: newName = name, ...tuning } = change;
  const tuned = Object.keys(tuning).length > 0 ? await library.tune(name, tuning) : await library.open(name);
  return poolViewOf(newName === name ? tuned : await library.rename(name, newName));
}

export async function deletePool(folder: string, name: string): Promise<{ trash: string }> {
  return { trash: await new Library(folder).delete(name) };
}

export async function undo(folder: string, name: string): Promise<PoolView> {
  return poolViewOf((await new Library(folder).undo(name)).pool);
}

export async function undoLast(folder: string, name: string): Promise<HistoryMove> {
  const { pool, undone } = await new Library(folder).undoLast(name);
  return { ...poolViewOf(pool), change: undone };
}

export async function redo(folder: string, name: string): Promise<HistoryMove> {
  const { pool, redone } = await new Library(folder).redo(name);
  return { ...poolViewOf(pool), change: redone };
}

export function listGenerations(folder: string, name: string): Promise<number[]> {
  return new Library(folder).generations(name);
}

export async function openGeneration(folder: string, name: string, number: number): Promise<PoolView> {
  return poolViewOf(await new Library(folder).generation(name, number));
}
