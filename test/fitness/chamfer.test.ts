import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ChamferError } from '../../src/fitness/chamfer/chamfer-error.js';
import { CELLS_PER_PIXEL, HairlineRaster } from '../../src/fitness/chamfer/hairline-raster.js';
import { DistanceField, FIELD_SIDE } from '../../src/image/distance-field.js';
import { nearestPoints } from '../../src/image/nearest-points.js';
import { readSkeleton } from '../../src/image/skeleton.js';
import { parseProgram } from '../../src/language/parse.js';
import { pixelsOf } from '../../src/render/pixels.js';
import { Segments } from '../../src/turtle/segments.js';
import { drawingOf } from '../support/drawings.js';
import { seededProgram } from '../support/programs.js';

async function measureOf(shapes: string, options = {}) {
  const measure = new ChamferError(
    new DistanceField(readSkeleton(await pixelsOf(drawingOf(shapes)), 'target').skeleton),
    options,
  );
  return (program) => measure.error(typeof program === 'string' ? parseProgram(program) : program);
}

const square = await measureOf('<path d="M20 20H180V180H20Z"/>');
const SQUARE = '(REPEAT_2 (REPEAT_2 (FWD_100) (RIGHT_90)))';
const place = (most: number) => fc.double({ min: 0, max: most, noNaN: true });

test('the nearest point of each cell is as near as a plain search finds', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(place(23), place(17)), { minLength: 1, maxLength: 12 }), (points) =>
      nearestPoints(points.flat(), 24, 18).every((found, cell) => {
        const distances = points.map(([x, y]) => Math.hypot(x - (cell % 24) - 0.5, y - Math.floor(cell / 24) - 0.5));
        return distances[found] <= Math.min(...distances) + Math.SQRT2;
      }),
    ),
    { numRuns: 30 },
  );
});

test('the raster lists each pixel that a plain walk along the lines meets, once', () => {
  const raster = new HairlineRaster(false, Infinity);
  const side = FIELD_SIDE / CELLS_PER_PIXEL;
  const lines = new Segments();
  const plain = new Set<number>();
  for (const [x0, y0, x1, y1] of [
    [20.3, 31.7, 250.1, 90.9],
    [250.1, 90.9, 20.3, 31.7],
    [99.2, 260.4, 101.7, 17.3],
  ]) {
    lines.add(x0, y0, x1, y1, 0);
    const samples = Math.floor(Math.hypot(x1 - x0, y1 - y0) / CELLS_PER_PIXEL) + 1;
    for (let along = 0.5 / samples; along < 1; along += 1 / samples) {
      const [x, y] = [x0 + along * (x1 - x0), y0 + along * (y1 - y0)].map((cells) =>
        Math.floor(cells / CELLS_PER_PIXEL),
      );
      plain.add(y * side + x);
    }
  }
  for (let again = 0; again < 2; again++) {
    raster.draw(lines, { scale: 1, offsetX: 0, offsetY: 0 });
    expect([...raster.pixels.subarray(0, raster.count)]).toEqual([...plain]);
  }
});

test('a copy has no error at any scale, however often it is retraced', () => {
  for (const text of [SQUARE, '(REPEAT_100 (FWD_3) (LEFT_90))']) expect(square(text)).toBeLessThan(0.0005);
});

test('a turtle that draws nothing is worse than any that draws', () => {
  expect(square('(BLOCK (PEN_UP) (FWD_10))')).toBe(Infinity);
  expect(square('(FWD_1)')).toBeLessThan(Infinity);
});

test('the error grows with the miss', () => {
  const errors = ['(FWD_2)', '(FWD_5)', '(FWD_10)', '(FWD_50)'].map((more) =>
    square(`(REPEAT_2 (FWD_100) ${more} (RIGHT_90) (FWD_100) (RIGHT_90))`),
  );
  expect(errors).toEqual(errors.toSorted((a, b) => a - b));
  expect(new Set([square(SQUARE), ...errors]).size).toBe(5);
});

test('missing lines and stray ones both count, and retracing hides neither', () => {
  expect(square('(REPEAT_3 (FWD_100) (RIGHT_90))')).toBeGreaterThan(0.2);
  const stray = '(RIGHT_45) (FWD_50)';
  const once = square(`(BLOCK ${SQUARE} ${stray})`);
  expect(once).toBeGreaterThan(0.1);
  expect(square(`(BLOCK (REPEAT_50 ${SQUARE}) ${stray})`)).toBeCloseTo(once, 6);
});

