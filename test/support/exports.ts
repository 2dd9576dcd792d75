import { expect } from 'vitest';
import type { Turtle } from '../../src/formats/turtle.js';
import { parseProgram } from '../../src/language/parse.js';
import { printCompact } from '../../src/language/print.js';
import { type Canvas, canvasFor, linesOn } from '../../src/turtle/canvas.js';
import { joined, type Line, linesOf, runPlainly } from './plain-turtle.js';
import { seededProgram } from './programs.js';

export const turtleOf = (id: string, text: string): Turtle => ({ id, program: parseProgram(text, id) });

/** No mirror or turn maps it onto itself. */
export const FLAG = turtleOf(
  'an asymmetric figure',
  '(BLOCK (LEFT_90) (FWD_100) (RED_64) (RIGHT_90) (RIGHT_15) (FWD_50) (GRN_64) (RIGHT_90) (RIGHT_45) (FWD_10))',
);
export const ROSETTE = turtleOf(
  'a rosette whose colour wraps',
  '(REPEAT_10 (REPEAT_3 (REPEAT_5 (FWD_50) (RIGHT_45)) (RED_32) (BLU_8) (LEFT_3)) (RIGHT_45))',
);
export const WIDE_CANVAS: Canvas = {
  width: 200,
  height: 120,
  lineWidth: 2.5,
  background: '#f0c8a0',
  frame: { x: 60, y: 10, width: 130, height: 80 },
};

export const HAND_MADE_TURTLES: Turtle[] = [
  FLAG,
  ROSETTE,
  { ...FLAG, id: 'a figure off the centre of its own canvas', canvas: WIDE_CANVAS },
  {
    ...FLAG,
    id: 'a turtle with an awkward name',
    name: 'Zoë "1"\nforward 50\rFD 50 @(forward) ]} |',
    author: '& ; # \\ ~',
  },
  turtleOf(
    'a loop that flips the pen',
    '(REPEAT_3 (REPEAT_5 (IF_PEN_UP (BLOCK (PEN_DOWN) (GRN_64)) (PEN_UP)) (FWD_10) (LEFT_15)) (FWD_5))',
  ),
  turtleOf(
    'a loop whose first round differs',
    '(BLOCK (PEN_UP) (REPEAT_5 (IF_PEN_DOWN (RIGHT_45) (BLOCK (FWD_50) (LEFT_90))) (PEN_DOWN) (FWD_10)))',
  ),
  turtleOf('every level of a channel', '(REPEAT_3 (REPEAT_100 (RED_1) (GRN_2) (FWD_3)) (RIGHT_45))'),
];

/** Random programs that each have a branch, a pen lift, and lines in several colours. */
export function seededTurtles(count: number, maxSteps: number): Turtle[] {
  const turtles: Turtle[] = [];
  for (let seed = 0; turtles.length < count; seed++) {
    const program = seededProgram(seed, maxSteps);
    const { lines } = runPlainly(program);
    const colours = new Set(lines.map((line) => line.colour));
    const bends = lines.some((line) => Math.abs(line.y1 - line.y0) > 1) && lines.some((line) => line.y1 === line.y0);
    const text = printCompact(program);
    if (bends && colours.size > 3 && text.includes('(IF_') && text.includes('(PEN_UP'))
      turtles.push({ id: `seed ${seed}`, program });
  }
  return turtles;
}

/** Checks lines, given from the centre of a canvas whose longer side is 400, against ours. Returns that canvas. */
export function expectDrawingOf(turtle: Turtle, lines: Line[]): Canvas {
  const canvas = canvasFor(canvasFor(turtle.canvas), { size: 400 });
  const [x, y] = [canvas.width / 2, canvas.height / 2];
  const ours = joined(linesOf(linesOn(turtle.program, canvas)));
  const theirs = joinLike(
    ours,
    lines.map((l) => ({ ...l, x0: x + l.x0, y0: y + l.y0, x1: x + l.x1, y1: y + l.y1 })),
  );
  expect(theirs.map((line) => line.colour)).toEqual(ours.map((line) => line.colour));
  const gaps = ours.flatMap((line, index) =>
    (['x0', 'y0', 'x1', 'y1'] as const).map((key) => Math.abs(line[key] - theirs[index][key])),
  );
  // The scale has four digits, which may move a line at the edge by a tenth of a pixel.
  expect(Math.max(0, ...gaps)).toBeLessThan(0.12);
  return canvas;
}

/** Joins the pieces of each straight line, going by our lines' lengths: their own angles may be too coarsely rounded. */
function joinLike(ours: Line[], pieces: Line[]): Line[] {
  const length = (line: Line) => Math.hypot(line.x1 - line.x0, line.y1 - line.y0);
  const whole: Line[] = [];
  for (const piece of pieces) {
    const [last, model] = [whole.at(-1), ours[whole.length - 1]];
    const isShort = last && model && length(last) < length(model) * 0.999 - 0.02;
    const goesOn = isShort && last.colour === piece.colour && Math.hypot(last.x1 - piece.x0, last.y1 - piece.y0) < 0.01;
    if (goesOn) Object.assign(last, { x1: piece.x1, y1: piece.y1 });
    else whole.push({ ...piece });
  }
  return whole;
}
