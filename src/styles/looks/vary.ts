/** The operator tables for looks: edits of the outline that keep a figure whole, and a few plain tree operators. */
import type { Seed } from '../../gp/generation-loop.js';
import type { Grammar } from '../../gp/grammar.js';
import { treeCrossovers } from '../../gp/operators/crossover.js';
import { treeMutations } from '../../gp/operators/mutations.js';
import { applyAny, type Operator, withTotalWeight } from '../../gp/operators/operator.js';
import { TreeMetrics } from '../../gp/tree-metrics.js';
import { type Outline, toOutline } from '../../language/numeric/outline.js';
import type { Program } from '../../language/program.js';
import type { Random } from '../../support/random.js';
import { randomScheme, type Scheme } from './colours.js';
import { MOTIF_CROSSOVER, motifMutations, rosetteIn } from './edits.js';
import { assembled, invent } from './invent.js';

/** The share of changes that are plain mutations and crossovers, which can reach any program at all. */
const PLAIN_SHARE = 0.05;
/** How often an edit is tried against the limits before another operator is drawn. */
const TRIES = 2;
/** The share of an ancestor's children that are rosettes of it, in case it is a plain figure. */
const EMBELLISHED_SHARE = 0.25;

const metrics = new TreeMetrics();
/** A parent has many children, so its outline is kept. */
const outlines = new WeakMap<Program, Outline>();

/** Nothing, for a program beyond the limits: edits walk every branch, even an endless one that is never taken. */
function outlineOf(program: Program, { limits }: Grammar): Outline | undefined {
  if (program.length > limits.nodes || metrics.of(program, limits).steps[0] > limits.steps) return undefined;
  const outline = outlines.get(program) ?? toOutline(program);
  outlines.set(program, outline);
  return outline;
}

/** An operator on outlines as one on programs. It gives the parent back if no child of a few keeps the limits. */
export function onTrees(operator: Operator<Outline>, grammar: Grammar): Operator {
  const apply: Operator['apply'] = (program, random, mate) => {
    const outline = outlineOf(program, grammar);
    for (let tries = 0; outline && tries < TRIES; tries++) {
      const changed = operator.apply(outline, random, mate === program ? outline : (outlineOf(mate, grammar) ?? []));
      const child = changed === outline ? undefined : assembled(changed, grammar);
      if (child) return child;
    }
    return program;
  };
  return { ...operator, apply };
}

function tableOf(onOutlines: readonly Operator<Outline>[], plain: readonly Operator[], grammar: Grammar): Operator[] {
  const edits = onOutlines.map((operator) => onTrees(operator, grammar));
  return [...withTotalWeight(edits, 1 - PLAIN_SHARE), ...withTotalWeight(plain, PLAIN_SHARE)];
}

/** `hueShift` is the most that an edit may move the hues, as a share of a turn. */
export function looksMutations(grammar: Grammar, hueShift: number = 0.5): Operator[] {
  return tableOf(motifMutations(hueShift), treeMutations(grammar), grammar);
}

export function looksCrossovers(grammar: Grammar): Operator[] {
  return tableOf([MOTIF_CROSSOVER], treeCrossovers(grammar), grammar);
}

function mutant(program: Program, grammar: Grammar, random: Random): Program {
  return applyAny(looksMutations(grammar), program, random)?.child ?? program;
}

/** For a figure that is too plain to show, which no small change would get far enough. */
export function embellish(program: Program, grammar: Grammar, random: Random, scheme: Scheme): Program {
  const rosette = onTrees({ name: 'rosette', weight: 1, apply: rosetteIn(scheme) }, grammar);
  return applyAny([rosette], program, random)?.child ?? mutant(program, grammar, random);
}

/** A child of one of the ancestors, or a random turtle if there are none. */
export function newSeed(ancestors: readonly Program[], grammar: Grammar, isOnDark: boolean, random: Random): Seed {
  if (ancestors.length === 0) return { program: invent(grammar, random, isOnDark), origin: 'random ornaments' };
  const ancestor = random.pick(ancestors);
  const program = random.chance(EMBELLISHED_SHARE)
    ? embellish(ancestor, grammar, random, randomScheme(random, isOnDark))
    : mutant(ancestor, grammar, random);
  return { program, origin: 'mutant of ancestor' };
}
