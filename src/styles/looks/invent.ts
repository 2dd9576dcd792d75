/** Initialisation for looks: a random turtle is a random plan, filled with random ornaments, in a random scheme. */
import { type Grammar, obeys } from '../../gp/grammar.js';
import { createProgram } from '../../gp/initialise.js';
import { concat } from '../../language/numeric/build.js';
import { fromOutline, type Outline } from '../../language/numeric/outline.js';
import type { Program } from '../../language/program.js';
import type { Random } from '../../support/random.js';
import { randomScheme, type Scheme, startIn } from './colours.js';
import { comet, jellyfish, moth, shell, waves } from './free-forms.js';
import type { Plan } from './motifs.js';
import { fractal, honeycomb, lattice, mandala, meander, ribbon, rosette } from './patterns.js';
import { bouquet, branch, fern, tree } from './plants.js';

export interface WeightedPlan {
  weight: number;
  plan: Plan;
}

/** Drawings with rotational symmetry. */
export const PATTERNS: readonly WeightedPlan[] = [
  { weight: 5, plan: mandala },
  { weight: 4, plan: rosette },
  { weight: 4, plan: ribbon },
  { weight: 2, plan: lattice },
  { weight: 1.5, plan: honeycomb },
  { weight: 1.5, plan: meander },
  { weight: 1, plan: fractal },
];

/** Drawings that are lopsided, or have only a mirror's symmetry. */
export const FREE_FORMS: readonly WeightedPlan[] = [
  { weight: 1.5, plan: comet },
  { weight: 1.5, plan: branch },
  { weight: 1.5, plan: shell },
  { weight: 1, plan: tree },
  { weight: 1, plan: fern },
  { weight: 1, plan: bouquet },
  { weight: 1, plan: waves },
  { weight: 1, plan: moth },
  { weight: 1, plan: jellyfish },
];

const PLANS = [...PATTERNS, ...FREE_FORMS];
/** Drawings of a plan that are tried against the limits before a plain random tree is taken instead. */
const TRIES = 6;

/** The outline as a program, if it keeps the run's limits and instructions. */
export function assembled(outline: Outline, grammar: Grammar): Program | undefined {
  const program = fromOutline(outline, 'steps');
  return obeys(program, grammar) ? program : undefined;
}

export function invent(grammar: Grammar, random: Random, isDark: boolean): Program {
  return inventBy(random.pickWeighted(PLANS).plan, randomScheme(random, isDark), grammar, random);
}

export function inventBy(plan: Plan, scheme: Scheme, grammar: Grammar, random: Random): Program {
  for (let tries = 0; tries < TRIES; tries++) {
    const program = assembled(concat(startIn(scheme(0)), plan(random, scheme)), grammar);
    if (program) return program;
  }
  return createProgram(grammar, random);
}
