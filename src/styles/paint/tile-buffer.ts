/** The pixels of one tile in the kernel's memory, in which strokes are drawn, scored and undone. */
import { colourAt } from '../../render/colour-at.js';
import type { Pixels } from '../../render/pixels.js';
import type { Box } from '../../turtle/segments.js';
import type { Kernel } from './kernel.js';
import { type Move, type Path, unpackPath } from './path.js';

/** The picture that the search works on, and the pen. */
export interface Surface {
  target: Pixels;
  /** The bare background, or a picture that is there already. */
  base: number | Pixels;
  lineWidth: number;
  /** The pixels in one unit of FWD. */
  unit: number;
}

/** How far, in line widths, the turtle may leave its tile. More hides the seams, but neighbours disturb each other. */
const OVERLAP = 0.8;
/** Measuring this many pixels takes as long as all else that it takes to try a stroke. */
const PIXELS_IN_AN_EFFORT = 200;

/** The strokes of two tiles cannot meet if the tiles are this many pixels apart. */
export function safeDistance(lineWidth: number): number {
  return 2 * Math.ceil(OVERLAP * lineWidth) + lineWidth + 2;
}

/** Places are in the whole surface's pixels. The methods that take a move are those of `kernel/strokes.ts`. */
export class TileBuffer {
  /** Where the turtle may go: a little beyond the tile, so that tiles blend, and never off the canvas. */
  private readonly turtleBounds: Box;
  /** The pixels that strokes within the range can touch. */
  private readonly region: Box;
  private readonly below: Move[];
  private readonly above: Move[];
  /** How many strokes have been tried, and the effort: the same, with large ones counting for more. */
  evaluations = 0;
  effort = 0;

  constructor(
    readonly kernel: Kernel,
    readonly surface: Surface,
    readonly tile: Box,
    earlier: readonly Path[],
    later: readonly Path[],
  ) {
    this.turtleBounds = expanded(tile, Math.ceil(OVERLAP * surface.lineWidth), surface.target);
    this.region = expanded(this.turtleBounds, Math.ceil(surface.lineWidth / 2 + 0.5), surface.target);
    this.below = this.strokesOf(earlier);
    this.above = this.strokesOf(later).reverse();
  }

  /** Starts afresh with only the neighbours' strokes, below and above, and room for so many cost-to-go tables. */
  reset(tables: number): void {
    const { kernel, region } = this;
    const { target, base, lineWidth } = this.surface;
    kernel.open(region.width + (region.width % 2), region.height + (region.height % 2), lineWidth, tables);
    for (let y = 0; y < region.height; y++) {
      for (let x = 0, at = (region.y + y) * target.width + region.x; x < region.width; x++, at++) {
        kernel.setPixel(x, y, colourAt(target, at), typeof base === 'number' ? base : colourAt(base, at));
      }
    }
    const start = kernel.journalEnd();
    for (const move of this.below) this.paint(move);
    for (const move of this.above) {
      this.paintAbove(move);
      kernel.commit(start);
    }
  }

  /** Starts afresh, with these moves painted. */
  load(moves: readonly Move[]): void {
    this.reset(1);
    for (const move of moves) this.paint(move);
  }

  allows(x: number, y: number): boolean {
    const { turtleBounds } = this;
    return (
      x >= turtleBounds.x &&
      y >= turtleBounds.y &&
      x <= turtleBounds.x + turtleBounds.width &&
      y <= turtleBounds.y + turtleBounds.height
    );
  }

  /** Gives the change in the error. */
  paintUndoably({ previous, x, y, colour, draws, joined }: Move): number {
    if (!previous || !draws) return 0;
    const { x: left, y: top } = this.region;
    return this.kernel.paintUndoably(previous.x - left, previous.y - top, x - left, y - top, colour, joined);
  }

  paint({ previous, x, y, colour, draws, joined }: Move): void {
    if (!previous || !draws) return;
    const { x: left, y: top } = this.region;
    this.kernel.paint(previous.x - left, previous.y - top, x - left, y - top, colour, joined);
  }

  paintAbove({ previous, x, y, colour, draws, joined }: Move): void {
    if (!previous || !draws) return;
    const { x: left, y: top } = this.region;
    this.kernel.paintAbove(previous.x - left, previous.y - top, x - left, y - top, colour, joined);
  }

  measure(from: Move, x: number, y: number): void {
    const { x: left, y: top } = this.region;
    this.kernel.measure(from.x - left, from.y - top, x - left, y - top);
  }

  tryStroke(from: Move, x: number, y: number, table: number, limit: number): number {
    const { x: left, y: top } = this.region;
    const { lineWidth } = this.surface;
    this.evaluations++;
    this.effort +=
      1 + ((Math.abs(x - from.x) + Math.abs(y - from.y) + lineWidth) * (lineWidth + 1)) / PIXELS_IN_AN_EFFORT;
    return this.kernel.tryStroke(from.x - left, from.y - top, x - left, y - top, from.colour, table, limit);
  }

  /** The sum of squared errors in a box of whole pixels; by default, in all that this tile can touch. */
  errorIn({ x, y, width, height }: Box = this.region): number {
    const [left, top] = [x - this.region.x, y - this.region.y];
    return this.kernel.errorIn(left, top, left + width, top + height);
  }

  /** Those that reach into the region. */
  private strokesOf(paths: readonly Path[]): Move[] {
    const { region, surface } = this;
    const strokes: Move[] = [];
    for (const path of paths) {
      for (const move of unpackPath(path, surface.unit)) {
        const { previous: from, x, y } = move;
        if (!from || !move.draws) continue;
        const gapX = Math.max(region.x - Math.max(x, from.x), Math.min(x, from.x) - region.x - region.width);
        const gapY = Math.max(region.y - Math.max(y, from.y), Math.min(y, from.y) - region.y - region.height);
        if (Math.max(gapX, gapY) < surface.lineWidth / 2 + 0.5) strokes.push(move);
      }
    }
    return strokes;
  }
}

function expanded(box: Box, margin: number, within: { width: number; height: number }): Box {
  const [x, y] = [Math.max(0, box.x - margin), Math.max(0, box.y - margin)];
  const right = Math.min(within.width, box.x + box.width + margin);
  return { x, y, width: right - x, height: Math.min(within.height, box.y + box.height + margin) - y };
}
