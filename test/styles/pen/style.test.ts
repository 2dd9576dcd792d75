import { describe, expect, test } from 'vitest';
import { prepareWith, searchUntil } from '../../../bench/support/search.js';
import { distantPsnr } from '../../../bench/support/distant-psnr.js';
import { isLegal } from '../../../src/language/program.js';
import { countSteps } from '../../../src/language/steps.js';
import { rasterise } from '../../../src/render/pixels.js';
import { penStyle } from '../../../src/styles/pen/style.js';
import { SETTINGS_SCHEMA } from '../../../src/styles/settings.js';
import { linesOn } from '../../../src/turtle/canvas.js';
import { toHex } from '../../../src/turtle/colour.js';
import { strokesOf } from '../../../src/turtle/segments.js';
import { picture, SUNSET } from '../../support/pictures.js';
import { linesOf } from '../../support/plain-turtle.js';

const sunset = await picture(SUNSET);
const prepare = (given = {}, target = sunset, ancestors = [], warn = undefined) =>
  prepareWith(penStyle, { style: 'pen', size: 64, maxSteps: 1500, ...given }, { target, ancestors, warn });

async function draw(problem, generations, options = {}) {
  const state = await searchUntil(penStyle, problem, generations, options);
  const { program, canvas } = penStyle.leader(problem, state);
  const segments = linesOn(program, canvas);
  const colours = [...strokesOf(segments)].map(({ colour }) => toHex(colour));
  const pens = colours.filter((colour, at) => colour !== colours[at - 1]);
  return { state, program, canvas, segments, lines: linesOf(segments), paths: colours.length, pens };
}

const lengthOf = (lines) => lines.reduce((sum, { x0, y0, x1, y1 }) => sum + Math.hypot(x1 - x0, y1 - y0), 0);
const within = (lines, left, right) => lines.filter(({ x0, x1 }) => (x0 + x1) / 2 > left && (x0 + x1) / 2 < right);

test('exact tones match the picture from a distance, with few lifts, and refining improves earlier lines', async () => {
  // A strip, so that the blur is as many line widths as on a whole page.
  const strip = await picture(`<g transform="scale(8 0.75)">${SUNSET}</g>`, 512, 36);
  const problem = await prepare({ tones: 'exact', size: 512, lineWidth: 1, maxSteps: 6000 }, strip);
  const psnrOf = async ({ segments, canvas }) => distantPsnr(await rasterise(segments, canvas), problem.target, true);
  const first = await draw(problem, 1);
  const later = await draw(problem, 3, { from: first.state });
  expect(isLegal(later.program)).toBe(true);
  expect(countSteps(later.program)).toBeLessThanOrEqual(6000);
  expect(later).toMatchObject({ pens: ['#000000'], canvas: { background: '#ffffff' } });
  expect(await psnrOf(later)).toBeGreaterThan(Math.max(29, (await psnrOf(first)) + 4));
  expect(later.paths).toBeLessThan(60);
  const preview = penStyle.preview(problem, later.state, 128);
  expect(await distantPsnr(preview, await strip.atSize(128), true)).toBeGreaterThan(15);
});

test('lifted tones leave highlights bare, and lines follow the forms', async () => {
  const bars = [8, 20, 32].map((x) => `<rect x="${x}" width="6" height="48" fill="#444"/>`).join('');
  const target = await picture(`<rect width="64" height="48" fill="#ccc"/>${bars}`);
  const { lines } = await draw(await prepare({}, target), 1);
  expect(within(lines, 42, 64)).toEqual([]);
  const upright = lines.filter(({ x0, y0, x1, y1 }) => Math.abs(x1 - x0) < 0.4 * Math.abs(y1 - y0));
  expect(lengthOf(upright)).toBeGreaterThan(Math.max(300, 0.85 * lengthOf(lines)));
  expect(lengthOf(within((await draw(await prepare({ tones: 'exact' }, target), 1)).lines, 42, 64))).toBeGreaterThan(
    100,
  );
});

