/** How the CPU time of `import` grows with a scribble whose lines all cross: npx tsx bench/crossing-lines.ts */
import { comparePixels } from '../src/fitness/score.js';
import { drawForeign, pictureOf, turtleOf } from '../src/formats/import/import.js';
import { rasterise } from '../src/render/pixels.js';
import { withCommas } from '../src/support/text.js';
import { linesOn } from '../src/turtle/canvas.js';
import { printTable } from './support/table.js';

async function cpuSecondsFor(lines: number): Promise<number> {
  const before = process.cpuUsage();
  const text = `repeat ${lines} [setxy random 100 random 100]`;
  const drawing = await drawForeign({ text, file: 'scribble' }, 'logo', {});
  const { program, canvas } = turtleOf(drawing, 'scribble').turtle;
  comparePixels(await rasterise(linesOn(program, canvas), canvas), await pictureOf(drawing));
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

// The first import also builds the tables that spell numbers.
await cpuSecondsFor(200);
const rows: string[][] = [];
let last: number | undefined;
for (const lines of [2000, 20_000]) {
  const seconds = await cpuSecondsFor(lines);
  rows.push([withCommas(lines), seconds.toFixed(1), last === undefined ? '' : (seconds / last).toFixed(1)]);
  last = seconds;
}
printTable(['Lines', 'CPU seconds', 'Against a tenth of the lines'], rows);
