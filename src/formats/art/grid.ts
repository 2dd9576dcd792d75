/** An ART program's grid of tiles. */
import { InputError } from '../../support/errors.js';
import { withCommas } from '../../support/text.js';

export interface Grid {
  width: number;
  height: number;
  /** One character each, row by row. */
  tiles: string[];
}

/** Well above the largest grid that we export. */
const MOST_CELLS = 16_000_000;

/** Reads art whose lines end with LF, and pads its short rows with spaces. `file` names it in errors. */
export function parseGrid(text: string, file: string): Grid {
  if (text.replaceAll('\n', '') === '') throw new InputError(`${file} is empty: it holds no tiles`);
  const tooLarge = (): InputError =>
    new InputError(`${file} is too large; the limit on an ART grid is ${withCommas(MOST_CELLS)} cells`);
  if (text.length > 2 * MOST_CELLS) throw tooLarge();
  const rows = text.replace(/\n$/, '').replaceAll('\u00a0', ' ').split('\n');
  const width = rows.reduce((widest, row) => Math.max(widest, [...row].length), 0);
  if (width * rows.length > MOST_CELLS) throw tooLarge();
  const tiles = Array<string>(width * rows.length).fill(' ');
  rows.forEach((row, index) => [...row].forEach((tile, column) => (tiles[index * width + column] = tile)));
  return { width, height: rows.length, tiles };
}

export function rowsOf({ width, height, tiles }: Grid): string[] {
  return Array.from({ length: height }, (_, row) => tiles.slice(row * width, (row + 1) * width).join(''));
}
