/** One population of the island model, and the job that evolves it for a few generations. */
import { Random, type RandomState } from '../support/random.js';
import { type Algorithm, evolvePopulation } from './generation-loop.js';
import type { SizeCost } from './individual.js';
import { type PackedIndividuals, packIndividuals, unpackIndividuals } from './packed-individuals.js';
import { type Observations, StatisticsRecorder } from './statistics.js';

export interface Island {
  generation: number;
  random: RandomState;
  /** Best first. */
  population: PackedIndividuals;
}

export interface IslandJob {
  island: Island;
  /** Which of the islands it is. */
  index: number;
  until: number;
}

export interface IslandResult {
  island: Island;
  observations: Observations;
}

export async function evolveIsland(
  { island, until }: IslandJob,
  algorithm: Algorithm,
  sizeCost: SizeCost,
): Promise<IslandResult> {
  const random = new Random(island.random);
  const recorder = new StatisticsRecorder(algorithm.representation, sizeCost);
  const observe: Algorithm['observe'] = (...seen) => {
    recorder.observe(...seen);
    algorithm.observe?.(...seen);
  };
  const generations = { from: island.generation, until };
  const start = unpackIndividuals(island.population);
  const population = packIndividuals(await evolvePopulation(start, { ...algorithm, observe }, random, generations));
  return { island: { generation: until, random: random.save(), population }, observations: recorder.take() };
}
