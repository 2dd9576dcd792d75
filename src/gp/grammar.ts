/** The instructions and limits that every program of a search keeps to. */
import { BLOCK, INSTRUCTIONS, Kind, KIND_OF, OPCODES } from '../language/instructions.js';
import { opcodeNamed, suggestName } from '../language/names.js';
import { depthOf, opcodeOf, type Program } from '../language/program.js';
import { countSteps } from '../language/steps.js';
import { InputError } from '../support/errors.js';
import type { GrammarSettings } from './settings.js';

/** What a program, or a place in one, has room for. */
export interface Room {
  nodes: number;
  depth: number;
  steps: number;
}

/** The limits and the instructions of a run. Opcodes are listed as often as they should be drawn. */
export interface Grammar {
  limits: Room;
  allowed: readonly boolean[];
  terminals: readonly number[];
  /** Loops and branches. */
  compounds: readonly number[];
}

/** How often an instruction of each kind is drawn. Drawn evenly, nearly half of all terminals would change colour. */
const WEIGHT_OF_KIND: Record<Kind, number> = {
  [Kind.Loop]: 4,
  [Kind.Branch]: 1,
  [Kind.Pen]: 2,
  [Kind.Forward]: 7,
  [Kind.Turn]: 3,
  [Kind.Red]: 1,
  [Kind.Green]: 1,
  [Kind.Blue]: 1,
};

export function grammarOf({ maxNodes, maxDepth, maxSteps, instructions }: GrammarSettings): Grammar {
  const asked = instructions?.flatMap(opcodesMeant) ?? OPCODES;
  // BLOCK is always allowed: it is how the language says "and then".
  const opcodes = OPCODES.filter((opcode) => opcode === BLOCK || asked.includes(opcode));
  if (!opcodes.some((opcode) => KIND_OF[opcode] === Kind.Forward)) {
    throw new InputError('instructions: nothing can be drawn without a FWD instruction');
  }
  const drawn = opcodes.flatMap((opcode) => Array<number>(WEIGHT_OF_KIND[INSTRUCTIONS[opcode].kind]).fill(opcode));
  return {
    limits: { nodes: maxNodes, depth: maxDepth, steps: maxSteps },
    allowed: OPCODES.map((opcode) => opcodes.includes(opcode)),
    terminals: drawn.filter((opcode) => KIND_OF[opcode] > Kind.Branch),
    compounds: drawn.filter((opcode) => KIND_OF[opcode] <= Kind.Branch),
  };
}

/** The opcodes of a name such as FWD_10, or of a family such as FWD. */
function opcodesMeant(word: string): number[] {
  const named = opcodeNamed(word);
  const family = OPCODES.filter((opcode) => INSTRUCTIONS[opcode].name.startsWith(`${word.toUpperCase()}_`));
  if (named !== undefined || family.length > 0) return named === undefined ? family : [named];
  const suggestion = suggestName(word);
  throw new InputError(
    `instructions: ${word}${suggestion ? `: did you mean ${suggestion}?` : ' is not an instruction'}`,
  );
}

/** Whether a program from elsewhere keeps the limits and uses only the allowed instructions. */
export function obeys(program: Program, { limits, allowed }: Grammar): boolean {
  if (program.length > limits.nodes) return false;
  for (let at = 0; at < program.length; at++) if (!allowed[opcodeOf(program[at])]) return false;
  return countSteps(program) <= limits.steps && (program.length <= limits.depth || depthOf(program) <= limits.depth);
}
