/**
 * Compares our ART runner with recorded runs: npx tsx bench/art-cases.ts CASES.jsonl
 * Each line holds `art`, `palette`, `ticks`, and the `grid` and the number of `brushes` after those ticks.
 */
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { parseGrid, rowsOf } from '../src/formats/art/grid.js';
import { parsePalette } from '../src/formats/art/palette.js';
import { ArtRunner } from '../src/formats/art/runner.js';
import { messageOf } from '../src/support/errors.js';

interface Case {
  art: string;
  palette: string;
  ticks: number;
  grid: string[];
  brushes: number;
}

/** What went wrong, if anything did. */
function faultIn(line: string): string | undefined {
  try {
    const { art, palette, ticks, grid, brushes } = JSON.parse(line) as Case;
    const runner = new ArtRunner(parseGrid(art, 'art'), parsePalette(palette, 'palette'));
    runner.run(ticks);
    const [ours, expected] = [
      { grid: rowsOf(runner.grid), brushes: runner.brushCount },
      { grid, brushes },
    ];
    return isDeepStrictEqual(ours, expected)
      ? undefined
      : `expected ${JSON.stringify(expected)}, got ${JSON.stringify(ours)}`;
  } catch (error) {
    return messageOf(error);
  }
}

const file = process.argv.at(2);
if (file === undefined) {
  console.error('usage: npx tsx bench/art-cases.ts CASES.jsonl');
  process.exit(2);
}
const faults = readFileSync(file, 'utf8').trimEnd().split('\n').map(faultIn);
faults.forEach((fault, index) => fault && console.log(`line ${index + 1}: ${fault}`));
const agreed = faults.filter((fault) => fault === undefined).length;
console.log(`${agreed} of ${faults.length} cases agree`);
process.exitCode = agreed === faults.length ? 0 : 1;
