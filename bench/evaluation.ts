/**
 * The figure search's evaluation beside two plain pipelines, on the same programs at 128 pixels. Each runs on one
 * thread, remembers nothing and gives up on no program. Time is processor time, so other load hardly changes it.
 *
 *     npx tsx bench/evaluation.ts [PROGRAMS.txt]
 */
import { readFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { createCanvas } from '@napi-rs/canvas';
import pixelmatch from 'pixelmatch';
import sharp from 'sharp';
import { ChamferError } from '../src/fitness/chamfer/chamfer-error.js';
import { readTarget } from '../src/formats/read-target.js';
import { grammarOf } from '../src/gp/grammar.js';
import { growTree } from '../src/gp/initialise.js';
import { treeMutations } from '../src/gp/operators/mutations.js';
import { DistanceField } from '../src/image/distance-field.js';
import { estimateCanvas } from '../src/image/estimate-canvas.js';
import { readSkeleton } from '../src/image/skeleton.js';
import type { Target } from '../src/image/target.js';
import { parseProgram } from '../src/language/parse.js';
import { hashOf, type Program } from '../src/language/program.js';
import { countSteps } from '../src/language/steps.js';
import { type Pixels, rasterise } from '../src/render/pixels.js';
import { packagePath } from '../src/support/package.js';
import { Random } from '../src/support/random.js';
import { type Canvas, linesOn } from '../src/turtle/canvas.js';
import { toHex } from '../src/turtle/colour.js';
import { drawProgram } from '../src/turtle/interpreter.js';
import { strokesOf } from '../src/turtle/segments.js';
import { searchFigure } from './figure/search.js';
import { inkOf, laidOver, mean, verdictOn } from './figure/verdict.js';
import { printTable } from './support/table.js';

type Evaluate = (program: Program) => number | Promise<number>;

const SIZE = 128;
const CORPUS = { programs: 400, leastSteps: 1000, limits: { maxNodes: 50, maxDepth: 5, maxSteps: 10_000 } };
const RANKED_PROGRAMS = 150;
/** Each pipeline goes through the corpus until it has used this much processor time. */
const LEAST_SECONDS = 2;

async function corpusOf(file: string | undefined): Promise<Program[]> {
  if (file !== undefined) {
    const lines = (await readFile(file, 'utf8')).split('\n').filter((line) => line.trim() !== '');
    return lines.map((line) => parseProgram(line, file));
  }
  const [grammar, random] = [grammarOf(CORPUS.limits), new Random('corpus')];
  const programs: Program[] = [];
  while (programs.length < CORPUS.programs) {
    const program = growTree(grammar, grammar.limits, random);
    if (countSteps(program) >= CORPUS.leastSteps && drawProgram(program).count > 1) programs.push(program);
  }
  return programs;
}

function mismatchOf(data: Uint8Array | Uint8ClampedArray, { data: wanted, width, height }: Pixels): number {
  return pixelmatch(data, wanted, undefined, width, height, { threshold: 0.1, includeAA: true });
}

function throughSkia(canvas: Canvas, pixels: Pixels): Evaluate {
  const { width, height, lineWidth, background } = canvas;
  const context = createCanvas(width, height).getContext('2d');
  Object.assign(context, { lineWidth, lineCap: 'round', lineJoin: 'round', fillStyle: background });
  return (program) => {
    const lines = linesOn(program, canvas);
    context.fillRect(0, 0, width, height);
    for (const { first, end, colour } of strokesOf(lines)) {
      context.strokeStyle = toHex(colour);
      context.beginPath();
      context.moveTo(lines.points[4 * first], lines.points[4 * first + 1]);
      for (let line = first; line < end; line++) context.lineTo(lines.points[4 * line + 2], lines.points[4 * line + 3]);
      context.stroke();
    }
    return mismatchOf(context.getImageData(0, 0, width, height).data, pixels);
  };
}

async function pipelines(): Promise<Record<'ours' | 'svg' | 'skia', Evaluate> & { target: Target }> {
  const target = await readTarget(packagePath('fitness/targets/pinwheel.png'));
  const pixels = await target.atSize(SIZE);
  const canvas = estimateCanvas(pixels);
  const measure = new ChamferError(new DistanceField(readSkeleton(pixels, target.name).skeleton));
  return {
    target,
    ours: (program) => measure.error(program),
    svg: async (program) => mismatchOf((await rasterise(linesOn(program, canvas), canvas)).data, pixels),
    skia: throughSkia(canvas, pixels),
  };
}

async function valuesOf(programs: readonly Program[], evaluate: Evaluate): Promise<number[]> {
  const values: number[] = [];
  for (const program of programs) {
    const value = evaluate(program);
    values.push(typeof value === 'number' ? value : await value);
  }
  return values;
}

async function rateOf(programs: readonly Program[], evaluate: Evaluate): Promise<number> {
  await valuesOf(programs.slice(0, programs.length / 4), evaluate);
  const before = process.cpuUsage();
  for (let passes = 1; ; passes++) {
    await valuesOf(programs, evaluate);
    const { user, system } = process.cpuUsage(before);
    const seconds = (user + system) / 1e6;
    if (seconds >= LEAST_SECONDS) return (passes * programs.length) / seconds;
  }
}

export const EVALUATION_HEADER: readonly string[] = ['Evaluations a second', 'Ours', 'Theirs', 'Ratio'];

/** One row for each plain pipeline. `file` holds one program to a line; without it a seeded corpus is used. */
export async function evaluationRows(file?: string): Promise<string[][]> {
  const [programs, { ours, svg, skia }] = await Promise.all([corpusOf(file), pipelines()]);
  const threads = sharp.concurrency();
  sharp.concurrency(1);
  const rates = [await rateOf(programs, ours), await rateOf(programs, svg), await rateOf(programs, skia)];
  sharp.concurrency(threads);
  const whole = (value: number): string => Math.round(value).toLocaleString('en');
  return ['Against SVG, sharp and pixelmatch', 'Against Skia and pixelmatch'].map((name, at) => [
    name,
    whole(rates[0]),
    whole(rates[at + 1]),
    `${whole(rates[0] / rates[at + 1])} times`,
  ]);
}

/** Spearman's correlation. Equal values share the mean of their ranks. */
function rankCorrelation(first: readonly number[], second: readonly number[]): number {
  const [a, b] = [first, second].map((values) => {
    const sorted = values.toSorted((x, y) => x - y);
    return values.map((value) => (sorted.indexOf(value) + sorted.lastIndexOf(value) - values.length + 1) / 2);
  });
  const product = (x: number[], y: number[]): number => mean(x.map((value, at) => value * y[at]));
  return product(a, b) / Math.sqrt(product(a, a) * product(b, b));
}

function mutantsOf(program: Program): Program[] {
  const [grammar, random] = [grammarOf(CORPUS.limits), new Random('mutants')];
  const mutants = new Map<number, Program>();
  while (mutants.size < RANKED_PROGRAMS) {
    const mutant = random.pickWeighted(treeMutations(grammar)).apply(program, random, program);
    if (drawProgram(mutant).count > 0) mutants.set(hashOf(mutant), mutant);
  }
  return [...mutants.values()];
}

export const RANKING_HEADER: readonly string[] = ['Rank correlation with', 'Exact distance', 'pixelmatch'];

/** How alike the fast measure and two exact ones order programs that are far from the target, and near it. */
export async function rankingRows(file?: string): Promise<string[][]> {
  const [corpus, { target, ours, svg }] = await Promise.all([corpusOf(file), pipelines()]);
  const ink = await inkOf(target);
  const sets = {
    'Random programs': corpus.filter((program) => drawProgram(program).count > 0).slice(0, RANKED_PROGRAMS),
    'Mutants of a winner': mutantsOf((await searchFigure(target, { generations: 10 })).winner.program),
  };
  const rows: string[][] = [];
  for (const [name, programs] of Object.entries(sets)) {
    const fast = await valuesOf(programs, ours);
    const exact = [
      programs.map((program) => verdictOn(laidOver(program, ink), ink).distance),
      await valuesOf(programs, svg),
    ];
    rows.push([name, ...exact.map((values) => rankCorrelation(fast, values).toFixed(2))]);
  }
  return rows;
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  printTable(EVALUATION_HEADER, await evaluationRows(process.argv[2]));
  printTable(RANKING_HEADER, await rankingRows(process.argv[2]));
}
