/**
 * Paints each picture in a folder, and gives geometrizejs the same wall time with each of its kinds of shape:
 * npx tsx bench/paint.ts FOLDER [SECONDS] [NAME ...]
 */
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, parse } from 'node:path';
import { Bitmap, ImageRunner, ShapeTypes } from 'geometrizejs';
import { comparePixels } from '../src/fitness/score.js';
import { readTarget } from '../src/formats/read-target.js';
import type { Pixels } from '../src/render/pixels.js';
import { evolve } from '../src/run/session/evolve.js';
import { chooseBackground } from '../src/styles/paint/background.js';
import { withCommas } from '../src/support/text.js';
import { imageNamesIn } from './support/images.js';

const SIZE = 256;
const BUDGETS = [10_000, 100_000];
const SHAPES = {
  triangles: ShapeTypes.TRIANGLE,
  'rotated ellipses': ShapeTypes.ROTATED_ELLIPSE,
  'rotated rectangles': ShapeTypes.ROTATED_RECTANGLE,
  ellipses: ShapeTypes.ELLIPSE,
};
const GEOMETRIZE = { alpha: 128, candidateShapesPerStep: 50, shapeMutationsPerStep: 100 };

/** Its types leave out the background, which its constructor does take. */
const Runner = ImageRunner as new (image: Bitmap, background: number) => ImageRunner;

function geometrize(target: Pixels, shape: number, seconds: number): { psnr: number; shapes: number } {
  const { width, height } = target;
  const image = Bitmap.createFromByteArray(width, height, Buffer.from(target.data));
  const runner = new Runner(image, (chooseBackground(target) << 8) | 0xff);
  let shapes = 0;
  for (const end = performance.now() + 1000 * seconds; performance.now() < end;) {
    shapes += runner.step({ ...GEOMETRIZE, shapeTypes: [shape] }).length;
  }
  const data = runner
    .getImageData()
    .getBytes()
    .b.map((level, at) => (at % 4 === 3 ? 0xff : level));
  return { psnr: comparePixels({ width, height, data }, target).psnr, shapes };
}

async function paint(target: string, maxSteps: number, time: number): Promise<number> {
  const out = await mkdtemp(join(tmpdir(), 'evoturtle-'));
  try {
    const { best } = await evolve({ target, out, style: 'paint', seed: '1', size: SIZE, maxSteps, time });
    return best.psnr ?? NaN;
  } finally {
    await rm(out, { recursive: true });
  }
}

const [folder, time = '8', ...names] = process.argv.slice(2);
if (!folder) throw new Error('usage: npx tsx bench/paint.ts FOLDER [SECONDS] [NAME ...]');
const files = (await imageNamesIn(folder)).filter((file) => names.length === 0 || names.includes(parse(file).name));
const printRow = (cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);
const decibels = (psnr: number): string => `${psnr.toFixed(1)} dB`;

printRow(['Picture', ...BUDGETS.map((steps) => `${withCommas(steps)} steps`), 'geometrizejs', 'Its best shapes']);
printRow(Array<string>(BUDGETS.length + 3).fill('---'));
const rows: number[][] = [];
for (const file of files) {
  const path = join(folder, file);
  const scores: number[] = [];
  for (const steps of BUDGETS) scores.push(await paint(path, steps, Number(time)));
  const target = await (await readTarget(path)).atSize(SIZE);
  const [rival] = Object.entries(SHAPES)
    .map(([name, shape]) => ({ name, ...geometrize(target, shape, Number(time)) }))
    .sort((a, b) => b.psnr - a.psnr);
  rows.push([...scores, rival.psnr]);
  printRow([parse(file).name, ...[...scores, rival.psnr].map(decibels), `${rival.shapes} ${rival.name}`]);
}
const means = rows[0].map((_, column) => rows.reduce((sum, row) => sum + row[column], 0) / rows.length);
printRow(['Mean', ...means.map(decibels), '']);
