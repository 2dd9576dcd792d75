/** A drawing on a grid of characters: which cells it covers, and how its lines run from cell to cell. */
import type { Canvas } from '../../turtle/canvas.js';
import type { Segments } from '../../turtle/segments.js';
import { headingOf } from '../art/headings.js';

/** A character is about twice as tall as it is wide. */
const CELL_HEIGHT = 2;

export const BLANK = -1;
export const PATH_END = -1;

/** The covered cells fall into paths that never share a cell, so that one brush can ink each undisturbed. */
export interface Cells {
  columns: number;
  rows: number;
  /** Row by row: the colour of the last line over the cell, or `BLANK`. */
  colours: Int32Array;
  /** The heading to the next cell of the path, or `PATH_END`. */
  headings: Int8Array;
  /** 1 where a path begins. */
  starts: Uint8Array;
}

/** With a tone for each cell in place of its colour: 0 for the strongest ink, or `BLANK`. */
export type TonedCells = Omit<Cells, 'colours'> & { tones: Int32Array };

/** `lines` are in the canvas's pixels. */
export function cellsOf(lines: Segments, canvas: Canvas, columns: number): Cells {
  const rows = Math.max(1, Math.round((columns * canvas.height) / canvas.width / CELL_HEIGHT));
  const colours = new Int32Array(columns * rows).fill(BLANK);
  const headings = new Int8Array(columns * rows).fill(PATH_END);
  const starts = new Uint8Array(columns * rows);
  let [lastColumn, lastRow] = [NaN, NaN];

  function visit(column: number, row: number, colour: number): void {
    if (column < 0 || row < 0 || column >= columns || row >= rows) return;
    const cell = row * columns + column;
    if (colours[cell] === BLANK) {
      const last = lastRow * columns + lastColumn;
      const isNeighbour = Math.abs(column - lastColumn) <= 1 && Math.abs(row - lastRow) <= 1;
      if (isNeighbour && headings[last] === PATH_END) headings[last] = headingOf(column - lastColumn, row - lastRow);
      else starts[cell] = 1;
    }
    colours[cell] = colour;
    lastColumn = column;
    lastRow = row;
  }

  // A line along the canvas's far edge belongs to the last cell, and rounding must not split one on a border.
  const index = (pixel: number, pixels: number, cells: number): number =>
    Math.abs(pixel - pixels) < 1e-6 ? cells - 1 : Math.floor((pixel * cells) / pixels + 1e-7);
  const { count, points } = lines;
  for (let line = 0; line < count; line++) {
    const column = index(points[4 * line], canvas.width, columns);
    const row = index(points[4 * line + 1], canvas.height, rows);
    const across = index(points[4 * line + 2], canvas.width, columns) - column;
    const down = index(points[4 * line + 3], canvas.height, rows) - row;
    const steps = Math.max(1, Math.abs(across), Math.abs(down));
    for (let step = 0; step <= steps; step++) {
      visit(column + Math.round((across * step) / steps), row + Math.round((down * step) / steps), lines.colours[line]);
    }
  }
  return { columns, rows, colours, headings, starts };
}
