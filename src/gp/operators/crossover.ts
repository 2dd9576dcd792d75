import type { Program } from '../../language/program.js';
import type { Random } from '../../support/random.js';
import type { Grammar } from '../grammar.js';
import { TreeMetrics } from '../tree-metrics.js';
import type { Operator } from './operator.js';

/** Most nodes are terminals, and swapping one is only a point mutation, so larger subtrees are favoured. */
const COMPOUND_WEIGHT = 3;

const receiver = new TreeMetrics();
const donor = new TreeMetrics();

/** Subtree crossover (Koza, 1992), choosing only among the father's subtrees that fit the place in the mother. */
function crossover(mother: Program, father: Program, { limits }: Grammar, random: Random): Program {
  const place = random.below(mother.length);
  const room = receiver.of(mother, limits).roomAt(place);
  donor.of(father, limits);
  let total = 0;
  for (let at = 0; at < father.length; at++) if (donor.fitsIn(at, room)) total += weightOf(at);
  // The last node is a terminal, which fits anywhere.
  let chosen = 0;
  for (let left = random.below(total); ; chosen++) {
    if (donor.fitsIn(chosen, room) && (left -= weightOf(chosen)) < 0) break;
  }
  return receiver.replace(place, donor.subtree(chosen));
}

export function treeCrossovers(grammar: Grammar): Operator[] {
  const apply: Operator['apply'] = (mother, random, father) => crossover(mother, father, grammar, random);
  return [{ name: 'subtree crossover', weight: 1, apply }];
}

function weightOf(at: number): number {
  return donor.height[at] > 1 ? COMPOUND_WEIGHT : 1;
}
