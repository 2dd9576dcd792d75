/**
 * Draws seeded random programs, with colour, pen lifts and IFs, and counts those that the figure search recovers.
 *
 *     npx tsx bench/recover.ts [--count 30] [--generations 200] [--seed 1] [--sheet out/recover.png]
 */
import { parseArgs } from 'node:util';
import { decodeTarget } from '../src/formats/read-target.js';
import { grammarOf } from '../src/gp/grammar.js';
import { createProgram } from '../src/gp/initialise.js';
import { contrast } from '../src/image/ink.js';
import { Kind, KIND_OF } from '../src/language/instructions.js';
import { opcodeOf, type Program } from '../src/language/program.js';
import { colourAt } from '../src/render/colour-at.js';
import type { SheetCell } from '../src/render/contact-sheet.js';
import { encodePixels, type Pixels, rasterise } from '../src/render/pixels.js';
import { Random } from '../src/support/random.js';
import { canvasFor, linesOn } from '../src/turtle/canvas.js';
import { searchFigure } from './figure/search.js';
import { pairOf, writeSheet } from './figure/sheet.js';
import { figureOf, verdictOn } from './figure/verdict.js';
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
/** The colours are recovered if this share of the pixels that both drawings fill are within this contrast. */
const SAME_COLOURS = { share: 0.9, contrast: 48 };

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

/** The colour of the lines alone: where they are drawn twice as wide, the middle of each is free of the paper. */
function wide(program: Program): Promise<Pixels> {
  return rasterise(linesOn(program, CANVAS), { ...CANVAS, lineWidth: 2 * CANVAS.lineWidth, background: 'none' });
}

async function hasSameColours(found: Program, original: Program): Promise<boolean> {
  const [ours, theirs] = await Promise.all([wide(found), wide(original)]);
  let [shared, same] = [0, 0];
  for (let pixel = 0; 4 * pixel < ours.data.length; pixel++) {
    if (ours.data[4 * pixel + 3] < 0xff || theirs.data[4 * pixel + 3] < 0xff) continue;
    shared++;
    if (contrast(colourAt(ours, pixel), colourAt(theirs, pixel)) <= SAME_COLOURS.contrast) same++;
  }
  return same >= SAME_COLOURS.share * shared;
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
  const verdict = verdictOn(winner.program, await figureOf(target));
  const isColoured = verdict.matched && (await hasSameColours(winner.program, original));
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
