/** Who breeds in a population that is steered by marks: fitness sharing, and stochastic universal sampling. */
import { visualDistance } from '../../fitness/aesthetics/aesthetic-measure.js';
import { pow } from '../../support/portable-math.js';
import type { Random } from '../../support/random.js';
import type { Assessed } from './choose.js';

export type Mark = 'liked' | 'disliked';

/** A share goes with the fitness to this power, so that the good are well ahead of the middling. */
const PRESSURE = 3;
/** The share that each disliked turtle has. */
const DISLIKED_SHARE = 0.0005;
/** The sharing radius: drawings within this distance count as one family. More keeps a population more varied. */
const SHARING_RADIUS = 0.45;

/**
 * Each parent's share of the children. The liked have `likedShare` between them. The unmarked have the rest by fitness
 * sharing (Goldberg and Richardson, 1987): each one's fitness is divided by the number that look like it.
 */
export function parentShares(parents: readonly (Assessed & { mark?: Mark })[], likedShare: number): number[] {
  const shared = parents.map(({ assessment }) => {
    const alike = parents.reduce(
      (sum, other) => sum + Math.max(0, 1 - visualDistance(assessment, other.assessment) / SHARING_RADIUS),
      0,
    );
    return (Number.EPSILON + pow(assessment.fitness, PRESSURE)) / alike;
  });
  const liked = parents.filter(({ mark }) => mark === 'liked').length;
  const unmarked = shared.reduce((sum, fitness, at) => (parents[at].mark ? sum : sum + fitness), 0);
  return parents.map(({ mark }, at) => {
    if (mark) return mark === 'liked' ? likedShare / liked : DISLIKED_SHARE;
    return ((liked > 0 ? 1 - likedShare : 1) * shared[at]) / unmarked;
  });
}

/**
 * `count` indices in a random order, from one spin of a roulette wheel with evenly spaced pointers (Baker, 1987). Each
 * is drawn within one of its due, so no family is lost by bad luck.
 */
export function stochasticUniversalSampling(shares: readonly number[], count: number, random: Random): number[] {
  const spacing = shares.reduce((sum, share) => sum + share, 0) / count;
  const start = random.next();
  let [at, passed] = [0, 0];
  const drawn = Array.from({ length: count }, (_, pointer) => {
    while (at < shares.length - 1 && passed + shares[at] <= (start + pointer) * spacing) passed += shares[at++];
    return at;
  });
  return random.shuffled(drawn);
}
