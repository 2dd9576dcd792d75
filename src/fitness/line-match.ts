/** Precision, recall and chamfer distance between drawn lines and a line drawing, at the drawing's own detail. */
import { type LineArt, sizeOf } from '../image/line-art.js';
import { hypot } from '../support/portable-math.js';
import type { Segments } from '../turtle/segments.js';

export interface Match {
  /** The share of the drawn line that lies on the target's. */
  precision: number;
  /** The share of the target's line that is drawn. */
  recall: number;
  /** The mean distance between the lines, both ways, as a share of the drawing's longer side. */
  distance: number;
}

/** For points along each picture's lines, how far the other's lines are, in pixels. */
export interface Gaps {
  drawn: Float32Array;
  wanted: Float32Array;
}

/** A line is on another within the largest of: this share of the drawing's longer side, of the pen, and of a pixel. */
const TOLERANCE = { size: 0.005, pen: 0.5, pixel: 1.25 };
/** Cells of the grid in the tolerance. More measure finer, and take longer to search. */
const CELLS_IN_TOLERANCE = 4;
/** Within this many cells the nearest line is found exactly. Beyond, it is the nearest of so many points. */
const NEAR = 10;
const FAR_POINTS = 128;
/** About how many points of each picture are measured. More are steadier, and slower. */
const MEASURED_POINTS = 6000;

/** The cells round a cell, nearest first. */
const SPIRAL = Array.from({ length: (2 * NEAR + 1) * (2 * NEAR + 1) }, (_, at) => {
  const [x, y] = [(at % (2 * NEAR + 1)) - NEAR, Math.floor(at / (2 * NEAR + 1)) - NEAR];
  return { x, y, distance: hypot(x, y) };
})
  .filter(({ distance }) => distance <= NEAR)
  .sort((a, b) => a.distance - b.distance);

/** The cells of a grid that lines pass through. */
class CellSet {
  readonly cells: number[] = [];
  /** For each cell, the colour of the last line through it, plus one. */
  private readonly has: Uint32Array;
  private readonly offsets: Int32Array;

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {
    this.has = new Uint32Array(width * height);
    this.offsets = Int32Array.from(SPIRAL, ({ x, y }) => y * width + x);
  }

  clear(): void {
    for (const cell of this.cells) this.has[cell] = 0;
    this.cells.length = 0;
  }

  /** A place outside the grid counts as on its edge. */
  cellAt(x: number, y: number): number {
    const column = Math.floor(Math.max(NEAR, Math.min(this.width - NEAR - 1, x)));
    return Math.floor(Math.max(NEAR, Math.min(this.height - NEAR - 1, y))) * this.width + column;
  }

  add(x: number, y: number, colour: number = 0): void {
    const cell = this.cellAt(x, y);
    if (!this.has[cell]) this.cells.push(cell);
    this.has[cell] = colour + 1;
  }

  colourNear(cell: number): number | undefined {
    const { has, offsets } = this;
    for (let at = 0; at < offsets.length; at++) if (has[cell + offsets[at]]) return has[cell + offsets[at]] - 1;
    return undefined;
  }

  distanceTo(cell: number): number {
    const { has, offsets, cells, width } = this;
    for (let at = 0; at < offsets.length; at++) if (has[cell + offsets[at]]) return SPIRAL[at].distance;
    let least = width * width + this.height * this.height;
    for (let at = 0, stride = Math.ceil(cells.length / FAR_POINTS); at < cells.length; at += stride) {
      const dx = (cells[at] % width) - (cell % width);
      const dy = Math.floor(cells[at] / width) - Math.floor(cell / width);
      least = Math.min(least, dx * dx + dy * dy);
    }
    return Math.sqrt(least);
  }
}

/** Compares lines, which are in the drawing's pixels, with one drawing. */
export class LineMatch {
  /** In pixels. */
  readonly tolerance: number;
  private readonly cellSize: number;
  private readonly left: number;
  private readonly top: number;
  private readonly width: number;
  private readonly wanted: CellSet;
  private readonly drawn: CellSet;

