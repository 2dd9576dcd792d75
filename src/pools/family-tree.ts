/** A turtle's ancestors, by a breadth-first search through the pools of a library and their past. */
import { InputError } from '../support/errors.js';
import type { Library } from './library.js';
import { splitGeneration, type TurtleFinder } from './past.js';
import { findEntry, type NamedTurtle } from './pool.js';

/** The tree can double with each generation, so it is cut here unless more is asked for. */
export const USUAL_TREE_DEPTH = 8;

export interface Relative {
  id: string;
  /** 0 for the turtle itself, 1 for its parents, and so on, by the shortest line of descent. */
  depth: number;
  parents: string[];
  /** Missing, like the pool, if the library no longer keeps it. */
  turtle?: NamedTurtle;
  pool?: string;
  /** The first kept generation of that pool that holds it. */
  generation?: number;
}

/** The turtle and then each of its ancestors once, nearest first. `source` is a pool's name, or `NAME@GENERATION`. */
export async function familyTree(
  library: Library,
  source: string,
  word: string,
  depth: number = USUAL_TREE_DEPTH,
): Promise<Relative[]> {
  const { name, generation } = splitGeneration(source);
  const home = await library.finder(name);
  let others: Promise<[string, TurtleFinder][]> | undefined;
  const locate = async (id: string): Promise<Partial<Relative>> => {
    const own = await home.find(id);
    if (own) return { ...own, pool: name };
    for (const [pool, finder] of await (others ??= otherFinders(library, name))) {
      const found = await finder.find(id).catch(skipDamaged);
      if (found) return { ...found, pool };
    }
    return {};
  };

  const pool = await (generation === undefined ? library.open(name) : library.generation(name, generation));
  const rootId = (await home.find(word))?.turtle.id ?? findEntry(pool, word).turtle.id;
  const depths = new Map([[rootId, 0]]);
  const relatives: Relative[] = [];
  // A map's iterator goes on to entries that are added meanwhile, so it is the search's queue.
  for (const [id, level] of depths) {
    const found = await locate(id);
    const parents = [...new Set(found.turtle?.parents)];
    relatives.push({ ...found, id, depth: level, parents });
    if (level < depth) for (const parent of parents) if (!depths.has(parent)) depths.set(parent, level + 1);
  }
  return relatives;
}

async function otherFinders(library: Library, home: string): Promise<[string, TurtleFinder][]> {
  const finders: [string, TurtleFinder][] = [];
  for (const name of await library.names()) {
    const finder = name === home ? undefined : await library.finder(name).catch(skipDamaged);
    if (finder) finders.push([name, finder]);
  }
  return finders;
}

/** Damage in another pool should not hide this turtle's family. `pool list` names it. */
function skipDamaged(error: unknown): undefined {
  if (error instanceof InputError) return undefined;
  throw error;
}
