/** The coordinator's side of island evolution: the parts of a `Style` that do not depend on the measure. */
import type { Program } from '../language/program.js';
import { Random } from '../support/random.js';
import { type Individual, packIndividuals, unpackIndividuals } from './individual.js';
import type { Island, IslandJob } from './island.js';
import { rank } from './selection.js';
import type { EngineSettings } from './settings.js';
import type { Status } from './status.js';

export function emptyIslands({ seed, islands }: EngineSettings): Island[] {
  return Array.from({ length: islands }, (_, index) => ({
    generation: 0,
    evaluations: 0,
    random: new Random(`${seed}/island ${index}`).save(),
    members: packIndividuals([]),
  }));
}

/**
 * One job for each island, up to the next migration. A slow measure passes a small `mostGenerations`, to keep rounds
 * short. Where rounds end changes nothing, since migration goes by the generation's number.
 */
export function planIslands(
  islands: readonly Island[],
  settings: EngineSettings,
  seeds: readonly Program[],
  lastGeneration: number,
  mostGenerations: number = Infinity,
): IslandJob[] {
  const { generation } = islands[0];
  const nextMigration = generation - (generation % settings.migrationInterval) + settings.migrationInterval;
  const until = Math.min(lastGeneration, nextMigration, generation + mostGenerations);
  return islands.map((island) => ({ island, until, seeds: generation === 0 ? seeds : [] }));
}

/** When migration is due, each island's best take the places of the worst on the next island of a ring. */
export function migrate(islands: Island[], settings: EngineSettings): Island[] {
  if (islands.length < 2 || islands[0].generation % settings.migrationInterval !== 0) return islands;
  const count = Math.min(settings.migrants, settings.population - 1);
  return islands.map((island, index) => {
    const arrivals = unpackIndividuals(islands[(index + islands.length - 1) % islands.length].members, count);
    const staying = unpackIndividuals(island.members, settings.population - count);
    return { ...island, members: packIndividuals(rank([...staying, ...arrivals], settings.parsimony)) };
  });
}

/** One island as `migrate` will leave it, once it and the one before it are back, unless it has reached the end. */
export function foreseeIsland(
  islands: readonly (Island | undefined)[],
  place: number,
  settings: EngineSettings,
  lastGeneration: number,
): Island | undefined {
  const [sender, island] = [islands.at(place - 1), islands[place]];
  if (!sender || !island || island.generation >= lastGeneration) return undefined;
  return sender === island ? island : migrate([sender, island], settings)[1];
}

/** The best `count` of every island, ranked together. */
export function bestOfIslands(
  islands: readonly Island[],
  { parsimony }: EngineSettings,
  count: number = 1,
): Individual[] {
  return rank(
    islands.flatMap(({ members }) => unpackIndividuals(members, count)),
    parsimony,
  );
}

export function statusOf(islands: readonly Island[], settings: EngineSettings): Status {
  const best = bestOfIslands(islands, settings).at(0);
  return {
    generation: islands[0].generation,
    evaluations: islands.reduce((sum, { evaluations }) => sum + evaluations, 0),
    error: best?.error ?? Infinity,
    nodes: best?.program.length ?? 0,
    finished: false,
  };
}
