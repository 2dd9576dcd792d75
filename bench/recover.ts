/**
 * Draws seeded random programs, with colour, pen lifts and IFs, and counts those that the figure search recovers.
 *
 *     npx tsx bench/recover.ts [--count 30] [--generations 200] [--seed 1] [--sheet out/recover.png]
 */
import { parseArgs } from 'node:util';
import { decodeTarget } from '../src/formats/read-target.js';
import { grammarOf } from '../src/gp/grammar.js';
import { createProgram } from '../src/gp/initialise.js';
import { Kind, KIND_OF } from '../src/language/instructions.js';
import { opcodeOf, type Program } from '../src/language/program.js';
import type { SheetCell } from '../src/render/contact-sheet.js';
import { encodePixels, rasterise } from '../src/render/pixels.js';
import { Random } from '../src/support/random.js';
import { canvasFor, linesOn } from '../src/turtle/canvas.js';
import { hasSameColours } from './figure/colours.js';
import { searchFigure } from './figure/search.js';
import { pairOf, writeSheet } from './figure/sheet.js';
import { inkOf, verdictOn } from './figure/verdict.js';
import { printTable } from './support/table.js';

const { values: flags } = parseArgs({
  options: {
    count: { type: 'string', default: '30' },
    generations: { type: 'string', default: '200' },
    seed: { type: 'string', default: '1' },
    sheet: { type: 'string', default: 'out/recover.png' },
  },
});

const GRAMMAR = grammarOf({ maxNodes: 30, maxDepth: 5, maxSteps: 2000 });
const CANVAS = canvasFor(undefined, { size: 384, lineWidth: 3 });
/** A drawing counts if it has this many lines, and is not all but a straight stroke. */
const WORTH_DRAWING = { lines: 4, narrowest: 0.2 * CANVAS.frame.width };

function nextProgram(random: Random): Program {
  for (;;) {
    const program = createProgram(GRAMMAR, random);
    const has = (...kinds: number[]): boolean => program.some((node) => kinds.includes(KIND_OF[opcodeOf(node)]));
    if (!has(Kind.Pen) || !has(Kind.Branch) || !has(Kind.Red, Kind.Green, Kind.Blue)) continue;
    const lines = linesOn(program, CANVAS);
    const { width, height } = lines.bounds();
    if (lines.count >= WORTH_DRAWING.lines && Math.min(width, height) >= WORTH_DRAWING.narrowest) return program;
  }
}

const random = new Random(flags.seed);
const totals = { lines: 0, short: 0, colours: 0 };
const cells: SheetCell[] = [];
for (let index = 1; index <= Number(flags.count); index++) {
  const original = nextProgram(random);
  const picture = await encodePixels(await rasterise(linesOn(original, CANVAS), CANVAS), 'png');
  const target = await decodeTarget(picture, `${index}: ${original.length} nodes`);
  const { winner } = await searchFigure(target, {
    generations: Number(flags.generations),
    changes: { seed: flags.seed },
  });
  const verdict = verdictOn(winner, await inkOf(target));
  const isColoured = verdict.matched && (await hasSameColours(winner, { program: original, canvas: CANVAS }));
  totals.lines += Number(verdict.matched);
  totals.short += Number(verdict.matched && verdict.nodes <= original.length);
  totals.colours += Number(isColoured);
  cells.push(...(await pairOf(target, winner, verdict)));
  console.error(`${target.name}: ${cells.at(-1)?.label}${isColoured ? ', in its colours' : ''}`);
}
printTable(
  ['Programs', 'Lines matched', 'Matched in no more nodes', 'Matched in their colours'],
  [[flags.count, totals.lines, totals.short, totals.colours]],
);
await writeSheet(cells, flags.sheet);
