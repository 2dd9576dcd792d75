import { expect, test } from 'vitest';
import { searchFigure } from '../../bench/figure/search.js';
import { inkOf, laidOver, verdictOn } from '../../bench/figure/verdict.js';
import { grammarOf } from '../../src/gp/grammar.js';
import { readDrawing } from '../../src/image/clean-drawing.js';
import { readSkeleton } from '../../src/image/skeleton.js';
import { parseProgram } from '../../src/language/parse.js';
import { regularise } from '../../src/styles/figure/tidy/regularise.js';
import { squaredUp } from '../../src/styles/figure/tidy/square-up.js';
import { BASE_SETTINGS } from '../../src/styles/settings.js';
import { Random } from '../../src/support/random.js';
import { drawProgram } from '../../src/turtle/interpreter.js';
import { targetOf } from '../support/drawings.js';

const STAR = Array.from({ length: 6 }, (_, at) => [Math.sin(0.8 * Math.PI * at), -Math.cos(0.8 * Math.PI * at)]).map(
  (corner) => corner.map((place) => 100 + 85 * place),
);
const SCRAWL = [
  [20, 150],
  [70, 30],
  [180, 90],
  [120, 120],
  [160, 180],
  [60, 110],
];

/** Lines through the corners, whose corners and middles are off by about so many pixels. */
function drawn(corners: number[][], shake: number) {
  const random = new Random('shaky');
  const points = corners.flatMap((to, at) =>
    (at === 0 ? [1] : [0.33, 0.67, 1]).map((share) =>
      to.map((end, axis) => end + (1 - share) * ((corners[at - 1] ?? to)[axis] - end) + shake * random.bell()),
    ),
  );
  return targetOf(`<polyline points="${points.join(' ')}"/>`, { width: 2 });
}

test('a shaky star gives the star that was meant, beside its faithful copy', async () => {
  const target = await drawn(STAR, 2);
  const { winner, tidy, lineage, operators } = await searchFigure(target, {
    generations: 10,
    changes: { islands: 1, population: 24 },
  });
  expect(verdictOn(winner, await inkOf(target)).faithful).toBe(true);
  // All else in a lineage is an operator, those of the last polish too.
  expect(Object.keys(lineage).filter((name) => !(name in operators))).toEqual(['stroke tracing']);
  const meant = await inkOf(await drawn(STAR, 0));
  expect(verdictOn(laidOver(tidy.program, meant), meant).matched).toBe(true);
  expect(tidy.program.length).toBeLessThanOrEqual(14);
});

test('a kink that the wobble explains is straightened, and the figure is set level', async () => {
  const regular = regularise(readSkeleton(await readDrawing(await drawn(STAR, 2)), 'star').skeleton);
  const kinked = parseProgram(
    '(BLOCK (RIGHT_2) (REPEAT_5 (FWD_50) (RIGHT_90) (RIGHT_45) (FWD_10) (RIGHT_10) (LEFT_1)))',
  );
  const { points, count } = drawProgram(squaredUp(kinked, regular, grammarOf(BASE_SETTINGS)));
  const headings = Array.from({ length: count }, (_, at) => {
    const [x0, y0, x1, y1] = points.subarray(4 * at);
    return Math.round((Math.atan2(y1 - y0, x1 - x0) * 180) / Math.PI + 360) % 180;
  });
  expect([...new Set(headings)].sort((a, b) => a - b)).toEqual([0, 36, 72, 108, 144]);
});

test.each([
  ['a ruled star', STAR, 0],
  ['a scrawl', SCRAWL, 2],
])('%s has nothing to tidy', async (name, corners, shake) => {
  const { skeleton } = readSkeleton(await readDrawing(await drawn(corners, shake)), name);
  expect(regularise(skeleton)).toBeUndefined();
});