  constructor(private readonly art: LineArt) {
    const size = sizeOf(art);
    this.tolerance = Math.max(TOLERANCE.size * size, TOLERANCE.pen * art.penWidth, TOLERANCE.pixel);
    this.cellSize = this.tolerance / CELLS_IN_TOLERANCE;
    // The grid is a square a little larger than the drawing, so that it also holds lines of another shape.
    const reach = 0.6 * size + 2 * NEAR * this.cellSize;
    this.left = art.box.x + art.box.width / 2 - reach;
    this.top = art.box.y + art.box.height / 2 - reach;
    this.width = Math.ceil((2 * reach) / this.cellSize);
    [this.wanted, this.drawn] = [0, 1].map(() => new CellSet(this.width, this.width));
    for (let at = 0; at < art.centres.length; at += 2) {
      this.wanted.add((art.centres[at] - this.left) / this.cellSize, (art.centres[at + 1] - this.top) / this.cellSize);
    }
  }

  compare(lines: Segments): Match {
    return this.summarise(this.gaps(lines));
  }

  gaps(lines: Segments, points: number = MEASURED_POINTS): Gaps {
    this.draw(lines);
    const measure = ({ cells }: CellSet, other: CellSet): Float32Array => {
      const gaps = new Float32Array(Math.min(cells.length, points));
      for (let at = 0; at < gaps.length; at++) {
        gaps[at] = other.distanceTo(cells[Math.floor((at * cells.length) / gaps.length)]) * this.cellSize;
      }
      return gaps;
    };
    return { drawn: measure(this.drawn, this.wanted), wanted: measure(this.wanted, this.drawn) };
  }

  summarise({ drawn, wanted }: Gaps): Match {
    const mean = (gaps: Float32Array, of: (gap: number) => number): number =>
      gaps.reduce((sum, gap) => sum + of(gap), 0) / (gaps.length || 1);
    const isNear = (gap: number): number => Number(!this.isMiss(gap));
    const distance = drawn.length > 0 ? (mean(drawn, Number) + mean(wanted, Number)) / 2 / sizeOf(this.art) : 1;
    return { precision: mean(drawn, isNear), recall: mean(wanted, isNear), distance };
  }

  /** x, y for each point of the target's line that is `missing`, and of the drawn line that is `stray`. */
  misses(lines: Segments): { missing: number[]; stray: number[] } {
    this.draw(lines);
    const { left, top, width, cellSize } = this;
    const missesOf = ({ cells }: CellSet, other: CellSet): number[] =>
      cells
        .filter((cell) => this.isMiss(other.distanceTo(cell) * cellSize))
        .flatMap((cell) => [
          left + ((cell % width) + 0.5) * cellSize,
          top + (Math.floor(cell / width) + 0.5) * cellSize,
        ]);
    return { missing: missesOf(this.wanted, this.drawn), stray: missesOf(this.drawn, this.wanted) };
  }

  /** The colour of the nearest of the lines that were last measured, if one is within a few tolerances. */
  colourNear(x: number, y: number): number | undefined {
    return this.drawn.colourNear(this.drawn.cellAt((x - this.left) / this.cellSize, (y - this.top) / this.cellSize));
  }

  private isMiss(gap: number): boolean {
    return gap > this.tolerance + this.cellSize / 100;
  }

  private draw({ count, points, colours }: Segments): void {
    const { drawn, left, top, cellSize } = this;
    drawn.clear();
    for (let at = 0; at < 4 * count; at += 4) {
      const [x, y] = [(points[at] - left) / cellSize, (points[at + 1] - top) / cellSize];
      const [dx, dy] = [(points[at + 2] - points[at]) / cellSize, (points[at + 3] - points[at + 1]) / cellSize];
      const pieces = Math.ceil(Math.max(Math.abs(dx), Math.abs(dy), 1));
      for (let piece = 0; piece <= pieces; piece++)
        drawn.add(x + (dx * piece) / pieces, y + (dy * piece) / pieces, colours[at >> 2]);
    }
  }
}
