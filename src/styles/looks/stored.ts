/** What a checkpoint holds of a search for looks. */
import { z } from 'zod';
import { ISLANDS_SCHEMA, islandsFromVersion1, STATISTICS_SCHEMA, type Version1Island } from '../stored-islands.js';
import { type StoredShape, typedArray } from '../stored-shape.js';

export const storedShape: StoredShape = {
  problem: z.object({ ancestors: z.array(typedArray(Uint16Array)) }),
  state: z.object({ islands: ISLANDS_SCHEMA, statistics: STATISTICS_SCHEMA }),
  fromVersion1: ({ problem, state }) => ({ problem, state: islandsFromVersion1(state as Version1Island[]) }),
};
