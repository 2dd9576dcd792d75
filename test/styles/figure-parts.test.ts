import fc from 'fast-check';
import { expect, test } from 'vitest';
import { grammarOf, obeys } from '../../src/gp/grammar.js';
import { createProgram } from '../../src/gp/initialise.js';
import { DistanceField } from '../../src/image/distance-field.js';
import { contrast } from '../../src/image/ink.js';
import { readSkeleton } from '../../src/image/skeleton.js';
import { fromOutline } from '../../src/language/numeric/outline.js';
import { parseProgram } from '../../src/language/parse.js';
import { printCompact } from '../../src/language/print.js';
import { hashOf, isLegal } from '../../src/language/program.js';
import { pixelsOf, rasterise } from '../../src/render/pixels.js';
import { colourPrefixFor, stripped, withColourPrefix } from '../../src/styles/figure/colour-prefix.js';
import { withFewestRepeats } from '../../src/styles/figure/fewest-repeats.js';
import { ColourFitter } from '../../src/styles/figure/operators/colour-fitting.js';
import { Conformer } from '../../src/styles/figure/operators/conform.js';
import { FigureOperators } from '../../src/styles/figure/operators/figure-operators.js';
import { prepareFigure } from '../../src/styles/figure/problem.js';
import { curveGraphOf } from '../../src/styles/figure/trace/curve-graph.js';
import { BASE_SETTINGS } from '../../src/styles/settings.js';
import { Random } from '../../src/support/random.js';
import { canvasFor, linesOn } from '../../src/turtle/canvas.js';
import { drawProgram, Interpreter } from '../../src/turtle/interpreter.js';
import { drawingOf, rosette, targetOf } from '../support/drawings.js';
import { anyProgram } from '../support/programs.js';

const SETTINGS = { ...BASE_SETTINGS, style: 'figure', seed: '1' };
const fieldOf = (pixels) => new DistanceField(readSkeleton(pixels, 'target').skeleton);

/** The length of the lines, and their centre of mass: the same however they are cut up. */
function gist({ count, points }): number[] {
  const sums = [0, 0, 0];
  for (let at = 0; at < 4 * count; at += 4) {
    const length = Math.hypot(points[at + 2] - points[at], points[at + 3] - points[at + 1]);
    [1, points[at] + points[at + 2], points[at + 1] + points[at + 3]].forEach(
      (by, which) => (sums[which] += length * by),
    );
  }
  return [sums[0], sums[1] / (sums[0] || 1), sums[2] / (sums[0] || 1)];
}

const expectSameLines = (a, b) => expect(gist(a)).toEqual(gist(b).map((value) => expect.closeTo(value, 3)));

test('curves run through crossings and tangents, and have vertices there', async () => {
  const shapes = '<path d="M20 20H180V180H20Z M20 100H180"/><circle cx="100" cy="100" r="80"/>';
  const { edges } = curveGraphOf(fieldOf(await pixelsOf(drawingOf(shapes))), 0.6, true);
  const summary = edges.map(({ radius, vertices }) => `${Math.round(radius)}/${vertices.length}`).sort();
  expect(summary).toEqual(['0/2', '0/3', '0/3', '0/3', '0/3', '50/4']);
});

test.each([
  { shapes: rosette(3, '<path d="M100 100H190V120"/>'), count: 1 },
  { shapes: '<path d="M10 80h20v30h30v-30h20v30h30v-30h20v30h30"/>', count: 1 },
  { shapes: '<path d="M20 20L180 60L90 170L70 90"/>', count: 0 },
])('finds $count symmetries in $shapes', async ({ shapes, count }) => {
  expect(curveGraphOf(fieldOf(await pixelsOf(drawingOf(shapes))), 0.6, true).symmetries).toHaveLength(count);
});

test('every mutation keeps the limits and leaves its parent alone', async () => {
  const target = await targetOf('<path d="M20 20H180" stroke="red"/><path d="M180 20V180"/>');
  const settings = {
    ...SETTINGS,
    maxNodes: 25,
    maxDepth: 5,
    maxSteps: 400,
    instructions: ['FWD', 'LEFT', 'REPEAT', 'RED', 'PEN', 'IF'],
  };
  const problem = await prepareFigure({ settings, target, ancestors: [] });
  const [{ mutations }, grammar, random] = [
    new FigureOperators(problem, new DistanceField(problem.skeleton)),
    grammarOf(settings),
    new Random('m'),
  ];
  for (let lineage = 0; lineage < 60; lineage++) {
    for (let parent = createProgram(grammar, random), round = 0; round < 30; round++) {
      const before = hashOf(parent);
      const child = random.pickWeighted(mutations).apply(parent, random, parent);
      expect(isLegal(child) && obeys(child, grammar) && hashOf(parent) === before).toBe(true);
      parent = child;
    }
  }
});

test('leaving out colours, by stripping or in the interpreter, keeps the lines', () => {
  const colourless = new Interpreter(false, false);
  fc.assert(
    fc.property(anyProgram, (program) => {
      expectSameLines(drawProgram(stripped(program)), drawProgram(program));
      expectSameLines(colourless.run(program), drawProgram(program));
    }),
    { numRuns: 60 },
  );
});

test('a program is spelt again in the instructions that are allowed, if it can be', () => {
  const grammar = grammarOf({ ...SETTINGS, instructions: ['FWD_5', 'LEFT_45', 'REPEAT_2'] });
  const program = parseProgram('(REPEAT_3 (FWD_50) (RIGHT_90))');
  const respelt = new Conformer(grammar).conform(program);
  expect(obeys(respelt, grammar)).toBe(true);
  expectSameLines(drawProgram(respelt), drawProgram(program));
  expect(new Conformer(grammar).conform(parseProgram('(BLOCK (FWD_5) (LEFT_1) (FWD_5))'))).toBeUndefined();
});

test.each([0x000000, 0xffffff, 0x0000dd, 0xc03020, 0x7f7f7f])('a colour prefix mixes the ink %i', (ink) => {
  expect(
    contrast(drawProgram(withColourPrefix(parseProgram('(FWD_1)'), colourPrefixFor(ink, SETTINGS))).colours[0], ink),
  ).toBeLessThan(9);
});

test('fitting colours finds the steady change of a rainbow loop', async () => {
  const rainbow = parseProgram('(REPEAT_10 (RED_16) (GRN_8) (FWD_10) (RIGHT_45) (LEFT_10) (RIGHT_1))');
  const canvas = canvasFor(undefined, { size: 200, lineWidth: 4 });
  const field = fieldOf(await rasterise(linesOn(rainbow, canvas), canvas));
  const [found, wanted] = [fromOutline(new ColourFitter(field).fitColours(stripped(rainbow))), rainbow].map(
    drawProgram,
  );
  for (let line = 0; line < 10; line++) expect(contrast(found.colours[line], wanted.colours[line])).toBeLessThan(25);
});

test('needless iterations are taken out, and needed ones kept', () => {
  const tidy = (text: string) => printCompact(withFewestRepeats(parseProgram(text), grammarOf(SETTINGS)));
  expect(tidy('(REPEAT_100 (FWD_1) (LEFT_90))')).toBe('(REPEAT_5 (FWD_1) (LEFT_90))');
  expect(tidy('(REPEAT_50 (FWD_1) (LEFT_10))')).toBe('(REPEAT_50 (FWD_1) (LEFT_10))');
});
