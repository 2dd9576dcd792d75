/**
 * Evolves a program for every drawing in a folder, and prints how many are matched, and how many recovered.
 *
 *     npx tsx bench/figures.ts FOLDER [--time 10] [--workers 2] [--seed 1] [--without PART] [--sheet out/figures.png]
 *     npx tsx bench/figures.ts FOLDER --ablation [--time 10] [--without PART,...]
 */
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { readTarget } from '../src/formats/read-target.js';
import type { Target } from '../src/image/target.js';
import { parseProgram } from '../src/language/parse.js';
import type { SheetCell } from '../src/render/contact-sheet.js';
import type { RunResult } from '../src/run/storage/result.js';
import { PARTS } from '../src/styles/parts.js';
import { searchFigure } from './figure/search.js';
import { pairOf, writeSheet } from './figure/sheet.js';
import { inkOf, mean, type Verdict, verdictOn } from './figure/verdict.js';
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
    without: { type: 'string' },
  },
});

const WORDS = ['recovered', 'faithful', 'concise', 'matched'] as const;
const TOTALS = ['Recovered', 'Faithful', 'Concise', 'Matched', 'Median nodes', 'Mean nodes'];

function totalsOf(verdicts: readonly Verdict[]): (string | number)[] {
  const nodes = verdicts.map((verdict) => verdict.nodes);
  return [
    ...WORDS.map((word) => verdicts.filter((verdict) => verdict[word]).length),
    median(nodes),
    mean(nodes).toFixed(1),
  ];
}

async function runCommands(folder: string, targets: readonly Target[]): Promise<void> {
  const [rows, cells, verdicts, times]: [(string | number)[][], SheetCell[], Verdict[], number[]] = [[], [], [], []];
  for (const target of targets) {
    await inScratch(async (out) => {
      const words = ['--style=figure', `--time=${flags.time}`, `--workers=${flags.workers}`, `--seed=${flags.seed}`];
      if (flags.without) words.push(`--without=${flags.without}`);
      const { seconds } = await timeNode([CLI, 'evolve', join(folder, target.name), `--out=${out}`, ...words]);
      const program = parseProgram(await readFile(join(out, 'best.tcode'), 'utf8'));
      const { canvas } = JSON.parse(await readFile(join(out, 'result.json'), 'utf8')) as RunResult;
      const verdict = verdictOn({ program, canvas }, await inkOf(target));
      const { precision, recall, nodes } = verdict;
      const word = WORDS.find((each) => verdict[each]) ?? 'missed';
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

/** Every part gets the same processor time, on this thread. */
async function runAblation(targets: readonly Target[]): Promise<void> {
  const inks = await Promise.all(targets.map(inkOf));
  const rows: (string | number)[][] = [];
  for (const part of [undefined, ...(flags.without?.split(',') ?? PARTS.filter((each) => each !== 'early-stop'))]) {
    const changes = { seed: flags.seed, without: part ? [part, 'early-stop'] : ['early-stop'] };
    const verdicts: Verdict[] = [];
    for (const [at, target] of targets.entries()) {
      const { winner } = await searchFigure(target, { seconds: Number(flags.time), changes });
      verdicts.push(verdictOn(winner, inks[at]));
      console.error(`${part ?? 'nothing'} ${target.name}: ${winner.program.length} nodes`);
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
