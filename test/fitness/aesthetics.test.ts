import fc from 'fast-check';
import { expect, it } from 'vitest';
import { activityOf } from '../../src/fitness/aesthetics/activity.js';
import { AestheticMeasure, visualDistance } from '../../src/fitness/aesthetics/aesthetic-measure.js';
import { hueAt, placeOfHue } from '../../src/fitness/aesthetics/hue.js';
import { fitnessOf } from '../../src/fitness/aesthetics/multipliers.js';
import { hasSeam } from '../../src/fitness/aesthetics/palette.js';
import { presetMultipliers } from '../../src/fitness/presets.js';
import { parseProgram } from '../../src/language/parse.js';
import { CoarseRaster, NO_INK, SIDE } from '../../src/render/coarse-raster.js';
import { fitSegments } from '../../src/turtle/canvas.js';
import { drawProgram } from '../../src/turtle/interpreter.js';
import { anyProgram } from '../support/programs.js';

const assess = (code: string, background = 'white') =>
  new AestheticMeasure(presetMultipliers(), background).assess(parseProgram(code));
const CIRCLE = '(REPEAT_2 (REPEAT_2 (REPEAT_2 (REPEAT_3 (FWD_10) (RIGHT_15)))))';
const flower = (more = '') => `(REPEAT_2 (REPEAT_3 (REPEAT_3 ${CIRCLE} (RIGHT_5) ${more}) (RIGHT_45)))`;

it('finds a blank, a line, a square and blue on black dull, but not a flower', () => {
  const plain = ['(PEN_UP)', '(FWD_10)', '(REPEAT_100 (FWD_10) (RED_1))', '(REPEAT_100 (FWD_10) (RIGHT_90))'];
  expect(plain.map((code) => assess(code).isDull)).toEqual([true, true, true, true]);
  expect([assess(flower(), 'black').isDull, assess(flower()).isDull]).toEqual([true, false]);
});

it('refuses four hooked arms, but not five', () => {
  const arm =
    '(REPEAT_10 (REPEAT_2 (FWD_100) (RIGHT_90)) (RIGHT_90) (FWD_100) (LEFT_90) (FWD_100) (RIGHT_90) (RIGHT_90) (RIGHT_2))';
  expect(assess(`(REPEAT_2 (REPEAT_2 ${arm} (RIGHT_45) (RIGHT_15) (RIGHT_10)))`).isDull).toBe(true);
  expect(assess(`(REPEAT_5 ${arm} (RIGHT_45) (RIGHT_5) (RIGHT_2))`).isDull).toBe(false);
});

it('sees symmetry and colour', () => {
  const lopsided = `(BLOCK ${CIRCLE} (FWD_100) (RIGHT_45) (FWD_50) (LEFT_90) (FWD_100))`;
  expect(assess(flower()).traits.symmetry).toBeGreaterThan(0.9);
  expect(assess(lopsided).traits.symmetry).toBeLessThan(0.1);
  expect(assess(flower('(RED_8) (RED_3)')).traits.colour).toBeGreaterThan(1.5 * assess(flower()).traits.colour);
});

it('takes a turned copy for a twin', () => {
  expect(visualDistance(assess(flower()), assess(`(BLOCK (RIGHT_15) ${flower()})`))).toBeLessThan(0.15);
  expect(
    visualDistance(assess(flower()), assess('(REPEAT_50 (FWD_100) (RIGHT_90) (RIGHT_45) (RIGHT_2))')),
  ).toBeGreaterThan(0.3);
});

it('finds the seam where a shading wraps round', () => {
  const seamIn = (rounds: number) => hasSeam(drawProgram(parseProgram(`(REPEAT_${rounds} (FWD_1) (RED_8))`)));
  expect([seamIn(10), seamIn(50)]).toEqual([false, true]);
});

it('counts activity through loops', () => {
  const counts = Object.values(activityOf(parseProgram('(REPEAT_10 (RED_1) (REPEAT_5 (FWD_1) (FWD_2) (LEFT_1)))')));
  expect(counts.map((share) => Math.round(5001 ** share - 1))).toEqual([100, 50, 10, 60]);
});

it('ignores a trait at 0, and asks for less of one below 0', () => {
  const { traits } = assess(flower());
  const gain = (symmetry: number) => {
    const fitness = (value: number) => fitnessOf({ ...traits, symmetry: value }, { ...presetMultipliers(), symmetry });
    return Math.sign(fitness(0.9) - fitness(0.1));
  };
  expect([1, 0, -1].map(gain)).toEqual([1, 0, -1]);
});

it('puts hues on its wheel and gets them back', () => {
  const colours = [
    [254, 0, 0],
    [200, 200, 0],
    [10, 90, 10],
    [0, 100, 200],
    [200, 0, 100],
  ] as const;
  expect(colours.map(([red, green, blue]) => Math.round(hueAt(placeOfHue(red, green, blue))))).toEqual([
    0, 60, 120, 210, 330,
  ]);
});

it('puts ink beside every point of every line', () => {
  const raster = new CoarseRaster();
  const isInked = fc.property(anyProgram, fc.double({ min: 0, max: 1, noNaN: true }), (program, along) => {
    const lines = drawProgram(program);
    raster.draw(lines);
    expect(raster.inkCount).toBe(raster.cells.filter((cell) => cell !== NO_INK).length);
    const { count, points } = fitSegments(lines, { x: 1.25, y: 1.25, width: SIDE - 2.5, height: SIDE - 2.5 });
    return Array.from({ length: count }).every((_, line) => {
      const [x0, y0, x1, y1] = points.subarray(4 * line);
      const [x, y] = [x0 + along * (x1 - x0), y0 + along * (y1 - y0)];
      return [-1, 0, 1].some((across) => [-1, 0, 1].some((down) => raster.hasInk(x + across, y + down)));
    });
  });
  fc.assert(isInked, { numRuns: 30 });
});
