import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exportTurtle } from '../../../src/formats/exporters.js';
import { assembleDrawing } from '../../../src/formats/import/assemble/assemble-drawing.js';
import { decodeTurtle } from '../../../src/formats/read.js';
import { findRepeats } from '../../../src/language/numeric/tandem-repeats.js';
import { isLegal, type Program } from '../../../src/language/program.js';
import { canvasFor, fitSegments, linesOn, plainCanvas } from '../../../src/turtle/canvas.js';
import type { Segments } from '../../../src/turtle/segments.js';
import { HAND_MADE_TURTLES, seededTurtles } from '../../support/exports.js';
import { LOGO_KOCH, runAs } from '../../support/imports.js';
import { expectSameLines, joined, type Line, linesOf } from '../../support/plain-turtle.js';

const CANVAS = plainCanvas();
const fitted = (program: Program) => linesOf(linesOn(program, CANVAS));

/** How far the ends and middles of some lines are from the nearest of the others. */
function farthest(some: Line[], others: Line[]): number {
  const gap = (x: number, y: number, { x0, y0, x1, y1 }: Line) => {
    const along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2);
    const share = Math.min(1, Math.max(0, along));
    return Math.hypot(x - x0 - share * (x1 - x0), y - y0 - share * (y1 - y0));
  };
  const gaps = some.flatMap(({ x0, y0, x1, y1 }) =>
    [0, 0.5, 1].map((t) => Math.min(...others.map((other) => gap(x0 + t * (x1 - x0), y0 + t * (y1 - y0), other)))),
  );
  return Math.max(...gaps);
}

/** The distance between two drawings as they are shown, as a share of the frame. */
function distanceBetween(program: Program, lines: Segments): number {
  const [ours, theirs] = [fitted(program), linesOf(fitSegments(lines, CANVAS.frame))];
  return Math.max(farthest(ours, theirs), farthest(theirs, ours)) / CANVAS.frame.width;
}

describe('export and then import', () => {
  const turtles = [...HAND_MADE_TURTLES, ...seededTurtles(10, 300)];

  it.each(['ludus', 'kturtle', 'kturtle-classic', 'vrmath', 'logo'] as const)(
    'keeps the drawing in %s',
    async (format) => {
      for (const turtle of turtles) {
        const [{ suffix, content }] = exportTurtle(turtle, format).files;
        const warnings: string[] = [];
        const back = await decodeTurtle(Buffer.from(content), `x${suffix}`, { warn: (text) => warnings.push(text) });
        expectSameLines(joined(fitted(back.program)), joined(fitted(turtle.program)));
        expect(warnings).toEqual([]);
        if (format !== 'vrmath') expect(back.canvas?.background).toBe(canvasFor(turtle.canvas).background);
      }
    },
  );
});

