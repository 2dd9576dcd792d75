/** What the searches need of one tile's pixels, whether they hold paint or a pen's ink: to draw, score and undo moves. */
import type { Box } from '../../turtle/segments.js';
import { type Move, type Path, unpackPath } from './path.js';

/** Places and lengths are in the pixels of the whole picture that is searched on. */
export abstract class TileBuffer {
  /** How many strokes have been tried, and the effort: the same, with slow ones counting for more. */
  evaluations = 0;
  effort = 0;
  /** What it costs, beyond its step, to lift or lower the pen. */
  penChangeCost = 0;

  constructor(
    readonly tile: Box,
    /** Where the turtle may go: a little beyond the tile, so that tiles blend, and never off the canvas. */
    private readonly turtleBounds: Box,
    /** The pixels in one unit of FWD. */
    readonly unit: number,
    /** The size of the finest detail that counts: a painting's line width, or the blur that ink is seen through. */
    readonly resolution: number,
    /** The colour that a new path starts with. */
    readonly firstColour: number,
  ) {}

  /** Starts afresh, with the neighbours' strokes and these moves drawn. */
  abstract load(moves: readonly Move[]): void;
  /** Starts afresh, with an old path drawn whose moves are then removed one by one, from the first. */
  abstract loadGuide(guide: readonly Move[], price: number): void;
  abstract removeGuideMove(stage: number): void;

  abstract paint(move: Move): void;
  /** Gives the change in the cost. `undo` takes back all such moves since an earlier `journalEnd`. */
  abstract paintUndoably(move: Move): number;
  abstract journalEnd(): number;
  abstract undo(since: number): void;

  /** The change in the cost that a stroke would make in its best colour, or any number from `limit` up if it is more. */
  abstract tryStroke(from: Move, x: number, y: number, stage: number, limit: number): number;
  abstract chosenColour(): number;
  /** The lengths, in rising order, and the turns that a new stroke is tried with. Refining finds those between. */
  abstract readonly strokeLengths: readonly number[];
  abstract turnsAfter(move: Move): readonly number[];

  /** What the search minimises, apart from the steps: the error of all that the tile can touch, and any penalties. */
  abstract cost(): number;
  /** The sum of squared errors in a box of whole pixels. */
  abstract errorIn(box: Box): number;
  /** Higher for boxes where a new stroke is likely to gain more. */
  abstract promiseOf(box: Box): number;

  /** These matter only where a stroke's colour is chosen: see `kernel/colour-choice.ts`. */
  setPrice(_errorForAStep: number): void {}
  clearCostToGo(): void {}
  costToGo(_stage: number, _colour: number): number {
    return 0;
  }

  allows(x: number, y: number): boolean {
    const { x: left, y: top, width, height } = this.turtleBounds;
    return x >= left && y >= top && x <= left + width && y <= top + height;
  }
}

/** The strokes of these paths that come within `reach` of a box. */
export function strokesNear(box: Box, reach: number, paths: readonly Path[], unit: number): Move[] {
  const strokes: Move[] = [];
  for (const path of paths) {
    for (const move of unpackPath(path, unit)) {
      const { previous: from, x, y } = move;
      if (!from || !move.draws) continue;
      const gapX = Math.max(box.x - Math.max(x, from.x), Math.min(x, from.x) - box.x - box.width);
      const gapY = Math.max(box.y - Math.max(y, from.y), Math.min(y, from.y) - box.y - box.height);
      if (Math.max(gapX, gapY) < reach) strokes.push(move);
    }
  }
  return strokes;
}

/** A box with a margin around it, cut to a picture. */
export function expanded(box: Box, margin: number, within: { width: number; height: number }): Box {
  const [x, y] = [Math.max(0, box.x - margin), Math.max(0, box.y - margin)];
  const right = Math.min(within.width, box.x + box.width + margin);
  return { x, y, width: right - x, height: Math.min(within.height, box.y + box.height + margin) - y };
}
