/**
 * Evolves a program for every drawing in a folder, and prints how many are matched, and how many recovered.
 *
 *     npx tsx bench/figures.ts FOLDER [--time 10] [--workers 2] [--seed 1] [--without PART] [--sheet out/figures.png]
 *     npx tsx bench/figures.ts FOLDER --ablation [--time 10] [--without PART,...]
 */
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { readTarget } from '../src/formats/read-target.js';
import type { Target } from '../src/image/target.js';
import type { SheetCell } from '../src/render/contact-sheet.js';
import { PARTS } from '../src/styles/parts.js';
import { drawingNames, evolved } from './figure/commands.js';
import { searchFigure } from './figure/search.js';
import { pairOf, writeSheet } from './figure/sheet.js';
import { inkOf, mean, type Verdict, verdictOn } from './figure/verdict.js';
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
    const words = ['--style=figure', `--time=${flags.time}`, `--workers=${flags.workers}`, `--seed=${flags.seed}`];
    if (flags.without) words.push(`--without=${flags.without}`);
    const { drawing, seconds } = await evolved(join(folder, target.name), words);
    const verdict = verdictOn(drawing, await inkOf(target));
    const { precision, recall, nodes } = verdict;
    const word = WORDS.find((each) => verdict[each]) ?? 'missed';
    rows.push([target.name, precision.toFixed(3), recall.toFixed(3), nodes, seconds.toFixed(1), word]);
    cells.push(...(await pairOf(target, drawing, verdict)));
    verdicts.push(verdict);
    times.push(seconds);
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
const names = await drawingNames(positionals, 'bench/figures.ts');
const targets = await Promise.all(names.map(async (name) => ({ ...(await readTarget(join(folder, name))), name })));
await (flags.ablation ? runAblation(targets) : runCommands(folder, targets));
