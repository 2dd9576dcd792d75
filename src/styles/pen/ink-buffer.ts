/**
 * One pen's tile in the kernel's memory. A stroke costs its change in the blurred error, a penalty for crossing the
 * direction field, and a penalty for lifting the pen.
 */
import { DIRECTION_X, DIRECTION_Y } from '../../language/directions.js';
import { FULL_TURN } from '../../language/instructions.js';
import { hypot } from '../../support/portable-math.js';
import type { Box } from '../../turtle/segments.js';
import type { Kernel } from '../paint/kernel.js';
import type { Move } from '../paint/path.js';
import { expanded, strokesNear, TileBuffer } from '../paint/tile-buffer.js';
import type { TileJob } from '../paint/tile-search.js';
import type { PenProblem } from './problem.js';
import { overlapOf, tileTarget } from './tile-target.js';
import { turnsAlong } from './turns.js';
import type { ViewingBlur } from './viewing-blur.js';

/** Longer strokes save steps, but cut across curves and blur the detail. */
const LENGTHS = [5, 10];
/** The direction field is read once in this many pixels of a stroke. */
const DIRECTION_SPACING = 4;
/** Scoring this many pixels of line takes as long as all else that it takes to try a stroke. */
const LENGTH_IN_AN_EFFORT = 12;

/** A pixel of the surface is a cell of the kernel, which has two pixels of its own to a side of each. */
export class InkBuffer extends TileBuffer {
  readonly strokeLengths: readonly number[] = LENGTHS;
  /** The cells in the kernel: all that the blur of the tile's strokes reaches, on the paper or off it. */
  private readonly region: Box;
  private readonly cells: { box: Box; residuals: Float32Array; bare: Float32Array };
  private readonly neighbours: Move[];
  /** The kernel's error is in shares of a cell; this makes it the squared error of the channels. */
  private readonly contrast: number;
  private readonly crossingCost: number;
  private penalties = 0;
  private guide: readonly Move[] = [];
  private readonly journal: Move[] = [];

  constructor(
    private readonly kernel: Kernel,
    private readonly problem: PenProblem,
    private readonly blur: ViewingBlur,
    job: Pick<TileJob, 'tile' | 'earlier' | 'later'> & { isFirstVisit: boolean },
  ) {
    const { surface, pens } = problem;
    const tile = problem.tiles[job.tile];
    const { colour, contrast } = pens[tile.pen];
    const turtleBounds = expanded(tile, overlapOf(surface), surface);
    super(tile, turtleBounds, surface.unit, surface.resolution, colour);
    const margin = blur.taps.length + Math.ceil(surface.lineWidth / 2) + 1;
    const box = expanded(turtleBounds, margin, surface);
    // Whole vectors in each row, and one to spare.
    const width = 4 * Math.ceil((turtleBounds.width + 2 * margin) / 4 + 1);
    this.region = {
      x: turtleBounds.x - margin,
      y: turtleBounds.y - margin,
      width,
      height: turtleBounds.height + 2 * margin,
    };
    this.cells = { box, ...tileTarget(problem, tile, box, job.isFirstVisit) };
    // Earlier pens lie under this one, so they take no room from it.
    const earlier = strokesNear(box, surface.lineWidth, job.earlier, surface.unit).filter(
      (move) => move.colour === colour,
    );
    this.neighbours = [...earlier, ...strokesNear(box, surface.lineWidth, job.later, surface.unit)];
    this.contrast = contrast;
    this.crossingCost = contrast * problem.crossingCost;
    this.penChangeCost = (contrast * problem.liftCost) / 2;
  }

  load(moves: readonly Move[]): void {
    const { kernel, region } = this;
    const { box, residuals, bare } = this.cells;
    kernel.openInk(region.width, region.height, 2 * this.problem.surface.lineWidth, this.blur.taps.length - 1);
    for (let y = 0, at = 0; y < box.height; y++) {
      for (let x = 0; x < box.width; x++, at++) {
        kernel.setCell(box.x - region.x + x, box.y - region.y + y, residuals[at], bare[at]);
      }
    }
    for (const { previous: from, x, y, draws, joined, colour } of [...this.neighbours, ...moves]) {
      if (!from || !draws) continue;
      kernel.loadInk(this.xOf(from.x), this.yOf(from.y), this.xOf(x), this.yOf(y), joined, colour === this.firstColour);
    }
    kernel.blurResiduals();
    this.penalties = moves.reduce((sum, move) => sum + this.penaltyOf(move), 0);
  }