describe('pens', async () => {
  const flag = await picture(
    '<rect width="24" height="48" fill="#d81e1e"/><rect x="40" width="24" height="48" fill="#1050c8"/>',
  );

  test.each([2, 5, '#1050c8,#d81e1e'])('%s: each colour is drawn where it belongs, pen by pen', async (given) => {
    const { pens, lines } = await draw(await prepare({ pens: given, tones: 'exact' }, flag), 1);
    expect(pens.toSorted()).toEqual(['#1050c8', '#d81e1e']);
    const red = lines.filter(({ colour }) => colour === 0xd81e1e);
    expect(within(lines, 0, 32)).toEqual(red);
    expect(lengthOf(red)).toBeGreaterThan(400);
  });

  test('a light pen gets dark paper, and draws the light parts', async () => {
    const moon = await picture('<rect width="64" height="48"/><circle cx="48" cy="24" r="12" fill="white"/>');
    const { canvas, pens, lines } = await draw(await prepare({ pens: '#ffffff' }, moon), 1);
    expect([canvas.background, pens]).toEqual(['#000000', ['#fefefe']]);
    expect(within(lines, 32, 64)).toEqual(lines);
    expect(lengthOf(lines)).toBeGreaterThan(200);
  });

  test('one that the picture has no use for is a warning', async () => {
    const warnings = [];
    await prepare({ pens: '#1050c8,#d81e1e,#00ff00', tones: 'exact' }, flag, [], (line) => warnings.push(line));
    expect(warnings).toEqual(['the picture has no use for #00fe00']);
  });

  test.each([
    ['4', 4],
    [3, 3],
    ['black', '#000000'],
    ['navy, rgb(1, 2, 3) 102030', '#000080,#010203,#102030'],
    [['red', '#00f'], '#ff0000,#0000ff'],
  ])('the setting %o is %o', (given, pens) => expect(SETTINGS_SCHEMA.shape.pens.parse(given)).toBe(pens));

  test.each(['0', '13', '2.5', '', 'black,blurple'])('the setting "%s" is refused', (given) => {
    expect(() => SETTINGS_SCHEMA.shape.pens.parse(given)).toThrow(/from 1 to 12|not a colour/);
  });
});

test('the result does not depend on which worker does a job, in what order, or on being saved', async () => {
  const problem = await prepare({ size: 32, pens: '#000080,#ffa500', maxSteps: 300 });
  expect((await draw(problem, 2, { scattered: true })).program).toEqual((await draw(problem, 2)).program);
});

test('it adds to an ancestor, which stays where it was, only the ink that is missing', async () => {
  const settings = { tones: 'exact', lineWidth: 1 };
  const first = await draw(await prepare({ ...settings, maxSteps: 300 }), 1);
  const next = await draw(await prepare({ tones: 'exact', maxSteps: 3000 }, sunset, [first]), 1);
  const alone = await draw(await prepare({ ...settings, maxSteps: 3000 }), 1);
  for (let at = 0; at < 4 * first.segments.count; at++) {
    expect(next.segments.points[at]).toBeCloseTo(first.segments.points[at], 2);
  }
  expect(lengthOf(next.lines) / lengthOf(alone.lines)).toBeCloseTo(1, 0.6);
  expect(lengthOf(first.lines) / lengthOf(alone.lines)).toBeGreaterThan(0.25);
});

test.each([
  ['a single row', 64, 1, {}],
  ['a tall strip with the fewest steps', 2, 64, { maxSteps: 100 }],
  ['a line far wider than the canvas', 64, 48, { lineWidth: 1000 }],
  ['a hairline', 64, 4, { lineWidth: 0.01, maxSteps: 200 }],
])('%s is drawn', async (_, width, height, given) => {
  const { program, lines } = await draw(await prepare(given, await picture(SUNSET, width, height)), 1);
  expect(isLegal(program)).toBe(true);
  expect(lines.length).toBeGreaterThan(0);
});

test.each([
  [{ pens: '#ffffff', background: '#ffffff' }, 'a pen of #ffffff cannot be seen on #ffffff'],
  [{ pens: '#000080,#ffa500', maxSteps: 150 }, '--max-steps is too low: each pen'],
  [{ fitness: 'pixelmatch' }, 'a pen drawing is steered by its own measure'],
])('%o is refused', (given, message) => expect(prepare(given)).rejects.toThrow(message));
