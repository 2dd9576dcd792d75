import { colourAt } from '../../render/colour-at.js';
import type { Pixels } from '../../render/pixels.js';
import type { Box } from '../../turtle/segments.js';
import type { Kernel } from './kernel.js';
import { type Move, type Path, unpackPath } from './path.js';

/** What is painted, on what, and with which pen. */
export interface Scene {
  target: Pixels;
  /** The bare background, or a picture that is there already. */
  ground: number | Pixels;
  lineWidth: number;
  /** The pixels in one unit of FWD. */
  unit: number;
}

/** How far, in line widths, the turtle may leave its tile. More hides the seams, but sets neighbours at odds. */
const OVERLAP = 0.8;
/** Measuring this many pixels takes as long as all else that it takes to try a stroke. */
const PIXELS_IN_AN_EFFORT = 200;

/** The strokes of two tiles cannot meet if the tiles are this many pixels apart. */
export function safeDistance(lineWidth: number): number {
  return 2 * Math.ceil(OVERLAP * lineWidth) + lineWidth + 2;
}

/** One tile of the picture, set up in the kernel. Places are in the whole canvas's pixels. */
export class Easel {
  /** Where the turtle may go: a little beyond the tile, so that tiles blend, and never off the canvas. */
  private readonly range: Box;
  /** The pixels that strokes within the range can touch. */
  private readonly region: Box;
  private readonly below: Move[];
  private readonly above: Move[];
  /** How many strokes have been tried, and the effort: the same, with large ones counting for more. */
  evaluations = 0;
  effort = 0;

  constructor(
    readonly kernel: Kernel,
    readonly scene: Scene,
    readonly tile: Box,
    earlier: readonly Path[],
    later: readonly Path[],
  ) {
    this.range = grown(tile, Math.ceil(OVERLAP * scene.lineWidth), scene.target);
    this.region = grown(this.range, Math.ceil(scene.lineWidth / 2 + 0.5), scene.target);
    this.below = this.strokesOf(earlier);
    this.above = this.strokesOf(later).reverse();
  }

  /** Starts afresh, with nothing between the strokes of the tiles that are drawn earlier and later. */
  prepare(outlooks: number): void {
    const { kernel, region } = this;
    const { target, ground, lineWidth } = this.scene;
    kernel.open(region.width + (region.width % 2), region.height + (region.height % 2), lineWidth, outlooks);
    for (let y = 0; y < region.height; y++) {
      for (let x = 0, at = (region.y + y) * target.width + region.x; x < region.width; x++, at++) {
        kernel.setPixel(x, y, colourAt(target, at), typeof ground === 'number' ? ground : colourAt(ground, at));
      }
    }
    const start = kernel.mark();
    for (const move of this.below) this.paint(move);
    for (const move of this.above) {
      this.cover(move);
      kernel.keep(start);
    }
  }

  /** Starts afresh, with these moves painted. */
  show(moves: readonly Move[]): void {
    this.prepare(1);
    for (const move of moves) this.paint(move);
  }

  allows(x: number, y: number): boolean {
    const { range } = this;
    return x >= range.x && y >= range.y && x <= range.x + range.width && y <= range.y + range.height;
  }

  /** Gives the change in the error. */
  sketch({ previous, x, y, colour, draws, joined }: Move): number {
    if (!previous || !draws) return 0;
    const { x: left, y: top } = this.region;
    return this.kernel.sketch(previous.x - left, previous.y - top, x - left, y - top, colour, joined);
  }

  paint({ previous, x, y, colour, draws, joined }: Move): void {
    if (!previous || !draws) return;
    const { x: left, y: top } = this.region;
    this.kernel.paint(previous.x - left, previous.y - top, x - left, y - top, colour, joined);
  }

  cover({ previous, x, y, colour, draws, joined }: Move): void {
    if (!previous || !draws) return;
    const { x: left, y: top } = this.region;
    this.kernel.cover(previous.x - left, previous.y - top, x - left, y - top, colour, joined);
  }

  measure(from: Move, x: number, y: number): void {
    const { x: left, y: top } = this.region;
    this.kernel.measure(from.x - left, from.y - top, x - left, y - top);
  }

  tryStroke(from: Move, x: number, y: number, outlook: number, limit: number): number {
    const { x: left, y: top } = this.region;
    const { lineWidth } = this.scene;
    this.evaluations++;
    this.effort +=
      1 + ((Math.abs(x - from.x) + Math.abs(y - from.y) + lineWidth) * (lineWidth + 1)) / PIXELS_IN_AN_EFFORT;
    return this.kernel.tryStroke(from.x - left, from.y - top, x - left, y - top, from.colour, outlook, limit);
  }

  /** The sum of squared errors in a box of whole pixels; by default, in all that this tile can touch. */
  errorIn({ x, y, width, height }: Box = this.region): number {
    const [left, top] = [x - this.region.x, y - this.region.y];
    return this.kernel.errorIn(left, top, left + width, top + height);
  }

  /** Those that reach into the region. */
  private strokesOf(paths: readonly Path[]): Move[] {
    const { region, scene } = this;
    const strokes: Move[] = [];
    for (const path of paths) {
      for (const move of unpackPath(path, scene.unit)) {
        const { previous: from, x, y } = move;
        if (!from || !move.draws) continue;
        const gapX = Math.max(region.x - Math.max(x, from.x), Math.min(x, from.x) - region.x - region.width);
        const gapY = Math.max(region.y - Math.max(y, from.y), Math.min(y, from.y) - region.y - region.height);
        if (Math.max(gapX, gapY) < scene.lineWidth / 2 + 0.5) strokes.push(move);
      }
    }
    return strokes;
  }
}

function grown(box: Box, margin: number, within: { width: number; height: number }): Box {
  const [x, y] = [Math.max(0, box.x - margin), Math.max(0, box.y - margin)];
  const right = Math.min(within.width, box.x + box.width + margin);
  return { x, y, width: right - x, height: Math.min(within.height, box.y + box.height + margin) - y };
}
