/** What a run's settings mean for a painting. */
import { grammarOf } from '../../gp/grammar.js';
import { INSTRUCTIONS, isTerminal, MAX_CHILDREN } from '../../language/instructions.js';
import { depthOf, type Program } from '../../language/program.js';
import { countSteps } from '../../language/steps.js';
import { InputError } from '../../support/errors.js';
import { pow } from '../../support/portable-math.js';
import type { Settings } from '../settings.js';

/** Enough to reach a place, take a colour and draw. */
export const FEWEST_STEPS = 50;

export function refuseUnusable(settings: Settings): void {
  if (settings.fitness !== undefined) {
    throw new InputError('a painting is steered by its own measure: leave out --fitness, or use --style figure');
  }
  const { allowed } = grammarOf(settings);
  const missing = INSTRUCTIONS.find((_, opcode) => isTerminal(opcode) && !allowed[opcode]);
  if (missing) {
    const reason = `a painting needs every move, turn, colour and pen instruction, and ${missing.name} is left out`;
    throw new InputError(`instructions: ${reason}: allow them, or use --style figure`);
  }
}

/**
 * The steps that may be painted after `before`, and the flag that sets this limit. They are terminals in full BLOCKs,
 * so the limits on nodes and depth are limits on steps too.
 */
export function stepsLeftAfter(
  { maxSteps, maxNodes, maxDepth }: Settings,
  before?: Program,
): { steps: number; flag: string } {
  const nodes = maxNodes - (before ? before.length + 1 : 0);
  const depth = before ? maxDepth - 1 : maxDepth;
  const limits = [
    { flag: '--max-steps', steps: maxSteps - (before ? countSteps(before) : 0) },
    { flag: '--max-nodes', steps: Math.floor(((nodes - 1) * (MAX_CHILDREN - 1)) / MAX_CHILDREN) },
    { flag: '--max-depth', steps: before && depthOf(before) > depth ? 0 : pow(MAX_CHILDREN, depth - 1) },
  ];
  return limits.reduce((tightest, limit) => (limit.steps < tightest.steps ? limit : tightest));
}
