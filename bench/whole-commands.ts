/** The speed that a user feels: whole commands, against another build's or against other settings. */
import { basename, join } from 'node:path';
import { packagePath } from '../src/support/package.js';
import { withCommas } from '../src/support/text.js';
import { countLookups } from './support/lookups.js';
import { CLI, type TimedRun, timeEvolve } from './support/process.js';
import { median } from './support/table.js';

/** A measure, our figure, the one that it is compared with, and their ratio or difference. */
type Row = string[];

const TANGLE_SECONDS = 10;
const PINWHEEL_SECONDS = 20;
const PAINTING = { words: ['--style=paint', '--size=768', '--max-steps=100000'], early: 3, late: 20 };

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export function commandOf(build: string): string {
  return join(build, 'dist/cli/main.js');
}

/** The builds take turns, image by image, so that the machine's drift falls on both. */
async function inTurns<T>(
  images: readonly string[],
  measures: readonly ((image: string) => Promise<T>)[],
): Promise<T[][]> {
  const results = measures.map((): T[] => []);
  for (const image of images) {
    console.error(basename(image));
    for (const [index, measure] of measures.entries()) results[index].push(await measure(image));
  }
  return results;
}

/** The time until a run stops by itself, with what it found. */
export async function compareFigures(images: readonly string[], otherCli: string): Promise<Row[]> {
  const builds = [CLI, otherCli].map((cli) => (image: string) => timeEvolve([image], { cli }));
  const runs = await inTurns(images, builds);
  const medians = (of: (run: TimedRun) => number): number[] => runs.map((ofBuild) => median(ofBuild.map(of)));
  const [ours, theirs] = medians(({ seconds }) => seconds);
  const mismatches = medians(({ result }) => result.best.mismatch ?? 1).map((share) => `${(100 * share).toFixed(2)}%`);
  return [
    [`Median time on ${images.length} figures`, `${ours.toFixed(2)} s`, `${theirs.toFixed(2)} s`, times(theirs / ours)],
    ['Their median mismatch', ...mismatches, ''],
    ['Their median nodes', ...medians(({ result }) => result.best.nodes).map(String), ''],
  ];
}

interface Effort {
  /** Without the duplicates that were looked up. */
  evaluations: number;
  seconds: number;
}

async function effortOf(given: readonly string[], time: number, cli: string = CLI): Promise<Effort> {
  const words = [...given, '--style=figure', '--workers=1', '--without=early-stop'];
  const { result, seconds } = await timeEvolve([...words, `--time=${time}`], { cli });
  const lookups = await countLookups([...words, `--generations=${result.generations}`], cli);
  return { evaluations: result.evaluations - lookups, seconds };
}

function rateRow(measure: string, efforts: readonly Effort[][]): Row {
  const [ours, theirs] = efforts.map(
    (runs) => sum(runs.map((run) => run.evaluations)) / sum(runs.map((run) => run.seconds)),
  );
  return [measure, withCommas(ours), withCommas(theirs), times(ours / theirs)];
}

function times(ratio: number): string {
  return `${ratio.toFixed(ratio < 10 ? 2 : 0)} times`;
}

export async function compareTangles(images: readonly string[], otherCli: string): Promise<Row[]> {
  const builds = [CLI, otherCli].map((cli) => (image: string) => effortOf([image], TANGLE_SECONDS, cli));
  return [rateRow(`Evaluations a second on ${images.length} tangles`, await inTurns(images, builds))];
}

export async function comparePixelmatch(): Promise<Row[]> {
  const fitnesses = [[], ['--fitness=pixelmatch']].map(
    (words) => (image: string) => effortOf([image, ...words], PINWHEEL_SECONDS),
  );
  const efforts = await inTurns([packagePath('fitness/targets/pinwheel.png')], fitnesses);
  return [rateRow('Evaluations a second on the pinwheel, against `--fitness pixelmatch`', efforts)];
}

/** `timeScale` stretches both times, for a slower or faster machine. */
export async function compareEarlyPaintings(images: readonly string[], timeScale: number): Promise<Row[]> {
  const limits = [PAINTING.early, PAINTING.late].map((seconds) => Number((seconds * timeScale).toFixed(1)));
  const paint = limits.map((time) => (image: string) => timeEvolve([image, ...PAINTING.words, `--time=${time}`]));
  const runs = await inTurns(images, paint);
  const [early, late] = runs.map((ofLimit) => sum(ofLimit.map(({ result }) => result.best.psnr ?? 0)) / images.length);
  const measure = `Mean PSNR of ${images.length} photos after ${limits[0]} s, against ${limits[1]} s`;
  return [[measure, ...[early, late, early - late].map((psnr) => `${psnr.toFixed(1)} dB`)]];
}
