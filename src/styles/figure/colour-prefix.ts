/** A target of one ink needs no search for its colour: the instructions that mix it go in front of the winner. */
import { grammarOf, obeys } from '../../gp/grammar.js';
import {
  BLOCK,
  COLOUR_MODULUS,
  INSTRUCTIONS,
  Kind,
  KIND_OF,
  modulo,
  START_COLOUR,
} from '../../language/instructions.js';
import { assembleColour } from '../../language/numeric/assemble.js';
import { type Action, append, fromOutline, type Outline, toOutline } from '../../language/numeric/outline.js';
import { childrenOf, compound, countNodes, depthOf, opcodeOf, type Program, sequence } from '../../language/program.js';
import { countSteps } from '../../language/steps.js';
import { type Rgb, unpackRgb } from '../../turtle/colour.js';
import type { Settings } from '../settings.js';

export type ColourPrefix = readonly Program[];

/** A node is worth this many levels of a channel: enough to save one unseen, too few to fitColours black. */
const LEVELS_PER_NODE = 4;
const WIDEST_MISS = 8;

/** The cheap change that takes a channel from one level to near another. */
export function levelChange(from: number, to: number): number {
  let [best, least] = [0, Infinity];
  for (let level = Math.max(0, to - WIDEST_MISS); level <= Math.min(COLOUR_MODULUS - 1, to + WIDEST_MISS); level++) {
    const change = modulo(level - from, COLOUR_MODULUS);
    const cost = countNodes(assembleColour(change, 0, 0)) * LEVELS_PER_NODE + Math.abs(level - to);
    if (cost < least) [best, least] = [change, cost];
  }
  return best;
}

/** The instructions that mix an ink; none if the settings leave no room for them or do not allow them. */
export function colourPrefixFor(ink: number, settings: Settings): ColourPrefix {
  const start = unpackRgb(START_COLOUR);
  const colourPrefix = assembleColour(...(unpackRgb(ink).map((level, at) => levelChange(start[at], level)) as Rgb));
  const grammar = grammarOf(settings);
  const whole = compound(BLOCK, colourPrefix);
  const hasRoom = 2 * whole.length <= settings.maxNodes && 2 * countSteps(whole) <= settings.maxSteps;
  return colourPrefix.length > 0 && hasRoom && obeys(whole, grammar) && depthOf(whole) + 2 <= settings.maxDepth
    ? colourPrefix
    : [];
}

/** The settings for shapes that will keep the limits once the prefix is put in front. */
export function leavingRoomFor(settings: Settings, colourPrefix: ColourPrefix): Settings {
  const { allowed } = grammarOf(settings);
  const instructions = INSTRUCTIONS.filter(({ kind }, at) => allowed[at] && kind < Kind.Red).map(({ name }) => name);
  if (colourPrefix.length === 0) return { ...settings, instructions };
  return {
    ...settings,
    instructions,
    maxNodes: settings.maxNodes - countNodes(colourPrefix) - 1,
    maxSteps: settings.maxSteps - countSteps(sequence(colourPrefix)),
    maxDepth: settings.maxDepth - 2,
  };
}

export function withColourPrefix(shape: Program, colourPrefix: ColourPrefix = []): Program {
  if (colourPrefix.length === 0) return shape;
  const flat = sequence([...colourPrefix, ...unblocked(shape)]);
  // Regrouping may bury a deep part deeper than the room that was left for the colour prefix.
  return depthOf(flat) <= Math.max(depthOf(shape), ...colourPrefix.map(depthOf)) + 2
    ? flat
    : sequence([...colourPrefix, shape]);
}

function unblocked(program: Program): Program[] {
  return opcodeOf(program[0]) === BLOCK ? childrenOf(program).flatMap(unblocked) : [program];
}

/** The same lines without any change of colour. */
export function stripped(program: Program): Program {
  const isColoured = program.some((node) => KIND_OF[opcodeOf(node)] >= Kind.Red);
  return isColoured ? fromOutline(withoutColour(toOutline(program))) : program;
}

export function withoutColour(outline: Outline): Outline {
  const bare: Action[] = [];
  for (const action of outline) {
    if (action.type === 'change') append(bare, { ...action, red: 0, green: 0, blue: 0 });
    else if (action.type === 'move') append(bare, action);
    else if (action.type === 'loop') append(bare, { ...action, body: withoutColour(action.body) });
    else append(bare, { ...action, whenUp: withoutColour(action.whenUp), whenDown: withoutColour(action.whenDown) });
  }
  return bare;
}