test('a circle with visible corners loses to a smooth one', async () => {
  const circle = await measureOf('<circle cx="100" cy="100" r="80"/>');
  expect(circle('(REPEAT_50 (FWD_1) (LEFT_15))')).toBeGreaterThan(circle('(REPEAT_100 (FWD_1) (LEFT_5))') + 0.001);
});

test('colour counts only when the target has several', async () => {
  const corner = await measureOf('<path d="M20 20H180" stroke="#00d"/><path d="M180 20V180" stroke="#80d"/>');
  expect(corner('(BLOCK (FWD_5) (RED_64) (RED_64) (RIGHT_90) (FWD_5))')).toBeLessThan(0.01);
  expect(corner('(BLOCK (FWD_5) (RIGHT_90) (FWD_5))')).toBeGreaterThan(0.1);
  expect(square(`(BLOCK (RED_64) ${SQUARE})`)).toBe(square(SQUARE));
});

test('an error does not depend on what was measured before', () => {
  const programs = Array.from({ length: 100 }, (_, seed) => seededProgram(seed));
  const errors = programs.map(square);
  expect(errors.some(Number.isNaN)).toBe(false);
  expect(programs.toReversed().map(square).toReversed()).toEqual(errors);
});

test('the parts add up to the error, and lie where the line is missing', async () => {
  const pixels = await pixelsOf(drawingOf('<path d="M20 20H180V180H20Z"/>'));
  const measure = new ChamferError(new DistanceField(readSkeleton(pixels, 'target').skeleton));
  const openAtTheLeft = parseProgram('(REPEAT_3 (FWD_100) (RIGHT_90))');
  const parts = measure.parts(openAtTheLeft);
  expect(parts.reduce((sum, part) => sum + part)).toBeCloseTo(measure.error(openAtTheLeft), 9);
  expect([...parts.keys()].filter((at) => parts[at] > 0.02)).toEqual([0, 4, 8, 12]);
});

test('stray line is charged by its share of a crowded target’s, however far apart the samples are', () => {
  const errorAt = (pointsPerUnit: number) => {
    const along = Array.from({ length: 100 * pointsPerUnit }, (_, at) => at / pointsPerUnit);
    const points = Float32Array.from(along.flatMap((at) => [at, 0, at, 100, 0, at, 100, at]));
    const [slack, colours] = [new Float32Array(points.length / 2), new Uint32Array(points.length / 2)];
    const skeleton = { width: 100, height: 100, lineWidth: 1, points, slack, colours, ink: 0 };
    return new ChamferError(new DistanceField(skeleton))
      .parts(parseProgram(`(BLOCK ${SQUARE} (RIGHT_45) (FWD_50))`))
      .at(-1);
  };
  expect(errorAt(45) / errorAt(4)).toBeCloseTo(1, 0.7);
});

test('a scribble may be measured only in part, and still loses to a poor copy', async () => {
  const hasty = await measureOf('<path d="M20 20H180V180H20Z"/>', { givesUpOnScribbles: true });
  const [scribble, poor] = [
    '(REPEAT_100 (FWD_100) (RIGHT_90) (RIGHT_45) (RIGHT_2))',
    '(REPEAT_3 (FWD_100) (RIGHT_90))',
  ];
  expect(hasty(poor)).toBe(square(poor));
  expect(hasty(scribble)).not.toBe(square(scribble));
  expect(hasty(scribble)).toBeGreaterThan(1 + hasty(poor));
});

test('giving up early befalls only poor copies, and never makes one look fair', async () => {
  const hasty = await measureOf('<path d="M20 20H180V180H20Z"/>', { givesUpOnScribbles: true });
  const copies = [1, 2, 3, 5, 10].map((turn) => `(REPEAT_2 (REPEAT_2 (FWD_100) (RIGHT_90)) (RIGHT_${turn}))`);
  const programs = [...copies, ...Array.from({ length: 200 }, (_, seed) => seededProgram(seed))];
  const givenUp = programs.filter((program) => hasty(program) !== square(program));
  expect(givenUp.length).toBeGreaterThan(50);
  for (const program of givenUp) expect(Math.min(hasty(program), square(program))).toBeGreaterThan(0.25);
});
