/** The island model: populations that evolve apart, and now and then send their best round a ring. */
import { Random } from '../support/random.js';
import { type Individual, rank, type SizeCost } from './individual.js';
import type { Island, IslandJob } from './island.js';
import { packIndividuals, unpackIndividuals } from './packed-individuals.js';
import type { IslandSettings } from './settings.js';

export function emptyIslands({ seed, islands }: IslandSettings): Island[] {
  return Array.from({ length: islands }, (_, index) => ({
    generation: 0,
    random: new Random(`${seed}/island ${index}`).save(),
    population: packIndividuals([]),
  }));
}

/**
 * An island's next job, which ends at `lastGeneration` or at the next migration. Where jobs end changes nothing, since
 * migration goes by the generation's number.
 */
export function islandJob(island: Island, index: number, settings: IslandSettings, lastGeneration: number): IslandJob {
  const { generation } = island;
  const nextMigration = generation - (generation % settings.migrationInterval) + settings.migrationInterval;
  return { island, index, until: Math.min(lastGeneration, nextMigration) };
}

/** When migration is due, each island's best take the places of the worst on the next island of a ring. */
export function migrate(islands: Island[], settings: IslandSettings, sizeCost: SizeCost): Island[] {
  if (islands.length < 2) return islands;
  return islands.map((island, index) => receiving(island, islands.at(index - 1) as Island, settings, sizeCost));
}

/** One island as `migrate` will leave it, if it and the one before it are back. */
export function foreseeIsland(
  islands: readonly (Island | undefined)[],
  index: number,
  settings: IslandSettings,
  sizeCost: SizeCost,
): Island | undefined {
  const [sender, island] = [islands.at(index - 1), islands[index]];
  if (!sender || !island) return undefined;
  return sender === island ? island : receiving(island, sender, settings, sizeCost);
}

function receiving(island: Island, sender: Island, settings: IslandSettings, sizeCost: SizeCost): Island {
  const count = Math.min(settings.migrants, settings.population - 1);
  if (count === 0 || island.generation % settings.migrationInterval !== 0) return island;
  const staying = unpackIndividuals(island.population, settings.population - count);
  const population = rank([...staying, ...unpackIndividuals(sender.population, count)], sizeCost);
  return { ...island, population: packIndividuals(population) };
}

/** The best `count` of every island, ranked together. */
export function bestOfIslands(islands: readonly Island[], sizeCost: SizeCost, count: number = 1): Individual[] {
  return rank(
    islands.flatMap(({ population }) => unpackIndividuals(population, count)),
    sizeCost,
  );
}
