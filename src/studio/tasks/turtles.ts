/** The tasks on the turtles in a pool. */
import { isDeepStrictEqual } from 'node:util';
import type { z } from 'zod';
import { familyTree } from '../../pools/family-tree.js';
import { versionOf } from '../../pools/identity.js';
import { Library } from '../../pools/library.js';
import { findEntry } from '../../pools/pool.js';
import type { PoolView, Relative, TurtlePage } from '../protocol.js';
import type { TURTLE_CHANGE } from '../requests.js';
import { viewOf } from '../turtle-view.js';
import { poolViewOf, programOf, recallTurtle } from './conversions.js';

/** A run from a pool has all of that pool for parents. */
const MOST_PARENTS = 6;

export async function openTurtle(folder: string, name: string, id: string): Promise<TurtlePage> {
  const library = new Library(folder);
  const { entries, starter, breeding } = await library.open(name);
  const members = entries.map(({ turtle }) => turtle);
  const at = members.findIndex((member) => member.id === id);
  const turtle = at >= 0 ? members[at] : await recallTurtle(library, name, id);
  return {
    turtle: viewOf(turtle),
    version: versionOf(turtle),
    isWritable: at >= 0 && !starter,
    isInPopulation: breeding !== undefined,
    parents: (await family(folder, name, id, 1)).slice(1, 1 + MOST_PARENTS),
    ...(at >= 0 ? { previous: members[at - 1]?.id, next: members[at + 1]?.id } : {}),
  };
}

/** The turtle, and then its ancestors. */
export async function family(folder: string, name: string, id: string, depth?: number): Promise<Relative[]> {
  const relatives = await familyTree(new Library(folder), name, id, depth);
  return relatives.map(({ id, parents, pool, generation, turtle }) => ({
    id,
    parents,
    pool,
    generation,
    turtle: turtle && viewOf(turtle),
  }));
}

export async function changeTurtle(
  folder: string,
  name: string,
  id: string,
  { code, name: title, canvas, baseVersion, ...marks }: z.output<typeof TURTLE_CHANGE>,
): Promise<PoolView> {
  const library = new Library(folder);
  if (code !== undefined || title !== undefined || canvas !== undefined) {
    const { turtle } = findEntry(await library.open(name), id);
    // What is as it was is left out, so that a turtle that is only renamed keeps its score.
    const ifNew = <T>(given: T, old: T): T | undefined => (isDeepStrictEqual(given, old) ? undefined : given);
    const program = code === undefined ? undefined : ifNew(programOf(code), turtle.program);
    await library.update(name, id, { program, name: title, canvas: ifNew(canvas, turtle.canvas) }, baseVersion);
  }
  return poolViewOf(await (Object.keys(marks).length > 0 ? library.mark(name, [id], marks) : library.open(name)));
}

export async function removeTurtle(folder: string, name: string, id: string): Promise<PoolView> {
  return poolViewOf(await new Library(folder).remove(name, [id]));
}
