/** One frame of an ART program's animation, as text for a terminal. */
import { withCommas } from '../../support/text.js';
import type { ArtRunner } from './runner.js';

const INVERSE = '\x1b[7m';
const PLAIN = '\x1b[27m';

/** A tile may be any character, and a terminal would act on some. */
export function printable(tiles: string): string {
  return tiles.replace(/\p{Cc}/gu, '\ufffd');
}

export function statusOf({ ticks, brushCount }: ArtRunner): string {
  return `tick ${withCommas(ticks)}, ${withCommas(brushCount)} ${brushCount === 1 ? 'brush' : 'brushes'}`;
}

/** As much of the grid as fits a terminal, with the brushes in inverse, over a line of status. */
export function frameOf(runner: ArtRunner, columns: number, rows: number): string[] {
  const { width, height, tiles } = runner.grid;
  const lines: string[] = [];
  for (let row = 0; row < Math.min(height, rows - 1); row++) {
    const first = row * width;
    const shown = tiles.slice(first, first + Math.min(width, columns)).map(printable);
    lines.push(shown.map((tile, column) => (runner.hasBrush(first + column) ? INVERSE + tile + PLAIN : tile)).join(''));
  }
  const isCut = width > columns || height >= rows;
  return [...lines, `${statusOf(runner)}${isCut ? ` (part of ${width} by ${height})` : ''}`.slice(0, columns)];
}
