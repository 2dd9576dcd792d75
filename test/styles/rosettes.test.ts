import { expect, test } from 'vitest';
import { searchFigure } from '../../bench/figure/search.js';
import { inkOf, verdictOn } from '../../bench/figure/verdict.js';
import { decodeTarget } from '../../src/formats/read-target.js';
import { readDrawing } from '../../src/image/clean-drawing.js';
import { readLineArt } from '../../src/image/line-art.js';
import { findRotationalSymmetry } from '../../src/image/rotational-symmetry.js';
import { parseProgram } from '../../src/language/parse.js';
import { encodePixels, rasterise } from '../../src/render/pixels.js';
import { canvasFor, linesOn } from '../../src/turtle/canvas.js';
import { rosette, targetOf } from '../support/drawings.js';

const FLAG = '<path d="M150 100H192L180 105"/>';
const TANGLE = parseProgram(
  '(REPEAT_50 (REPEAT_5 (FWD_50) (LEFT_45) (LEFT_15) (LEFT_5)) (FWD_100) (RIGHT_45) (LEFT_10) (REPEAT_2 (FWD_50) (RIGHT_90) (RIGHT_5)))',
);
const CANVAS = canvasFor(undefined, { size: 400, lineWidth: 1.6 });

const symmetryOf = async (shapes: string) =>
  findRotationalSymmetry(readLineArt(await readDrawing(await targetOf(shapes, { width: 1.5 })), 'drawing'));

test.each([2, 7, 24, 72])('finds the centre and the order of %i copies', async (copies) => {
  const { order, centre, radius } = await symmetryOf(rosette(copies, FLAG));
  expect(order).toBe(copies);
  expect(centre.x / radius).toBeCloseTo(100 / 92.5, 1);
  expect(centre.y).toBeCloseTo(centre.x, 0);
});

test.each([
  ['a lopsided drawing', '<path d="M20 150L70 30L180 90L120 120"/>'],
  ['a plain circle', '<circle cx="100" cy="100" r="80"/>'],
])('%s has no order', async (_, shapes) => {
  expect(await symmetryOf(shapes)).toBeUndefined();
});

test('the loop behind a tangle is recovered, and a wrong loop is not taken for it', async () => {
  const picture = await rasterise(linesOn(TANGLE, CANVAS), CANVAS);
  const target = await decodeTarget(await encodePixels(picture, 'png'), 'tangle.png');
  const { winner, lineage, fidelity, statistics } = await searchFigure(target, { generations: 3 });
  const ink = await inkOf(target);
  expect(verdictOn(winner, ink).faithful).toBe(true);
  expect(winner.program.length).toBeLessThanOrEqual(1.5 * TANGLE.length);
  expect(fidelity.tracedNodes).toBeGreaterThan(1000);
  expect(lineage).toHaveProperty(['sector tracing']);
  expect(statistics.operators['regrow path'].improved).toBeGreaterThan(0);
  const other = parseProgram('(REPEAT_50 (REPEAT_5 (FWD_50) (LEFT_45) (LEFT_15)) (FWD_100) (RIGHT_90))');
  expect(verdictOn({ ...winner, program: other }, ink).faithful).toBe(false);
});
