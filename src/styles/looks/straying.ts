/** The operators of a population, which stray from a parent as far as the user allows, and keep what the user holds. */
import type { Assessment } from '../../fitness/aesthetics/aesthetic-measure.js';
import { mainHueOf } from '../../fitness/aesthetics/hue.js';
import type { Algorithm } from '../../gp/generation-loop.js';
import type { Grammar } from '../../gp/grammar.js';
import { applyAny, type Operator } from '../../gp/operators/operator.js';
import type { Program } from '../../language/program.js';
import { within } from './chance.js';
import { moodsOn, schemeIn } from './colours.js';
import { colourReach, type Hold } from './hold.js';
import { newColouring } from './recolour.js';
import { embellish, looksCrossovers, looksMutations, onTrees } from './vary.js';

export interface Straying {
  stray: number;
  hold?: Hold;
  grammar: Grammar;
  isOnDark: boolean;
  assess: (program: Program) => Assessment;
}

const CROSSOVER_RATE = 0.35;
/** The most edits that a child has, at a stray of 1. */
const MOST_EDITS = 4;

/** `extraEdits` come on top of those that the stray calls for. */
export function strayingOperators(
  straying: Straying,
  extraEdits: number,
): Pick<Algorithm, 'crossovers' | 'mutations' | 'crossoverRate' | 'mutationRate'> {
  const { stray, hold, grammar } = straying;
  const rates = { crossoverRate: CROSSOVER_RATE, mutationRate: stray };
  if (hold === 'shape') return { ...rates, crossovers: [], mutations: [recolouring(straying)] };
  const crossovers = looksCrossovers(grammar).map((operator): Operator => ({
    ...operator,
    apply: (parent, random, mate) => (straying.assess(parent).isDull ? parent : operator.apply(parent, random, mate)),
  }));
  return { ...rates, crossovers, mutations: [editing(straying, extraEdits)] };
}

function recolouring({ stray, hold, grammar }: Straying): Operator {
  const reach = colourReach(stray, hold);
  return onTrees(
    { name: 'recolour', weight: 1, apply: (outline, random) => newColouring(outline, reach, random) },
    grammar,
  );
}

/** A few edits in a row. No small change would get a dull parent far enough, so it becomes a rosette in its own hue. */
function editing(straying: Straying, extraEdits: number): Operator {
  const { stray, hold, grammar, isOnDark } = straying;
  const reach = colourReach(stray, hold);
  const table = looksMutations(grammar, hold ? 0 : reach);
  const apply: Operator['apply'] = (parent, random) => {
    const { isDull, hues } = straying.assess(parent);
    if (isDull) {
      const mood = random.pickWeighted(moodsOn(isOnDark));
      const span = [Math.min(mood.span[0], reach), Math.min(mood.span[1], 2 * reach)] as const;
      const hue = mainHueOf(hues).place + within(random, -reach, reach);
      return embellish(parent, grammar, random, schemeIn({ ...mood, span }, hue, random));
    }
    let child = parent;
    const edits = 1 + extraEdits + Math.floor(random.next() * stray * MOST_EDITS);
    for (let made = 0; made < edits; made++) child = applyAny(table, child, random)?.child ?? child;
    return child;
  };
  return { name: 'edit', weight: 1, apply };
}
