/**
 * Does a near answer in a gene pool shorten a run? Each target is a short program whose lines cross often. The pool
 * holds that program with one length wrong, among the turtles of a starter pool.
 *
 *     npx tsx bench/ancestors.ts [SEEDS] [MOST_GENERATIONS]
 */
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { scoreProgram } from '../src/fitness/score.js';
import { parseProgram } from '../src/language/parse.js';
import type { Program } from '../src/language/program.js';
import { keepTurtles, readTurtles } from '../src/pools/sources.js';
import { encodePixels, type Pixels, rasterise } from '../src/render/pixels.js';
import type { RunResult } from '../src/run/storage/result.js';
import { linesOn, plainCanvas } from '../src/turtle/canvas.js';
import { CLI, inScratch, timeNode } from './support/process.js';
import { printTable } from './support/table.js';

const [seeds = 3, mostGenerations = 8] = process.argv.slice(2).map(Number);
/** Each has a place, LENGTH, for the right move or the wrong one. */
const TARGETS: Record<string, string> = {
  'Wreath of triangles': `(REPEAT_2 (REPEAT_3 (REPEAT_5 (REPEAT_3 (FWD_50) (RIGHT_90) (RIGHT_15) (RIGHT_15))
    (FWD_10) (RIGHT_10)) (FWD_100) LENGTH (RIGHT_10)))`,
  'Ring of fans': `(REPEAT_5 (REPEAT_3 (REPEAT_2 (REPEAT_2 (FWD_50) (RIGHT_90))) (RIGHT_15))
    (FWD_50) LENGTH (RIGHT_15) (RIGHT_10) (RIGHT_2))`,
};
const canvas = plainCanvas(256);
/** A run has arrived when its mismatch is no more than the answer's own, plus this share of a blank canvas's. */
const TOLERANCE = 0.2;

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

async function compare(code: string, library: string): Promise<string[]> {
  const [answer, near] = ['(FWD_10)', '(FWD_5)'].map((move) => parseProgram(code.replace('LENGTH', move)));
  const picture = await rasterise(linesOn(answer, canvas), canvas);
  await writeFile(join(library, 'target.png'), await encodePixels(picture, 'png'));
  const strangers = (await readTurtles(['ribbons'], { library })).map(({ turtle }) => turtle);
  await keepTurtles('near', [...strangers, { program: near }], { library });
  const [without, withPool]: string[][] = [[], []];
  for (let seed = 1; seed <= seeds; seed++) {
    without.push(await arrival(answer, picture, library, [`--seed=${seed}`]));
    withPool.push(await arrival(answer, picture, library, [`--seed=${seed}`, `--library=${library}`, '--from=near']));
  }
  const { mismatch } = await scoreProgram(near, canvas, picture);
  return [`${(100 * mismatch).toFixed(1)}%`, without.join(', '), withPool.join(', ')];
}

const rows: string[][] = [];
for (const [name, code] of Object.entries(TARGETS))
  rows.push([name, ...(await inScratch((library) => compare(code, library)))]);
printTable(['Target', 'Mismatch of the near answer', 'Generations without `--from`, by seed', 'With it'], rows);
