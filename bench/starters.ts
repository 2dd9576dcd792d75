/**
 * Draws the starter turtles in their colours, and counts those that the figure search brings back faithfully.
 *
 *     npx tsx bench/starters.ts [--time 10] [--seed 1] [--sheet out/starters.png]
 */
import { parseArgs } from 'node:util';
import { decodeTarget } from '../src/formats/read-target.js';
import { readTurtles } from '../src/pools/sources.js';
import type { SheetCell } from '../src/render/contact-sheet.js';
import { encodePixels, rasterise } from '../src/render/pixels.js';
import { packagePath } from '../src/support/package.js';
import { canvasFor, linesOn } from '../src/turtle/canvas.js';
import { hasSameColours } from './figure/colours.js';
import { searchFigure } from './figure/search.js';
import { pairOf, writeSheet } from './figure/sheet.js';
import { inkOf, verdictOn } from './figure/verdict.js';
import { median, printTable } from './support/table.js';

const { values: flags } = parseArgs({
  options: {
    time: { type: 'string', default: '10' },
    seed: { type: 'string', default: '1' },
    sheet: { type: 'string', default: 'out/starters.png' },
  },
});

const cells: SheetCell[] = [];
const rows: (string | number)[][] = [];
for (const pool of ['mandalas', 'lattices', 'ribbons']) {
  const turtles = await readTurtles([pool], { library: packagePath('populations') });
  const found: { nodes: number; ownNodes: number; isColoured: boolean }[] = [];
  for (const [index, { turtle }] of turtles.entries()) {
    const original = { program: turtle.program, canvas: canvasFor(turtle.canvas) };
    const picture = await rasterise(linesOn(original.program, original.canvas), original.canvas);
    const target = await decodeTarget(await encodePixels(picture, 'png'), `${pool}:${index + 1}`);
    const { winner } = await searchFigure(target, { seconds: Number(flags.time), changes: { seed: flags.seed } });
    const verdict = verdictOn(winner, await inkOf(target));
    const [nodes, ownNodes] = [verdict.nodes, original.program.length];
    if (verdict.faithful) found.push({ nodes, ownNodes, isColoured: await hasSameColours(winner, original) });
    cells.push(...(await pairOf(target, winner, verdict)));
    console.error(
      `${target.name}: ${nodes} nodes for ${ownNodes}, ${verdict.precision.toFixed(3)} ${verdict.recall.toFixed(3)}`,
    );
  }
  rows.push([
    ...[pool, turtles.length, found.length, found.filter(({ isColoured }) => isColoured).length],
    found.filter(({ nodes, ownNodes }) => nodes <= ownNodes).length,
    median(found.map(({ nodes }) => nodes)),
    median(found.map(({ ownNodes }) => ownNodes)),
  ]);
}
printTable(['Pool', 'Turtles', 'Faithful', 'In their colours', 'In no more nodes', 'Median nodes', 'Their own'], rows);
await writeSheet(cells, flags.sheet);
