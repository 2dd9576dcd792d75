/**
 * The tasks that breed. A generation follows from its population and marks alone, so it is worked out while the
 * user is still looking, and asking for it then costs only the saving.
 */
import { isDeepStrictEqual } from 'node:util';
import { nextGeneration, type NextOptions, type Population } from '../../pools/breeding.js';
import { Library } from '../../pools/library.js';
import type { BreedRequest, PoolView } from '../protocol.js';
import { poolViewOf, recallTurtle } from './conversions.js';

let precomputed: { inputs: unknown; children: Promise<Population> } | undefined;
/** The next breeding most likely holds what the last one did. */
let lastHold: BreedRequest['hold'];

function next(parents: Population, options: NextOptions = {}): Promise<Population> {
  const inputs = [parents, options.hold, options.from];
  if (!precomputed || !isDeepStrictEqual(precomputed.inputs, inputs)) {
    precomputed = { inputs, children: nextGeneration(parents, options) };
  }
  return precomputed.children;
}

export async function precomputeGeneration(folder: string, name: string): Promise<void> {
  const { breeding, entries } = await new Library(folder).open(name);
  if (breeding) await next({ breeding, entries }, { hold: lastHold });
}

export async function breed(folder: string, name: string, { hold, from: ids }: BreedRequest = {}): Promise<PoolView> {
  const library = new Library(folder);
  const from = ids && (await Promise.all(ids.map((id) => recallTurtle(library, name, id))));
  lastHold = hold;
  return poolViewOf(await library.breed(name, { next, hold, from }));
}
