import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { parseGrid, rowsOf } from '../../src/formats/art/grid.js';
import { parsePalette } from '../../src/formats/art/palette.js';
import { ArtRunner } from '../../src/formats/art/runner.js';
import { exportTurtle } from '../../src/formats/exporters.js';
import { plotTurtle } from '../../src/formats/plot.js';
import { readTurtles } from '../../src/pools/sources.js';
import { withoutOverdraw } from '../../src/render/plotter/overdraw.js';
import { pointAt } from '../../src/render/plotter/points.js';
import { inShortOrder, travelOf } from '../../src/render/plotter/travel.js';
import { packagePath } from '../../src/support/package.js';
import { plainCanvas } from '../../src/turtle/canvas.js';
import { runCli, scratchFolder } from '../support/cli.js';
import { FLAG, turtleOf } from '../support/exports.js';

/** 120 upright lines with no loop. `between` is what lies between each and the next. */
function hatching(between: (line: number) => string, lineWidth: number) {
  const line = (at) =>
    `(PEN_DOWN) (FWD_100) (FWD_100) (PEN_UP) ${at % 2 ? '(RIGHT_90)' : '(LEFT_90)'} ${between(at)} ${at % 2 ? '(RIGHT_90)' : '(LEFT_90)'}`;
  const text = `(RIGHT_90) ${Array.from({ length: 120 }, (_, at) => line(at)).join(' ')}`;
  return { ...turtleOf('hatching', text), canvas: { ...plainCanvas(200), lineWidth } };
}
/** Both get lighter from left to right. The drawing changes its pen once. */
const PAINTING = hatching(() => '(FWD_2) (RED_2) (GRN_2)', 4);
const DRAWING = hatching((at) => `${at < 90 ? '(FWD_1)' : '(FWD_3)'} ${at === 100 ? '(RED_8)' : ''}`, 0.8);

test('of lines along one straight, each stretch is kept once, in the last colour', () => {
  const ends = fc.tuple(fc.integer({ min: 0, max: 12 }), fc.integer({ min: 0, max: 12 }));
  const property = fc.property(fc.array(ends), fc.integer({ min: 0, max: 359 }), (stretches, degrees) => {
    const [dx, dy] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const lines = stretches.map(([a, b], colour) => ({
      x0: 20 + a * dx,
      y0: 30 + a * dy,
      x1: 20 + b * dx,
      y1: 30 + b * dy,
      colour,
    }));
    const along = (x, y) => (x - 20) * dx + (y - 30) * dy;
    const coloursAt = (some, place) =>
      some.filter((l) => (along(l.x0, l.y0) - place) * (along(l.x1, l.y1) - place) < 0).map(({ colour }) => colour);
    const kept = withoutOverdraw(lines);
    for (let place = 0.5; place < 12; place++)
      expect(coloursAt(kept, place)).toEqual(coloursAt(lines, place).slice(-1));
  });
  fc.assert(property, { seed: 1 });
});

test('shuffled dashes in a row are drawn from one end to the other', () => {
  const dashes = Array.from({ length: 11 }, (_, at) => 3 * ((7 * at) % 11)).map((x, at) =>
    at % 2 ? [pointAt(x, 5), pointAt(x + 2, 5)] : [pointAt(x + 2, 5), pointAt(x, 5)],
  );
  expect(travelOf(inShortOrder(dashes))).toBe(10 * 100);
});

test('a starter mandala travels under half as far as in a sweep of the page, and more pens add no line', async () => {
  const [{ turtle }] = await readTurtles(['mandalas:1'], { library: packagePath('populations') });
  const [one, four] = [plotTurtle(turtle), plotTurtle(turtle, { pens: 4 })];
  // Sweeping the page in bands takes 0.618 m.
  expect(one.travelMetres).toBeLessThan(0.309);
  expect(four.pens).toHaveLength(4);
  expect(four.lineMetres).toBeCloseTo(one.lineMetres, 2);
});

test('a pen drawing keeps its own pens, and warns of a pen of the wrong width', () => {
  expect(plotTurtle(DRAWING)).toMatchObject({
    pens: [{ colour: '#0800dd' }, { colour: '#0000dd' }],
    paths: 120,
    warnings: [],
  });
  const broad = plotTurtle(DRAWING, { penWidth: 1.5, pens: 'black' });
  expect(broad.svg).toContain('stroke="#000000" stroke-width="1.5"');
  expect(broad.warnings[1]).toMatch(/for a pen of 0.76 mm.*too dense.*--line-width 1.6/);
  expect(() => plotTurtle(FLAG, { penWidth: 0 })).toThrow('penWidth must be');
});

test('a painting warns, and gives the command for a pen drawing', () => {
  expect(plotTurtle(PAINTING, { target: 'cat.jpg' }).warnings).toEqual([
    expect.stringMatching(/will not work.*evoturtle evolve cat.jpg --style pen/),
  ]);
});

test('render writes a file for each pen and a preview, and prints the lengths', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'a.tcode'), '(BLOCK (FWD_100) (RIGHT_90) (RED_64) (FWD_100))');
  const flags = ['--pens=2', '--paper=100x100', '--pen-width=4', '--file-per-pen', '--preview=sheet.png', '--size=100'];
  const { stderr } = await runCli(['render', 'a.tcode', '--out=a.svg', ...flags], folder);
  expect(stderr).toContain('0.16 m of line in 2 paths, 0.00 m of travel, with a pen of 4 mm');
  expect(readdirSync(folder)).toEqual(['a-1-4000dd.svg', 'a-2-0000dd.svg', 'a.svg', 'a.tcode', 'sheet.png']);
  expect(readFileSync(join(folder, 'a-2-0000dd.svg'), 'utf8').match(/stroke="#\w+"/g)).toEqual(['stroke="#0000dd"']);
  const pixels = await sharp(join(folder, 'sheet.png')).raw().toBuffer();
  const colourAt = (x, y) => pixels.readUIntBE(3 * (100 * y + x), 3);
  expect([colourAt(50, 8), colourAt(90, 50), colourAt(50, 50)]).toEqual([0x0000dd, 0x4000dd, 0xffffff]);
});

describe.each([
  ['a painting', PAINTING],
  ['a pen drawing', DRAWING],
])('ART of %s', (_, turtle) => {
  test('has stronger ink where the picture is darker', () => {
    const [art, palette] = exportTurtle(turtle, 'art', { columns: 20 }).files.map(({ content }) => content);
    const runner = new ArtRunner(parseGrid(art, 'a.art'), parsePalette(palette, 'a.palette'));
    runner.run(100);
    expect(runner.brushCount).toBe(0);
    const inkAt = (row, column) => ' .:+#@'.indexOf(rowsOf(runner.grid)[row][column]);
    const [margin, left, right] = [inkAt(0, 0), inkAt(5, 2), inkAt(5, 16)];
    expect(margin).toBe(0);
    expect(left).toBeGreaterThanOrEqual(4);
    expect(right).toBeGreaterThan(0);
    expect(right).toBeLessThan(left - 1);
  });
});
