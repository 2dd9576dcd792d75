/**
 * Evolves a program for every drawing in a folder, and prints how many are matched and how many concise.
 *
 *     npx tsx bench/figures.ts FOLDER [--time 10] [--workers 2] [--seed 1] [--sheet out/figures.png]
 *     npx tsx bench/figures.ts FOLDER --ablation [--generations 20]
 */
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { readTarget } from '../src/formats/read-target.js';
import type { Target } from '../src/image/target.js';
import { parseProgram } from '../src/language/parse.js';
import type { SheetCell } from '../src/render/contact-sheet.js';
import type { RunResult } from '../src/run/storage/result.js';
import { searchFigure } from './figure/search.js';
import { pairOf, writeSheet } from './figure/sheet.js';
import { figureOf, mean, type Verdict, verdictOn } from './figure/verdict.js';
import { CLI, inScratch, timeNode } from './support/process.js';
import { median, printTable } from './support/table.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    time: { type: 'string', default: '10' },
    workers: { type: 'string', default: '2' },
    seed: { type: 'string', default: '1' },
    sheet: { type: 'string', default: 'out/figures.png' },
    ablation: { type: 'boolean', default: false },
    generations: { type: 'string', default: '20' },
  },
});

const PARTS = [
  'evolution',
  'tracing',
  'arcs',
  'folding',
  'symmetry',
  'unit-choice',
  'number-operators',
  'shape-operators',
];
const TOTALS = ['Matched', 'Concise', 'Median nodes', 'Mean nodes', 'Mean distance'];

function totalsOf(verdicts: readonly Verdict[]): (string | number)[] {
  const nodes = verdicts.map((verdict) => verdict.nodes);
  return [
    verdicts.filter(({ matched }) => matched).length,
    verdicts.filter(({ concise }) => concise).length,
    median(nodes),
    mean(nodes).toFixed(1),
    `${mean(verdicts.map(({ distance }) => distance)).toFixed(2)}%`,
  ];
}

async function runCommands(folder: string, targets: readonly Target[]): Promise<void> {
  const [rows, cells, verdicts, times]: [(string | number)[][], SheetCell[], Verdict[], number[]] = [[], [], [], []];
  for (const target of targets) {
    await inScratch(async (out) => {
      const words = ['--style=figure', `--time=${flags.time}`, `--workers=${flags.workers}`, `--seed=${flags.seed}`];
      const { seconds } = await timeNode([CLI, 'evolve', join(folder, target.name), `--out=${out}`, ...words]);
      const program = parseProgram(await readFile(join(out, 'best.tcode'), 'utf8'));
      const { canvas } = JSON.parse(await readFile(join(out, 'result.json'), 'utf8')) as RunResult;
      const verdict = verdictOn(program, await figureOf(target));
      const { precision, recall, nodes, matched, concise } = verdict;
      const word = concise ? 'concise' : matched ? 'matched' : 'missed';
      rows.push([target.name, precision.toFixed(3), recall.toFixed(3), nodes, seconds.toFixed(1), word]);
      cells.push(...(await pairOf(target, { program, canvas }, verdict)));
      verdicts.push(verdict);
      times.push(seconds);
    });
    console.error(rows.at(-1)?.join(' '));
  }
  printTable(['Drawing', 'Precision', 'Recall', 'Nodes', 'Seconds', 'Verdict'], rows);
  printTable(
    ['Drawings', ...TOTALS, 'Median seconds'],
    [[rows.length, ...totalsOf(verdicts), median(times).toFixed(1)]],
  );
  await writeSheet(cells, flags.sheet);
}

async function runAblation(targets: readonly Target[]): Promise<void> {
  const figures = await Promise.all(targets.map(figureOf));
  const rows: (string | number)[][] = [];
  for (const part of [undefined, ...PARTS]) {
    const changes = { seed: flags.seed, without: part ? [part, 'early-stop'] : ['early-stop'] };
    const verdicts: Verdict[] = [];
    for (const [at, target] of targets.entries()) {
      const { winner } = await searchFigure(target, { generations: Number(flags.generations), changes });
      verdicts.push(verdictOn(winner.program, figures[at]));
    }
    rows.push([part ? `\`${part}\`` : 'nothing', ...totalsOf(verdicts)]);
    console.error(rows.at(-1)?.join(' '));
  }
  printTable(['Without', ...TOTALS], rows);
}

const [folder] = positionals;
const names =
  positionals.length === 1 ? (await readdir(folder)).filter((name) => /\.(png|jpe?g|webp|gif|svg)$/i.test(name)) : [];
if (names.length === 0) {
  console.error('usage: npx tsx bench/figures.ts FOLDER, where the folder holds line drawings');
  process.exit(2);
}
names.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
const targets = await Promise.all(names.map(async (name) => ({ ...(await readTarget(join(folder, name))), name })));
await (flags.ablation ? runAblation(targets) : runCommands(folder, targets));
