/** The coordinator's side of island evolution: the parts of a `Style` that do not depend on the measure. */
import type { Program } from '../../language/program.js';
import { Random } from '../../random.js';
import type { Settings } from '../settings.js';
import type { Standing } from '../style.js';
import type { Island, IslandJob } from './island.js';
import { type Member, packMembers, unpackMembers } from './members.js';
import { rank } from './selection.js';

export function foundIslands({ seed, islands }: Settings): Island[] {
  return Array.from({ length: islands }, (_, index) => ({
    generation: 0,
    evaluations: 0,
    random: new Random(`${seed}/island ${index}`).save(),
    members: packMembers([]),
  }));
}

/**
 * One job for each island, up to the next migration. A slow measure passes a small `mostGenerations`, to keep rounds
 * short. Where rounds end changes nothing, since migration goes by the generation's number.
 */
export function planIslands(
  islands: readonly Island[],
  settings: Settings,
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
export function migrate(islands: Island[], settings: Settings): Island[] {
  if (islands.length < 2 || islands[0].generation % settings.migrationInterval !== 0) return islands;
  const count = Math.min(settings.migrants, settings.population - 1);
  return islands.map((island, index) => {
    const arrivals = unpackMembers(islands[(index + islands.length - 1) % islands.length].members, count);
    const staying = unpackMembers(island.members, settings.population - count);
    return { ...island, members: packMembers(rank([...staying, ...arrivals], settings.parsimony)) };
  });
}

/** One island as `migrate` will leave it, once it and the one before it are back, unless it has reached the end. */
export function foreseeIsland(
  islands: readonly (Island | undefined)[],
  place: number,
  settings: Settings,
  lastGeneration: number,
): Island | undefined {
  const [sender, island] = [islands.at(place - 1), islands[place]];
  if (!sender || !island || island.generation >= lastGeneration) return undefined;
  return sender === island ? island : migrate([sender, island], settings)[1];
}

/** The best `count` of every island, ranked together. */
export function champions(islands: readonly Island[], { parsimony }: Settings, count: number = 1): Member[] {
  return rank(
    islands.flatMap(({ members }) => unpackMembers(members, count)),
    parsimony,
  );
}

export function standingOf(islands: readonly Island[], settings: Settings): Standing {
  const best = champions(islands, settings).at(0);
  return {
    generation: islands[0].generation,
    evaluations: islands.reduce((sum, { evaluations }) => sum + evaluations, 0),
    error: best?.error ?? Infinity,
    nodes: best?.program.length ?? 0,
    finished: false,
  };
}
