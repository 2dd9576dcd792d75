/** How the CPU time of each command grows with a scribble whose lines all cross: npx tsx bench/crossing-lines.ts */
import { comparePixels } from '../src/fitness/score.js';
import { drawForeign, pictureOf, turtleOf } from '../src/formats/import/import.js';
import type { Turtle } from '../src/formats/turtle.js';
import { renderTurtle, scoreTurtles } from '../src/index.js';
import { rasterise } from '../src/render/pixels.js';
import { packagePath } from '../src/support/package.js';
import { withCommas } from '../src/support/text.js';
import { linesOn } from '../src/turtle/canvas.js';
import { printTable } from './support/table.js';

const SIZES = [2000, 20_000];
const TARGET = packagePath('fitness/targets/pinwheel.png');

/** As the command does it: with the comparison of the two pictures. */
async function importScribble(lines: number): Promise<Turtle> {
  const text = `repeat ${lines} [setxy random 100 random 100]`;
  const drawing = await drawForeign({ text, file: 'scribble' }, 'logo', {});
  const { turtle } = turtleOf(drawing, 'scribble');
  const { program, canvas } = turtle;
  comparePixels(await rasterise(linesOn(program, canvas), canvas), await pictureOf(drawing));
  return turtle;
}

async function timed<T>(work: () => Promise<T>): Promise<[seconds: number, result: T]> {
  const before = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return [(user + system) / 1e6, result];
}

async function cpuSecondsFor(lines: number): Promise<Record<string, number>> {
  const [importing, turtle] = await timed(() => importScribble(lines));
  const [render] = await timed(() => renderTurtle(turtle, 'png'));
  const [score] = await timed(() => scoreTurtles([turtle], TARGET));
  return { import: importing, render, score };
}

// The first time also builds tables and compiles code.
await cpuSecondsFor(200);
const [few, many] = [await cpuSecondsFor(SIZES[0]), await cpuSecondsFor(SIZES[1])];
printTable(
  ['Command', ...SIZES.map((lines) => `CPU seconds for ${withCommas(lines)} lines`), 'Ratio'],
  Object.keys(few).map((name) => [name, ...[few[name], many[name], many[name] / few[name]].map((n) => n.toFixed(1))]),
);
