import fc from 'fast-check';
import { isTerminal, Kind, OPCODES, opcodesOfKind } from '../../src/language/instructions.js';
import { compound, type Program, terminal } from '../../src/language/program.js';
import { countSteps } from '../../src/language/steps.js';
import { Random } from '../../src/support/random.js';

// Moves and pen changes are made more common, so that most programs draw and their branches matter.
const PENS = opcodesOfKind(Kind.Pen);
const MOVES = opcodesOfKind(Kind.Forward);
const TERMINALS = [...OPCODES.filter(isTerminal), ...MOVES, ...MOVES, ...PENS, ...PENS, ...PENS];

function grow(random: Random, depth: number): Program {
  if (depth === 0 || random.chance(0.4)) return terminal(random.pick(TERMINALS));
  const isBranch = random.chance(0.25);
  const children = Array.from({ length: isBranch ? 2 : random.between(1, 6) }, () => grow(random, depth - 1));
  return compound(random.pick(opcodesOfKind(isBranch ? Kind.Branch : Kind.Loop)), children);
}

/** A legal program with branches, pen lifts and colour changes, made without the engine's own operators. */
export function seededProgram(seed: string | number, maxSteps = 3000): Program {
  const random = new Random(String(seed));
  for (;;) {
    const program = grow(random, 4);
    if (program.length > 3 && countSteps(program) <= maxSteps) return program;
  }
}

export const anyProgram = fc.nat().map((seed) => seededProgram(seed));
