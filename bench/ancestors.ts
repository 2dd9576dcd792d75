/**
 * Does a near answer in a gene pool shorten a run? Each target is a starter turtle, drawn in one colour. The pool holds
 * that turtle with one move a tenth too long, among the other turtles of its starter pool.
 *
 *     npx tsx bench/ancestors.ts [SEEDS] [MOST_GENERATIONS]
 */
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { mapped, scaled } from '../src/evolve/looks/phrases.js';
import { scoreProgram } from '../src/fitness/score.js';
import { fromOutline, type Outline, toOutline } from '../src/language/outline.js';
import type { Program } from '../src/language/program.js';
import { keepTurtles, readTurtles } from '../src/library/sources.js';
import { encodePixels, type Pixels, rasterise } from '../src/raster/pixels.js';
import type { RunResult } from '../src/run/result.js';
import { linesOn, plainCanvas } from '../src/turtle/canvas.js';
import { CLI, inScratch, timeNode } from './support/process.js';
import { printTable } from './support/table.js';

const [seeds = 3, mostGenerations = 16] = process.argv.slice(2).map(Number);
const TARGETS = ['mandalas:5', 'lattices:13', 'ribbons:3'];
const SLIP = 1.1;
const canvas = plainCanvas(256);
/** A run has arrived when its mismatch is no more than the answer's own, plus this share of a blank canvas's. */
const TOLERANCE = 0.2;

function inOneColour(program: Program): Outline {
  return mapped(toOutline(program), (action) => [
    action.type === 'change' ? { ...action, red: 0, green: 0, blue: 0 } : action,
  ]);
}

/** The outline with its first move too long. */
function slipped(outline: Outline): Outline {
  let moves = 0;
  return mapped(outline, (action) => (action.type === 'move' && moves++ === 0 ? scaled([action], SLIP) : [action]));
}

/** The first of the generations 1, 2, 4, 8 and so on at which the run has arrived. */
async function arrival(answer: Program, picture: Pixels, folder: string, words: string[]): Promise<string> {
  const out = join(folder, 'run');
  for (let generations = 1; generations <= mostGenerations; generations *= 2) {
    const how = generations === 1 ? [join(folder, 'target.png'), '--style=figure', '--force', ...words] : ['--resume'];
    await timeNode([CLI, 'evolve', ...how, `--out=${out}`, `--generations=${generations}`]);
    const result = JSON.parse(await readFile(join(out, 'result.json'), 'utf8')) as RunResult;
    const floor = await scoreProgram(answer, result.canvas, picture);
    if ((result.best.mismatch ?? 1) <= floor.mismatch + TOLERANCE * (result.blank?.mismatch ?? 0))
      return String(generations);
  }
  return `>${mostGenerations}`;
}

async function compare(source: string, library: string): Promise<string[]> {
  const [{ turtle }, ...pool] = await readTurtles([source, source.split(':')[0]], { library });
  const outline = inOneColour(turtle.program);
  const answer = fromOutline(outline, 'steps');
  const picture = await rasterise(linesOn(answer, canvas), canvas);
  await writeFile(join(library, 'target.png'), await encodePixels(picture, 'png'));
  const strangers = pool.map((other) => other.turtle).filter(({ id }) => id !== turtle.id);
  const near = fromOutline(slipped(outline), 'steps');
  await keepTurtles('near', [...strangers, { program: near }], { library });
  const [without, withPool]: string[][] = [[], []];
  for (let seed = 1; seed <= seeds; seed++) {
    without.push(await arrival(answer, picture, library, [`--seed=${seed}`]));
    withPool.push(await arrival(answer, picture, library, [`--seed=${seed}`, `--library=${library}`, '--from=near']));
  }
  const { mismatch } = await scoreProgram(near, canvas, picture);
  return [`\`${source}\``, `${(100 * mismatch).toFixed(1)}%`, without.join(', '), withPool.join(', ')];
}

const rows: string[][] = [];
for (const source of TARGETS) rows.push(await inScratch((library) => compare(source, library)));
printTable(['Target', 'Mismatch of the near answer', 'Generations without `--from`, by seed', 'With it'], rows);
