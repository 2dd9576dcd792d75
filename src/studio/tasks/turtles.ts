/** The tasks on the turtles in a pool. */
import { isDeepStrictEqual } from 'node:util';
import type { z } from 'zod';
import { Library } from '../../pools/library.js';
import { findEntry } from '../../pools/pool.js';
import { InputError } from '../../support/errors.js';
import type { PoolView, TurtlePage } from '../protocol.js';
import type { TURTLE_CHANGE } from '../requests.js';
import { viewOf } from '../turtle-view.js';
import { poolViewOf, programOf } from './conversions.js';

/** A run from a pool has all of that pool for parents. */
const MOST_PARENTS = 6;

export async function openTurtle(folder: string, name: string, id: string): Promise<TurtlePage> {
  const library = new Library(folder);
  const { entries, starter } = await library.open(name);
  const members = entries.map(({ turtle }) => turtle);
  const at = members.findIndex((member) => member.id === id);
  const turtle = at >= 0 ? members[at] : await library.recall(name, id);
  if (!turtle) throw new InputError(`${name} has no turtle ${id}`);
  const parents = await findParents(library, name, turtle.parents?.slice(0, MOST_PARENTS) ?? []);
  const neighbours = at >= 0 ? { previous: members[at - 1]?.id, next: members[at + 1]?.id } : {};
  return { turtle: viewOf(turtle), isWritable: at >= 0 && !starter, parents, ...neighbours };
}

/** A kept turtle's parents are elsewhere: in another pool, or in the history of the population that it came from. */
async function findParents(library: Library, home: string, ids: string[]): Promise<TurtlePage['parents']> {
  const parents: TurtlePage['parents'] = [...new Set(ids)].map((id) => ({ id }));
  const missing = (): TurtlePage['parents'] => parents.filter(({ turtle }) => !turtle);
  const search = async (pool: string): Promise<void> => {
    for (const parent of missing()) {
      const found = await library.recall(pool, parent.id);
      if (found) Object.assign(parent, { pool, turtle: viewOf(found) });
    }
  };
  await search(home);
  for (const { name, breeding, entries } of missing().length > 0 ? await library.list() : []) {
    if (name !== home && (breeding || entries.some(({ turtle }) => ids.includes(turtle.id)))) await search(name);
  }
  return parents;
}

export async function changeTurtle(
  folder: string,
  name: string,
  id: string,
  { code, name: title, canvas, ...marks }: z.output<typeof TURTLE_CHANGE>,
): Promise<PoolView> {
  const library = new Library(folder);
  if (code !== undefined || title !== undefined || canvas !== undefined) {
    const { turtle } = findEntry(await library.open(name), id);
    // What is as it was is left out, so that a turtle that is only renamed keeps its score.
    const ifNew = <T>(given: T, old: T): T | undefined => (isDeepStrictEqual(given, old) ? undefined : given);
    const program = code === undefined ? undefined : ifNew(programOf(code), turtle.program);
    await library.update(name, id, { program, name: title, canvas: ifNew(canvas, turtle.canvas) });
  }
  return poolViewOf(await (Object.keys(marks).length > 0 ? library.mark(name, [id], marks) : library.open(name)));
}

export async function removeTurtle(folder: string, name: string, id: string): Promise<PoolView> {
  return poolViewOf(await new Library(folder).remove(name, [id]));
}
