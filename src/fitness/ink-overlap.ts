/** The intersection over union of a drawing's ink and drawn lines, in shades of grey: the measure for bold lines. */
import type { LineArt } from '../image/line-art.js';
import { findComponents } from '../image/morphology.js';
import { hypot, square } from '../support/portable-math.js';
import type { Segments } from '../turtle/segments.js';

/** Pixels are merged into cells until the pen is at most about this many wide. More are finer, and slower. */
const PEN_CELLS = 5;
/** Lines that stay within this many cells of one straight line are drawn as that. */
const STRAIGHT = 0.05;
/**
 * A hole is paper with ink all round it, too small to weigh in the overlap, though the eye finds it. Its cells have at
 * most the `rim`'s cover.
 */
const HOLE = { rim: 0.6, lightest: 0.3, mostCells: PEN_CELLS * PEN_CELLS };

export class InkOverlap {
  /** How many of the drawing's holes the lines that were last measured have inked over, counting parts. */
  filledHoles = 0;
  /** The lightest cell of each hole. */
  private readonly holes: number[];
  /** The side of a cell, in pixels. */
  private readonly cellSize: number;
  private readonly left: number;
  private readonly top: number;
  private readonly width: number;
  private readonly height: number;
  private readonly wanted: Float32Array;
  private readonly wantedInk: number;
  private readonly drawn: Float32Array;
  /** For each cell, the last run of the pen that touched it, and what was there before that run. */
  private readonly runs: Int32Array;
  private readonly under: Float32Array;
  private run = 0;
  /** The cells that the lines touch, so that nothing need look at the others. */
  private readonly touched: Int32Array;
  private touchedCount = 0;

  constructor({ box, cover, penWidth }: LineArt, countsHoles: boolean = false) {
    const cellSize = (this.cellSize = Math.max(1, Math.round(penWidth / PEN_CELLS)));
    const margin = Math.ceil(penWidth / cellSize) + 2;
    [this.left, this.top] = [box.x - margin * cellSize, box.y - margin * cellSize];
    this.width = Math.ceil(box.width / cellSize) + 2 * margin;
    this.height = Math.ceil(box.height / cellSize) + 2 * margin;
    [this.wanted, this.drawn, this.under] = [0, 1, 2].map(() => new Float32Array(this.width * this.height));
    [this.touched, this.runs] = [0, 1].map(() => new Int32Array(this.wanted.length));
    let ink = 0;
    for (let pixel = 0; pixel < cover.length; pixel++) {
      if (cover[pixel] === 0) continue;
      const [column, row] = [Math.floor((pixel % box.width) / cellSize), Math.floor(pixel / box.width / cellSize)];
      const share = cover[pixel] / 255 / cellSize / cellSize;
      this.wanted[(row + margin) * this.width + column + margin] += share;
      ink += share;
    }
    this.wantedInk = ink;
    this.holes = countsHoles ? holesOf(this.wanted, this.width) : [];
  }

  /** From 0 to 1. The lines and their width are in the drawing's pixels. */
  of(lines: Segments, lineWidth: number): number {
    const { wanted, drawn, touched } = this;
    this.touchedCount = 0;
    this.draw(lines, lineWidth);
    this.filledHoles = 0;
    for (const cell of this.holes) this.filledHoles += square(Math.max(0, drawn[cell] - wanted[cell]));
    let shared = 0;
    let drawnInk = 0;
    for (let at = 0; at < this.touchedCount; at++) {
      const cell = touched[at];
      shared += Math.min(drawn[cell], wanted[cell]);
      drawnInk += drawn[cell];
      drawn[cell] = this.runs[cell] = 0;
    }
    return shared / (this.wantedInk + drawnInk - shared);
  }

  /** A curve's many short lines are drawn as a few longer ones, since each costs a whole tip of the pen. */
  private draw({ count, points }: Segments, lineWidth: number): void {
    const { left, top, cellSize } = this;
    const joins = (at: number): boolean => at > 0 && points[at] === points[at - 2] && points[at + 1] === points[at - 1];
    const mostSurplus = 4 * square(STRAIGHT * cellSize);
    for (let at = 0; at < 4 * count;) {
      if (!joins(at)) this.run = at + 1;
      const x = points[at];
      const y = points[at + 1];
      let length = hypot(points[at + 2] - x, points[at + 3] - y);
      for (at += 4; at < 4 * count && joins(at); at += 4) {
        length += hypot(points[at + 2] - points[at], points[at + 3] - points[at + 1]);
        // A path stays within the ellipse that has its ends as foci.
        if (square(length) - square(points[at + 2] - x) - square(points[at + 3] - y) > mostSurplus) break;
      }
      const dx = (points[at - 2] - x) / cellSize;
      const dy = (points[at - 1] - y) / cellSize;
      this.drawLine((x - left) / cellSize, (y - top) / cellSize, dx, dy, lineWidth / cellSize);
    }
  }

  /**
   * A line with round ends. A cell's cover falls off over one cell's width at its edge. As in the exact picture, a run of
   * the pen covers a cell once, but the soft edges of separate runs add up.
   */
  private drawLine(x: number, y: number, dx: number, dy: number, lineWidth: number): void {
    const { drawn, touched, width, runs, under, run } = this;
    const reach = lineWidth / 2 + 0.5;
    const most = Math.min(1, lineWidth);
    const inverseSquare = 1 / (dx * dx + dy * dy || 1);
    const inverseDown = 1 / dy;
    const lastRow = Math.min(this.height - 1, Math.floor(Math.max(y, y + dy) + reach - 0.5));
    for (let row = Math.max(0, Math.ceil(Math.min(y, y + dy) - reach - 0.5)); row <= lastRow; row++) {
      const down = row + 0.5 - y;
      // Only the part of the line that is within reach of this row can ink it.
      const one = dy === 0 ? 0 : dx * Math.max(0, Math.min(1, (down - reach) * inverseDown));
      const other = dy === 0 ? dx : dx * Math.max(0, Math.min(1, (down + reach) * inverseDown));
      const last = Math.min(width - 1, Math.floor(x + Math.max(one, other) + reach - 0.5));
      for (let column = Math.max(0, Math.ceil(x + Math.min(one, other) - reach - 0.5)); column <= last; column++) {
        const across = column + 0.5 - x;
        const projected = (across * dx + down * dy) * inverseSquare;
        const along = projected < 0 ? 0 : projected > 1 ? 1 : projected;
        const squared = (across - along * dx) * (across - along * dx) + (down - along * dy) * (down - along * dy);
        if (squared >= reach * reach) continue;
        const cell = row * width + column;
        if (runs[cell] !== run) {
          if (runs[cell] === 0) touched[this.touchedCount++] = cell;
          runs[cell] = run;
          under[cell] = drawn[cell];
        }
        const cover = under[cell] + (1 - under[cell]) * Math.min(most, reach - Math.sqrt(squared));
        if (cover > drawn[cell]) drawn[cell] = cover;
      }
    }
  }
}

function holesOf(cover: Float32Array, width: number): number[] {
  const height = cover.length / width;
  const levels = new Uint8Array(cover.length);
  for (let cell = 0; cell < cover.length; cell++) if (cover[cell] <= HOLE.rim) levels[cell] = 1;
  // The first component has the grid's corner, and is the paper round the drawing.
  return findComponents({ width, height, levels }, 1)
    .slice(1)
    .filter(({ pixels }) => pixels.length <= HOLE.mostCells)
    .map(({ pixels }) => pixels.reduce((best, cell) => (cover[cell] < cover[best] ? cell : best)))
    .filter((cell) => cover[cell] <= HOLE.lightest);
}
