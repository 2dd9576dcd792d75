/**
 * The tasks that breed. A generation follows from its population and marks alone, so it is worked out while the
 * user is still looking, and asking for it then costs only the saving.
 */
import { isDeepStrictEqual } from 'node:util';
import { nextGeneration, type Population } from '../../pools/breeding.js';
import { Library } from '../../pools/library.js';
import type { PoolView } from '../protocol.js';
import { poolViewOf } from './conversions.js';

let precomputed: { parents: Population; children: Population } | undefined;

function next(parents: Population): Population {
  if (!precomputed || !isDeepStrictEqual(precomputed.parents, parents)) {
    precomputed = { parents, children: nextGeneration(parents) };
  }
  return precomputed.children;
}

export async function precomputeGeneration(folder: string, name: string): Promise<void> {
  const { breeding, entries } = await new Library(folder).open(name);
  if (breeding) next({ breeding, entries });
}

export async function breed(folder: string, name: string): Promise<PoolView> {
  return poolViewOf(await new Library(folder).breed(name, { next }));
}
