/** A tile of a painting in the kernel's memory: opaque strokes, each in its best colour, scored pixel by pixel. */
import { colourAt } from '../../render/colour-at.js';
import type { Pixels } from '../../render/pixels.js';
import type { Box } from '../../turtle/segments.js';
import type { Kernel } from './kernel.js';
import type { Move, Path } from './path.js';
import { expanded, strokesNear, TileBuffer } from './tile-buffer.js';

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
/** Each takes one or two steps. */
const LENGTHS = [2, 5, 10, 20, 50];
const TURNS = [0, 15, 345, 45, 315, 90, 270, 135, 225, 180];

/** The strokes of two tiles cannot meet if the tiles are this many pixels apart. */
export function safeDistance(lineWidth: number): number {
  return 2 * Math.ceil(OVERLAP * lineWidth) + lineWidth + 2;
}

export class PaintBuffer extends TileBuffer {
  readonly strokeLengths: readonly number[] = LENGTHS;
  /** The pixels that the tile's strokes can touch. */
  private readonly region: Box;
  private readonly below: Move[];
  private readonly above: Move[];
  /** For each move of the guide, the place in the journal that removes it. */
  private guideJournal: number[] = [];

  constructor(
    private readonly kernel: Kernel,
    private readonly surface: Surface,
    tile: Box,
    earlier: readonly Path[],
    later: readonly Path[],
  ) {
    const { target, lineWidth, unit } = surface;
    const turtleBounds = expanded(tile, Math.ceil(OVERLAP * lineWidth), target);
    super(tile, turtleBounds, unit, lineWidth, 0);
    const reach = lineWidth / 2 + 0.5;
    this.region = expanded(turtleBounds, Math.ceil(reach), target);
    this.below = strokesNear(this.region, reach, earlier, unit);
    this.above = strokesNear(this.region, reach, later, unit).reverse();
  }

  /** Starts afresh with only the neighbours' strokes, below and above, and room for so many cost-to-go tables. */
  private reset(tables: number): void {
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

  load(moves: readonly Move[]): void {
    this.reset(1);
    for (const move of moves) this.paint(move);
  }

  /** The guide is the upper layer. Its colours also fill a table of the cost to go after each of its moves. */
  loadGuide(guide: readonly Move[], price: number): void {
    const { kernel, region } = this;
    // For each stroke, the weighted sums of the three channels that it should have, and the weight.
    const colourFits = new Float32Array(4 * guide.length);
    this.loadAbove(guide);
    guide.forEach((move, at) => {
      const { previous: from, x, y, draws } = move;
      if (!from || !draws) return;
      this.removeGuideMove(at);
      kernel.measure(from.x - region.x, from.y - region.y, x - region.x, y - region.y);
      for (let channel = 0; channel < 3; channel++) colourFits[4 * at + channel] = kernel.measuredSum(channel);
      colourFits[4 * at + 3] = kernel.measuredWeight();
      this.paint(move);
    });

    this.loadAbove(guide);
    kernel.setPrice(price);
    kernel.clearCostToGo(guide.length - 1);
    for (let at = guide.length - 1; at > 0; at--) {
      for (let channel = 0; channel < 3; channel++) {
        kernel.stepCostToGoBack(at - 1, channel, colourFits[4 * at + 3], colourFits[4 * at + channel]);
      }
    }
  }

  private loadAbove(guide: readonly Move[]): void {
    this.reset(guide.length);
    this.guideJournal = Array<number>(guide.length).fill(0);
    for (let at = guide.length - 1; at > 0; at--) {
      this.guideJournal[at] = this.kernel.journalEnd();
      this.paintAbove(guide[at]);
    }
  }

  removeGuideMove(stage: number): void {
    this.kernel.undoAbove(this.guideJournal[stage]);
  }

  journalEnd(): number {
    return this.kernel.journalEnd();
  }

  undo(since: number): void {
    this.kernel.undoBelow(since);
  }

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

  private paintAbove({ previous, x, y, colour, draws, joined }: Move): void {
    if (!previous || !draws) return;
    const { x: left, y: top } = this.region;
    this.kernel.paintAbove(previous.x - left, previous.y - top, x - left, y - top, colour, joined);
  }

  tryStroke(from: Move, x: number, y: number, stage: number, limit: number): number {
    const { x: left, y: top } = this.region;
    const { lineWidth } = this.surface;
    this.evaluations++;
    this.effort +=
      1 + ((Math.abs(x - from.x) + Math.abs(y - from.y) + lineWidth) * (lineWidth + 1)) / PIXELS_IN_AN_EFFORT;
    return this.kernel.tryStroke(from.x - left, from.y - top, x - left, y - top, from.colour, stage, limit);
  }

  chosenColour(): number {
    return this.kernel.chosenColour();
  }

  turnsAfter(): readonly number[] {
    return TURNS;
  }

  override setPrice(errorForAStep: number): void {
    this.kernel.setPrice(errorForAStep);
  }

  override clearCostToGo(): void {
    this.kernel.clearCostToGo(0);
  }

  override costToGo(stage: number, colour: number): number {
    return this.kernel.costToGo(stage, colour);
  }

  cost(): number {
    return this.errorIn(this.region);
  }

  errorIn({ x, y, width, height }: Box): number {
    const [left, top] = [x - this.region.x, y - this.region.y];
    return this.kernel.errorIn(left, top, left + width, top + height);
  }

  promiseOf(box: Box): number {
    return this.errorIn(box);
  }
}
