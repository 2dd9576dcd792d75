/** Brood selection: each place in a generation is given a mother, who has several children, and the best takes it. */
import { colourDistance, errorOf } from '../../fitness/aesthetics/aesthetic-measure.js';
import { type Algorithm, type Child as Born, evolvePopulation } from '../../gp/generation-loop.js';
import type { Individual } from '../../gp/individual.js';
import { extendLineage } from '../../gp/lineage.js';
import { TREES } from '../../gp/tree-algorithm.js';
import type { Random } from '../../support/random.js';
import { type Assessed, nearest, worth } from './choose.js';
import { colourReach } from './hold.js';
import type { Mark } from './parent-selection.js';
import { type Straying, strayingOperators } from './straying.js';

export interface Child extends Assessed {
  /** Indices among the parents, the mother first. A newcomer has none. */
  parents: number[];
}

type Parent = Assessed & { mark?: Mark };

/** Children that are bred for each open place in one attempt. More gives better turtles, and a longer wait. */
const BROOD = 4;
/** In the first attempts a place waits for a child that is up to par. The later ones add edits, to get away from twins. */
const ATTEMPTS = { fussy: 2, most: 8 };
/** A child is up to par with this share of the parents' mean fitness, or of its mother's if that is lower. */
const PAR = 0.95;
/** Below this stray, as with a hold, a place that is hard to fill takes a near twin rather than a stranger. */
const CLOSE_STRAY = 0.2;

/** A child for each entry of `mothers`, as far as any can be found that is unlike the others and those `present`. */
export async function fillPlaces(
  parents: readonly Parent[],
  mothers: readonly number[],
  present: readonly Assessed[],
  straying: Straying,
  random: Random,
): Promise<Child[]> {
  const { stray, hold } = straying;
  const places: (Child | undefined)[] = mothers.map(() => undefined);
  const neighbours = [...present];
  const meanFitness = parents.reduce((sum, { assessment }) => sum + assessment.fitness, 0) / parents.length;
  const candidates = new Set<Child>();
  for (let attempt = 0; attempt < ATTEMPTS.most && places.includes(undefined); attempt++) {
    const waiting = mothers.filter((_, place) => !places[place]);
    const operators = strayingOperators(straying, Math.max(0, attempt - ATTEMPTS.fussy));
    for (const child of await breedOnce(parents, waiting, operators, straying, random)) candidates.add(child);
    const isFussy = attempt < ATTEMPTS.fussy && hold !== 'shape';
    const mayBeTwin = attempt === ATTEMPTS.most - 1 && (hold !== undefined || stray < CLOSE_STRAY);
    for (const [place, at] of mothers.entries()) {
      if (places[place]) continue;
      const own = [...candidates].filter((child) => child.parents[0] === at);
      const merits = own.map((child) => meritOf(child, parents[at], neighbours, straying, mayBeTwin));
      const most = merits.reduce((greatest, merit) => Math.max(greatest, merit), 0);
      const best = own[merits.indexOf(most)];
      const par = isFussy ? PAR * Math.min(meanFitness, parents[at].assessment.fitness) : 0;
      if (most === 0 || best.assessment.fitness < par) continue;
      places[place] = best;
      neighbours.push(best);
      candidates.delete(best);
    }
  }
  return places.filter((child) => child !== undefined);
}

/** One generation of the engine's loop. Parents are dealt from the mothers, who are the fathers too. */
async function breedOnce(
  parents: readonly Parent[],
  mothers: readonly number[],
  operators: ReturnType<typeof strayingOperators>,
  { assess }: Straying,
  random: Random,
): Promise<Child[]> {
  const lineage = extendLineage(undefined, 'parent');
  const population = parents.map(({ program, assessment }): Individual => {
    return { program, error: errorOf(assessment), nodes: program.length, born: 0, lineage };
  });
  let undealt: number[] = [];
  const deal = (): Individual => {
    if (undealt.length === 0) undealt = random.shuffled(mothers);
    return population[undealt.pop() as number];
  };
  const algorithm: Algorithm = {
    ...operators,
    representation: TREES,
    seeds: () => [],
    children: BROOD * mothers.length,
    selection: () => deal,
    evaluate: (program) => errorOf(assess(program)),
    survival: (_, children) => children.filter(({ operators: used }) => used.length > 0),
  };
  const born = (await evolvePopulation(population, algorithm, random, { from: 0, until: 1 })) as Born[];
  return born.map(({ program, parents: both, operators: used }) => {
    const isCrossed = operators.crossovers.some(({ name }) => used.includes(name));
    const indices = both.slice(0, isCrossed ? 2 : 1).map((parent) => population.indexOf(parent));
    return { program, assessment: assess(program), parents: [...new Set(indices)] };
  });
}

/** 0 for a child that must not be shown. */
function meritOf(
  child: Child,
  mother: Parent,
  neighbours: readonly Assessed[],
  { stray, hold }: Straying,
  mayBeTwin: boolean,
): number {
  const { assessment } = child;
  const reach = colourReach(stray, hold);
  if (hold === 'shape') {
    const gap = Math.min(reach, ...neighbours.map((other) => colourDistance(assessment, other.assessment)));
    return assessment.isDull && !mother.assessment.isDull ? 0 : gap * assessment.fitness;
  }
  // A dull mother may be lost in the background, so her children keep her hue but not her lightness.
  const hasStrayed = !mother.assessment.isDull && colourDistance(assessment, mother.assessment) > reach;
  if (assessment.isDull || hasStrayed) return 0;
  const distance = nearest(child, neighbours);
  // Children of the liked should resemble them, while the others are pushed apart.
  return mayBeTwin ? distance : worth(child, distance, mother.mark === 'liked' ? stray / 2 : stray);
}
