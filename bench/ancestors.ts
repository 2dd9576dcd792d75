/**
 * Does a near answer in a gene pool shorten a run? Each target is drawn from a program, and the pool holds that
 * program with one constant wrong, among the starter turtles.
 *
 *     npx tsx bench/ancestors.ts [SEEDS] [MOST_GENERATIONS]
 */
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
// Threads load the built code, so the run must come from it too.
import { keepTurtles, readTurtles } from '../dist/library/sources.js';
import { evolve } from '../dist/run/evolve.js';
import { scoreProgram } from '../src/fitness/score.js';
import { parseProgram } from '../src/language/parse.js';
import { encodePixels, rasterise } from '../src/raster/pixels.js';
import { linesOn, plainCanvas } from '../src/turtle/canvas.js';

const [seeds = 5, mostGenerations = 32] = process.argv.slice(2).map(Number);
const canvas = plainCanvas(256);
/** A run has arrived when its mismatch is no more than the answer's own, plus this share of a blank canvas's. */
const TOLERANCE = 0.1;

const CASES = [
  {
    name: 'ring of flags',
    answer:
      '(REPEAT_10 (FWD_100) (REPEAT_3 (FWD_50) (RIGHT_90) (RIGHT_15) (RIGHT_15)) (LEFT_90) (FWD_50) (RIGHT_90) (RIGHT_45) (LEFT_10) (RIGHT_1))',
    slip: ['(FWD_100)', '(FWD_50)'],
  },
  {
    name: 'scalloped wheel',
    answer:
      '(REPEAT_5 (REPEAT_3 (REPEAT_10 (FWD_10) (RIGHT_15)) (LEFT_90) (LEFT_15) (LEFT_15)) (FWD_100) (LEFT_15) (LEFT_3))',
    slip: ['(FWD_100)', '(FWD_50)'],
  },
  {
    name: 'scattered stars',
    answer:
      '(REPEAT_2 (REPEAT_3 (REPEAT_5 (FWD_50) (RIGHT_90) (RIGHT_45) (RIGHT_10) (LEFT_1)) (PEN_UP) (FWD_100) (PEN_DOWN) (RIGHT_45) (RIGHT_15)))',
    slip: ['(RIGHT_15)', '(RIGHT_10)'],
  },
] as const;

/** The first of the generations 1, 2, 4, 8 and so on at which the run has arrived, or Infinity. */
async function generationsToArrive(folder: string, answer: string, seed: number, from?: string[]): Promise<number> {
  const program = parseProgram(answer);
  const picture = await rasterise(linesOn(program, canvas), canvas);
  const target = join(folder, 'target.png');
  await writeFile(target, await encodePixels(picture, 'png'));
  const out = join(folder, 'run');
  const start = { target, style: 'figure', seed: String(seed), from, library: folder, force: true } as const;
  for (let generations = 1; generations <= mostGenerations; generations *= 2) {
    const result = await evolve({ ...(generations === 1 ? start : { resume: true }), out, generations });
    const floor = await scoreProgram(program, result.canvas, picture);
    if ((result.best.mismatch ?? 1) <= floor.mismatch + TOLERANCE * (result.blank?.mismatch ?? 0)) return generations;
  }
  return Infinity;
}

console.log('| Target | Generations without `--from`, by seed | With it |\n|---|---|---|');
for (const { name, answer, slip } of CASES) {
  const folder = await mkdtemp(join(tmpdir(), 'evoturtle-bench-'));
  try {
    const strangers = (await readTurtles(['ribbons'], { library: folder })).map(({ turtle }) => turtle);
    const near = { program: parseProgram(answer.replace(slip[0], slip[1])) };
    await keepTurtles('near', [...strangers, near], { library: folder });
    const columns: string[] = [];
    for (const from of [undefined, ['near']]) {
      const counts: number[] = [];
      for (let seed = 1; seed <= seeds; seed++) counts.push(await generationsToArrive(folder, answer, seed, from));
      columns.push(counts.map((count) => (count === Infinity ? `>${mostGenerations}` : count)).join(', '));
    }
    console.log(`| ${name} | ${columns.join(' | ')} |`);
  } finally {
    await rm(folder, { recursive: true });
  }
}