describe('assembling', () => {
  // Three of each count's nodes turn the turtle north and make the pen black.
  it.each([
    ['a square', 'repeat 4 [fd 100 rt 90]', 8],
    ['a square that is written out', 'fd 7.5 rt 90 fd 7.5 rt 90 fd 7.5 rt 90 fd 7.5', 8],
    ['a rosette', 'repeat 36 [repeat 4 [fd 100 rt 90] rt 10]', 13],
    ['a circle', 'repeat 360 [fd 0.01 rt 1]', 11],
    ['a dial', 'repeat 12 [pu fd 50 pd fd 20 pu bk 70 rt 30]', 17],
    ['a snowflake', `${LOGO_KOCH} repeat 3 [koch 3 100 rt 120]`, 26],
    ['lines placed by coordinates', 'fd 30 pu setxy 17 4 pd fd 30', 21],
  ])('makes an exact, short copy of %s', async (_, text, nodes) => {
    const drawing = await runAs('logo', text);
    const { program, deviation } = assembleDrawing(drawing);
    expect(program.length).toBeLessThanOrEqual(nodes);
    expect(deviation).toBe(0);
    expect(distanceBetween(program, drawing.lines)).toBeLessThan(1e-6);
  });

  it.each([
    ['a heptagon', 'repeat 7 [fd 100 rt 360/7]', 20],
    ['seven petals', 'repeat 7 [repeat 36 [fd 10 rt 10] rt 360/7]', 25],
    ['a circle of a hundred sides', 'repeat 100 [fd 2 rt 3.6]', 20],
    ['a spiral whose turns all round down', 'repeat 300 [fd repcount / 3 rt 89.4]', 2500],
    ['dots', 'repeat 30 [pu setxy random 900 random 900 pd fd 0.01]', 900],
  ])('keeps %s close to the original', async (_, text, nodes) => {
    const drawing = await runAs('logo', text);
    const { program, deviation } = assembleDrawing(drawing);
    expect(program.length).toBeLessThanOrEqual(nodes);
    expect(deviation).toBeLessThanOrEqual(0.005);
    // Fitting each drawing to the frame may move a line as far again.
    expect(distanceBetween(program, drawing.lines)).toBeLessThanOrEqual(2 * deviation);
  });

  it('never strays further than it says', async () => {
    const amount = (most: number) => fc.integer({ min: 1, max: most * 100 }).map((n) => n / 100);
    const stroke = fc.tuple(fc.constantFrom('fd', 'fd', 'bk', 'jf'), amount(100), amount(360), fc.nat(7));
    const anyLoop = fc.tuple(fc.integer({ min: 1, max: 6 }), fc.array(stroke, { minLength: 1, maxLength: 4 }));
    const property = fc.asyncProperty(fc.array(anyLoop, { minLength: 1, maxLength: 3 }), async (loops) => {
      const texts = loops.map(
        ([n, body]) => `repeat ${n} [${body.map(([go, d, a, c]) => `setpc ${c} ${go} ${d} rt ${a}`).join(' ')}]`,
      );
      const drawing = await runAs('vrmath', `fd 50 ${texts.join(' ')}`);
      const { program, deviation } = assembleDrawing(drawing);
      expect(isLegal(program)).toBe(true);
      expect(deviation).toBeLessThanOrEqual(0.005);
      expect(distanceBetween(program, drawing.lines)).toBeLessThanOrEqual(3 * deviation + 1e-5);
    });
    await fc.assert(property, { numRuns: 40 });
  });

  it('keeps the background and the line width, and brings full colour down by one level', async () => {
    const text = 'canvascolor 1,2,3\npencolor 255,0,128\npenwidth 2\nforward 100';
    const { program, canvas } = await decodeTurtle(Buffer.from(text), 'x');
    expect(canvas).toMatchObject({ background: '#010203', lineWidth: 9.22 });
    expect(fitted(program)[0].colour).toBe(0xfe0080);
  });

  it('folds a drawing of 12,288 lines', async () => {
    const { program } = assembleDrawing(await runAs('logo', `${LOGO_KOCH} repeat 3 [koch 6 100 rt 120]`));
    expect(program.length).toBeLessThan(60);
    expect(linesOn(program, CANVAS).count).toBe(12_288);
  });

  it('finds only true repeats, and one over every pair of equal neighbours', () => {
    const property = fc.property(fc.int32Array({ min: 0, max: 2, maxLength: 60 }), (symbols) => {
      const repeats = findRepeats(symbols);
      for (const { start, end, period } of repeats) {
        expect(symbols.slice(start, end - period)).toEqual(symbols.slice(start + period, end));
      }
      for (let period = 1; period < 8; period++) {
        for (let at = 0; at + 2 * period <= symbols.length; at++) {
          if (symbols.slice(at, at + period).join() !== symbols.slice(at + period, at + 2 * period).join()) continue;
          expect(repeats.some(({ start, end }) => start <= at && end >= at + 2 * period)).toBe(true);
        }
      }
    });
    fc.assert(property);
  });
});
