import ludus from '@ludus/ludus-js-pure';
import { packRgb } from '../../../src/turtle/colour.js';
import type { Drawing } from './programs.js';

/** Runs Ludus source in the Ludus interpreter. The origin is the turtle's home. */
export function runInLudus(source: string): Drawing {
  const { draw, errors } = ludus.run(source);
  if (errors) throw new Error(`Ludus did not finish the program: ${JSON.stringify(errors).slice(0, 500)}`);
  const drawing: Drawing = { lines: [], background: 0, lineWidth: 1 };
  let colour = 0xffffff;
  for (const [verb, a, b, c, d] of draw) {
    // What follows is the turtle's own sprite.
    if (verb === 'fill') break;
    if (verb === 'background') drawing.background = packRgb(a, b, c);
    if (verb === 'stroke') colour = packRgb(a, b, c);
    if (verb === 'strokeWeight') drawing.lineWidth = a;
    // Its coordinates are the screen's, turned half a turn: up is +y, and right is -x.
    if (verb === 'line') drawing.lines.push({ x0: -a, y0: -b, x1: -c, y1: -d, colour });
  }
  return drawing;
}
