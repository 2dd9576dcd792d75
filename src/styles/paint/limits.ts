/** Checks that a painting or a pen drawing can be made from the input, and turns the size limits into a step budget. */
import { grammarOf } from '../../gp/grammar.js';
import type { Target } from '../../image/target.js';
import { INSTRUCTIONS, isTerminal, MAX_CHILDREN } from '../../language/instructions.js';
import { depthOf, type Program } from '../../language/program.js';
import { countSteps } from '../../language/steps.js';
import { colourAt } from '../../render/colour-at.js';
import type { Pixels } from '../../render/pixels.js';
import { InputError } from '../../support/errors.js';
import { pow } from '../../support/portable-math.js';
import { toHex } from '../../turtle/colour.js';
import type { Settings } from '../settings.js';
import type { SearchInput } from '../style.js';

/** Enough to reach a place, take a colour and draw. */
export const FEWEST_STEPS = 50;

/** Refuses what no `product` can be made from. Gives the target, also at the canvas's size, and the steps allowed. */
export async function checkInput(
  { settings, target: image }: SearchInput,
  product: 'painting' | 'pen drawing',
  fewestSteps: number,
): Promise<{ image: Target; target: Pixels; steps: number }> {
  if (!image) throw new InputError(`--style ${settings.style} needs a target image`);
  if (settings.fitness !== undefined) {
    throw new InputError(`a ${product} is steered by its own measure: leave out --fitness, or use --style figure`);
  }
  const { allowed } = grammarOf(settings);
  const missing = INSTRUCTIONS.find((_, opcode) => isTerminal(opcode) && !allowed[opcode]);
  if (missing) {
    const reason = `a ${product} needs every move, turn, colour and pen instruction, and ${missing.name} is left out`;
    throw new InputError(`instructions: ${reason}: allow them, or use --style figure`);
  }
  const { steps, flag } = stepsLeftAfter(settings);
  if (steps < fewestSteps) throw new InputError(`${flag} is too low: a ${product} needs room for ${fewestSteps} steps`);
  const target = await image.atSize(settings.size);
  if (target.data.every((level, at) => level === target.data[at % 4])) {
    const colour = toHex(colourAt(target, 0));
    const verb = product === 'painting' ? 'paint' : 'draw';
    throw new InputError(`${image.name} is blank: it is ${colour} all over, so there is nothing to ${verb}`);
  }
  return { image, target, steps };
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