  loadGuide(guide: readonly Move[]): void {
    this.load(guide);
    this.guide = guide;
    this.penalties = 0;
  }

  removeGuideMove(stage: number): void {
    this.change(this.guide[stage], true);
  }

  paint(move: Move): void {
    this.change(move, false);
    this.penalties += this.penaltyOf(move);
  }

  paintUndoably(move: Move): number {
    this.journal.push(move);
    return this.change(move, false) + this.penaltyOf(move);
  }

  journalEnd(): number {
    return this.journal.length;
  }

  undo(since: number): void {
    while (this.journal.length > since) this.change(this.journal.pop()!, true);
  }

  tryStroke(from: Move, x: number, y: number): number {
    const { selfOverlaps } = this.blur;
    const length = hypot(x - from.x, y - from.y);
    this.evaluations++;
    this.effort += 1 + length / LENGTH_IN_AN_EFFORT;
    const joined = from.draws && from.length > 0;
    const selfOverlap = selfOverlaps[Math.min(Math.round(length), selfOverlaps.length - 1)];
    const change = this.kernel.tryInk(
      this.xOf(from.x),
      this.yOf(from.y),
      this.xOf(x),
      this.yOf(y),
      joined,
      selfOverlap,
    );
    return this.contrast * change + this.crossingPenalty(from, x, y, length);
  }

  chosenColour(): number {
    return this.firstColour;
  }

  turnsAfter({ x, y, heading, draws }: Move): readonly number[] {
    return turnsAlong((this.directionAt(x, y) - heading + FULL_TURN) % (FULL_TURN / 2), draws);
  }

  cost(): number {
    return this.errorIn(this.region) + this.penalties;
  }

  errorIn({ x, y, width, height }: Box): number {
    const [left, top] = [x - this.region.x, y - this.region.y];
    return this.contrast * Math.max(0, this.kernel.inkErrorIn(left, top, left + width, top + height));
  }

  promiseOf({ x, y, width, height }: Box): number {
    return this.kernel.blurredResidual(x - this.region.x + (width >> 1), y - this.region.y + (height >> 1));
  }

  private change({ previous: from, x, y, draws, joined }: Move, erases: boolean): number {
    if (!from || !draws) return 0;
    return (
      this.contrast *
      this.kernel.changeInk(this.xOf(from.x), this.yOf(from.y), this.xOf(x), this.yOf(y), joined, erases)
    );
  }

  private penaltyOf({ previous: from, x, y, length, draws }: Move): number {
    if (!from) return 0;
    const crossing = draws ? this.crossingPenalty(from, x, y, length * this.unit) : 0;
    return crossing + (draws === from.draws ? 0 : this.penChangeCost);
  }

  /** In proportion to the stroke's length and the squared sine of its angle to the direction field. */
  private crossingPenalty(from: Move, x: number, y: number, length: number): number {
    const dx = x - from.x;
    const dy = y - from.y;
    const samples = Math.ceil(length / DIRECTION_SPACING);
    let sum = 0;
    for (let at = 0.5; at < samples; at++) {
      const direction = this.directionAt(from.x + (dx * at) / samples, from.y + (dy * at) / samples);
      const sideways = dx * DIRECTION_Y[direction] - dy * DIRECTION_X[direction];
      sum += sideways * sideways;
    }
    return (this.crossingCost * sum) / (samples * length);
  }

  private directionAt(x: number, y: number): number {
    const { width, height, directions } = this.problem.surface;
    return directions[Math.min(y | 0, height - 1) * width + Math.min(x | 0, width - 1)];
  }

  private xOf(x: number): number {
    return 2 * (x - this.region.x);
  }

  private yOf(y: number): number {
    return 2 * (y - this.region.y);
  }
}
