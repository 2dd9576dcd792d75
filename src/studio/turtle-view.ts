/** A turtle in the form that the page gets: its program as text, with its counts. */
import type { Turtle } from '../formats/turtle.js';
import { printIndented } from '../language/print.js';
import { countSteps } from '../language/steps.js';
import { LONGEST_NAME, type TurtleView } from './protocol.js';

const EDITOR_COLUMNS = 56;

export function viewOf(turtle: Turtle): TurtleView {
  const { program, id = '', author, created, canvas, score } = turtle;
  // A file may hold a longer name than the page could send back.
  const name = turtle.name?.slice(0, LONGEST_NAME) ?? '';
  const code = printIndented(program, EDITOR_COLUMNS);
  return { id, name, code, nodes: program.length, steps: countSteps(program), author, created, canvas, score };
}
