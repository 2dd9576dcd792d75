/** How islands and their statistics are stored in a checkpoint, for the styles that have them. */
import { z } from 'zod';
import type { SizeCost } from '../gp/individual.js';
import type { Island } from '../gp/island.js';
import { type PackedIndividuals, unpackIndividuals } from '../gp/packed-individuals.js';
import { addObservations, NO_STATISTICS, type Statistics, StatisticsRecorder } from '../gp/statistics.js';
import { TREES } from '../gp/tree-algorithm.js';
import type { RandomState } from '../support/random.js';
import { ERROR_SCHEMA, typedArray } from './stored-shape.js';

const count = z.number().int().min(0);

export const INDIVIDUALS_SCHEMA = z.object({
  nodes: typedArray(Uint16Array),
  ends: typedArray(Uint32Array),
  errors: typedArray(Float64Array),
  births: typedArray(Float64Array),
  operators: z.array(z.string()),
  uses: typedArray(Uint32Array),
});

const RANDOM_SCHEMA = z.object({ c: z.number(), s0: z.number(), s1: z.number(), s2: z.number() });

export const ISLANDS_SCHEMA = z
  .array(z.object({ generation: count, random: RANDOM_SCHEMA, population: INDIVIDUALS_SCHEMA }))
  .min(1);

export const GENERATION_SCHEMA = z.object({
  generation: count,
  evaluations: count,
  bestError: ERROR_SCHEMA,
  medianError: ERROR_SCHEMA,
  meanNodes: z.number(),
  distinct: count,
});

export const STATISTICS_SCHEMA = z.object({
  recent: z.array(GENERATION_SCHEMA),
  operators: z.record(z.string(), z.object({ tried: count, improved: count })),
});

export type Version1Individuals = Pick<PackedIndividuals, 'nodes' | 'ends' | 'errors'>;

export interface Version1Island {
  generation: number;
  evaluations: number;
  random: RandomState;
  members: Version1Individuals;
}

/** Version 1 kept no lineage. `included` is a cost of size that its errors held. */
export function individualsFromVersion1(
  { nodes, ends, errors }: Version1Individuals,
  included: SizeCost = () => 0,
): PackedIndividuals {
  return {
    nodes,
    ends,
    errors: errors.map((error, at) => error - included(ends[at] - (ends[at - 1] ?? 0))),
    births: new Float64Array(ends.length),
    operators: ['unrecorded'],
    uses: new Uint32Array(ends.length).fill(1),
  };
}

/** Version 1 kept no statistics either, so they begin with the generation that it had reached. */
export function islandsFromVersion1(
  stored: readonly Version1Island[],
  included?: SizeCost,
): { islands: Island[]; statistics: Statistics } {
  const islands = stored.map(({ generation, random, members }) => ({
    generation,
    random,
    population: individualsFromVersion1(members, included),
  }));
  const { generation } = islands[0];
  if (generation === 0) return { islands, statistics: NO_STATISTICS };
  const recorder = new StatisticsRecorder(TREES, () => 0);
  for (const { population } of islands) recorder.observe(unpackIndividuals(population), [], generation);
  const [row] = addObservations(NO_STATISTICS, [recorder.take()]).recent;
  const evaluations = stored.reduce((sum, island) => sum + island.evaluations, 0);
  return { islands, statistics: { recent: [{ ...row, evaluations }], operators: {} } };
}
