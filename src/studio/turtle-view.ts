import type { Turtle } from '../formats/turtle.js';
import { printIndented } from '../language/print.js';
import { countSteps } from '../language/steps.js';
import type { TurtleView } from './protocol.js';

const EDITOR_COLUMNS = 60;

export function viewOf(turtle: Turtle): TurtleView {
  const { program, id = '', name = '', author, created, canvas, score } = turtle;
  const code = printIndented(program, EDITOR_COLUMNS);
  return { id, name, code, nodes: program.length, steps: countSteps(program), author, created, canvas, score };
}
