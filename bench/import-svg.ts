/**
 * Imports every SVG in a folder, and compares each turtle's ink with sharp's picture of the file:
 * npx tsx bench/import-svg.ts FOLDER
 */
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import sharp from 'sharp';
import { readTurtle } from '../src/formats/read.js';
import { rasterise, sharpOf } from '../src/render/pixels.js';
import { canvasFor, linesOn } from '../src/turtle/canvas.js';
import { printTable } from './support/table.js';

/** A pixel darker than this is ink. */
const MID_GREY = 128;

/** The intersection over union of the two inks. */
async function measure(path: string): Promise<{ nodes: number; overlap: number }> {
  const turtle = await readTurtle(path);
  const canvas = canvasFor(turtle.canvas);
  const { width, height, background } = canvas;
  const ours = sharpOf(await rasterise(linesOn(turtle.program, canvas), canvas)).removeAlpha();
  const theirs = sharp(path).resize(width, height, { fit: 'fill' }).flatten({ background });
  const [a, b] = await Promise.all([ours, theirs].map((image) => image.greyscale().raw().toBuffer()));
  const both = a.filter((level, at) => level < MID_GREY && b[at] < MID_GREY).length;
  const either = a.filter((level, at) => level < MID_GREY || b[at] < MID_GREY).length;
  return { nodes: turtle.program.length, overlap: both / either };
}

const folder = process.argv.at(2);
if (folder === undefined) throw new Error('give a folder of SVG files');
const results = [];
for (const name of (await readdir(folder)).filter((file) => file.endsWith('.svg')).sort()) {
  results.push({ name, ...(await measure(join(folder, name))) });
}
const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
const [nodes, overlaps] = [results.map((result) => result.nodes), results.map(({ overlap }) => overlap)];
results.push(
  { name: 'Median', nodes: median(nodes), overlap: median(overlaps) },
  { name: 'Worst', nodes: Math.max(...nodes), overlap: Math.min(...overlaps) },
);
printTable(
  ['File', 'Nodes', 'Overlap'],
  results.map((result) => [result.name, String(result.nodes), result.overlap.toFixed(3)]),
);
