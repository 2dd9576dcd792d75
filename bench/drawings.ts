/**
 * Runs `evolve` with no flag but the time on every drawing in a folder, and prints how like it each winner is, and how
 * much evolution took off its tracing. The drawings must be on plain paper.
 *
 *     npx tsx bench/drawings.ts FOLDER [--time 10] [--seed 1] [--sheet out/drawings.png]
 */
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { readTarget } from '../src/formats/read-target.js';
import type { Target } from '../src/image/target.js';
import type { SheetCell } from '../src/render/contact-sheet.js';
import { rasterise } from '../src/render/pixels.js';
import type { Drawing } from '../src/styles/style.js';
import { canvasFor, linesOn } from '../src/turtle/canvas.js';
import { drawingNames, evolved } from './figure/commands.js';
import { pairOf, writeSheet } from './figure/sheet.js';
import { inkOf, verdictOn } from './figure/verdict.js';
import { median, printTable } from './support/table.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    time: { type: 'string', default: '10' },
    seed: { type: 'string', default: '1' },
    sheet: { type: 'string', default: 'out/drawings.png' },
  },
});

/** For bold lines: the overlap that makes a program close or the same, in at most so many nodes. */
const BOLD = { close: 0.8, same: 0.9, nodes: 150 };
/** The overlap is measured in the target's own pixels, or in this many along its longer side. */
const LARGEST_SIDE = 512;
const WORDS = ['faithful', 'close', 'same'];

/** The intersection over union of the two inks in shades of grey, for dark lines on white. */
async function overlapOf({ program, canvas }: Drawing, target: Target): Promise<number> {
  const sized = canvasFor(canvas, { size: Math.min(LARGEST_SIDE, Math.max(target.width, target.height)) });
  const drawn = await rasterise(linesOn(program, sized), sized);
  const wanted = await target.atShape(drawn.width, drawn.height);
  let [both, either] = [0, 0];
  wanted.data.forEach((level, at) => {
    both += 255 - Math.max(level, drawn.data[at]);
    either += 255 - Math.min(level, drawn.data[at]);
  });
  return both / either;
}

const [folder] = positionals;
const names = await drawingNames(positionals, 'bench/drawings.ts');

const rows: (string | number)[][] = [];
const cells: SheetCell[] = [];
const [earned, savings]: [string[], number[]] = [[], []];
for (const name of names) {
  const target = { ...(await readTarget(join(folder, name))), name };
  const { drawing, result, seconds } = await evolved(join(folder, name), [
    `--time=${flags.time}`,
    `--seed=${flags.seed}`,
  ]);
  const verdict = verdictOn(drawing, await inkOf(target));
  const { precision, recall, nodes, faithful } = verdict;
  const overlap = await overlapOf(drawing, target);
  const passed = [faithful, ...[BOLD.close, BOLD.same].map((least) => overlap >= least && nodes <= BOLD.nodes)];
  const words = result.style === 'figure' ? WORDS.filter((_, at) => passed[at]) : ['painted'];
  const { tracedNodes } = result.best;
  if (tracedNodes) savings.push(1 - nodes / tracedNodes);
  earned.push(...words);
  const shares = [precision, recall, overlap].map((share) => share.toFixed(3));
  rows.push([name, ...shares, tracedNodes ?? '', nodes, seconds.toFixed(1), words.join(', ') || 'missed']);
  cells.push(...(await pairOf(target, drawing, { ...verdict, faithful: passed.includes(true) })));
  console.error(rows.at(-1)?.join(' '));
}
printTable(['Drawing', 'Precision', 'Recall', 'Overlap', 'Nodes traced', 'Nodes at last', 'Seconds', 'Verdict'], rows);
const counts = ['painted', ...WORDS].map((word) => earned.filter((each) => each === word).length);
printTable(
  ['Drawings', 'Painted', 'Faithful', 'Close', 'Same', 'Median share of the nodes taken off'],
  [[rows.length, ...counts, savings.length > 0 ? `${Math.round(100 * median(savings))}%` : '']],
);
await writeSheet(cells, flags.sheet);
