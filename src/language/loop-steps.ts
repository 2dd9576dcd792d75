import { AMOUNT_OF, Kind, KIND_OF, type Pen, PEN_DOWN } from './instructions.js';
import { assembleRepeat } from './numeric/assemble.js';
import { childrenOf, opcodeOf, type Program, sequence } from './program.js';
import { effectOf } from './steps.js';

/** A program that runs `program` again and again, and stops after exactly `steps` steps. */
export function loopToSteps(program: Program, steps: number): Program {
  return sequence(repeatWithin(program, PEN_DOWN, steps));
}

function repeatWithin(body: Program, penBefore: Pen, steps: number): Program[] {
  const rounds = [effectOf(body, 0), effectOf(body, 1)];
  let [count, pen, left] = [0, penBefore, steps];
  for (; rounds[pen].steps <= left; count++) {
    left -= rounds[pen].steps;
    pen = rounds[pen].pen;
  }
  return [...assembleRepeat(count, [body]), ...firstSteps(body, pen, left)];
}

/** The start of a subtree that takes more than `steps` steps. */
function firstSteps(program: Program, penBefore: Pen, steps: number): Program[] {
  if (steps === 0) return [];
  const opcode = opcodeOf(program[0]);
  const children = childrenOf(program);
  if (KIND_OF[opcode] === Kind.Branch) {
    return firstSteps(children[AMOUNT_OF[opcode] === penBefore ? 0 : 1], penBefore, steps);
  }
  if (AMOUNT_OF[opcode] > 1) return repeatWithin(sequence(children), penBefore, steps);
  let [whole, pen, left] = [0, penBefore, steps];
  for (let next = effectOf(children[0], pen); next.steps <= left; next = effectOf(children[++whole], pen)) {
    left -= next.steps;
    pen = next.pen;
  }
  return [...children.slice(0, whole), ...firstSteps(children[whole], pen, left)];
}
