/** Mutation and crossover for looks: an edit of the outline where one fits, and otherwise the plain operator. */
import type { Grammar } from '../../gp/grammar.js';
import { crossover } from '../../gp/operators/crossover.js';
import { mutate } from '../../gp/operators/mutations.js';
import { TreeMetrics } from '../../gp/tree-metrics.js';
import { type Outline, toOutline } from '../../language/numeric/outline.js';
import type { Program } from '../../language/program.js';
import type { Random } from '../../support/random.js';
import { anyEdit, type Edit, motifCrossover, rosetteOn } from './edits.js';
import { assembled } from './invent.js';

/** The share of changes that are plain mutations and crossovers, which can reach any program at all. */
const PLAIN_SHARE = 0.05;
/** Edits that are tried against the limits before a plain one is made instead. */
const TRIES = 4;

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

function edited(program: Program, grammar: Grammar, random: Random, edit: Edit): Program | undefined {
  const outline = outlineOf(program, grammar);
  if (!outline || random.chance(PLAIN_SHARE)) return undefined;
  for (let tries = 0; tries < TRIES; tries++) {
    const changed = edit(outline, random);
    const child = changed === outline ? undefined : assembled(changed, grammar);
    if (child) return child;
  }
  return undefined;
}

export function vary(program: Program, grammar: Grammar, random: Random): Program {
  return edited(program, grammar, random, anyEdit) ?? mutate(program, grammar, random);
}

/** For a figure that is too plain to show, which no small change would get far enough. */
export function embellish(program: Program, grammar: Grammar, random: Random, isDark: boolean): Program {
  return edited(program, grammar, random, rosetteOn(isDark)) ?? vary(program, grammar, random);
}

export function cross(mother: Program, father: Program, grammar: Grammar, random: Random): Program {
  const gift = motifCrossover(outlineOf(father, grammar) ?? []);
  return (gift && edited(mother, grammar, random, gift)) ?? crossover(mother, father, grammar, random);
}
