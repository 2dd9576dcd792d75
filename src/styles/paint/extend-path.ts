/** Lengthens a path: jumps to a place with a high error, and draws on from there by beam search while that pays. */
import { DIRECTION_X, DIRECTION_Y } from '../../language/directions.js';
import { FULL_TURN } from '../../language/instructions.js';
import type { Random } from '../../support/random.js';
import { Beam } from './beam-search.js';
import { lengthOf, type MoveTable, turnOf } from './move-table.js';
import { Move, moveOn, startAt } from './path.js';
import { FORWARD_STEPS, TURN_STEPS } from './step-costs.js';
import type { TileBuffer } from './tile-buffer.js';

/** How hard to look. More gives a better path, and leaves less time to refine it. */
export interface Thoroughness {
  beamWidth: number;
  /** How many of the latest moves are still undecided. */
  lookAhead: number;
  /** How many places each run of strokes tries to start from. */
  jumps: number;
  /** In units: shorter strokes are not tried. */
  shortestStroke: number;
  /** While steps gain much, a step is priced at this share of their recent gain, so that the best are taken first. */
  priceShare: number;
  /** A run of strokes ends when it gains less than this share of the recent gain for each step. */
  worthGoingOn: number;
}

/** The quick search tries about a sixth as many strokes, and leaves a painting about a decibel worse. */
export const QUICK: Thoroughness = {
  beamWidth: 1,
  lookAhead: 2,
  jumps: 2,
  shortestStroke: 5,
  priceShare: 0.4,
  worthGoingOn: 0.3,
};
export const THOROUGH: Thoroughness = {
  beamWidth: 3,
  lookAhead: 4,
  jumps: 16,
  shortestStroke: 1,
  priceShare: 0.7,
  worthGoingOn: 0.6,
};

/** A jump goes to the best of this many random spots. */
const SPOTS_FOR_A_JUMP = 8;
/** The weights in the moving average of the gain: of a new stroke, and of a jump that found nothing worth drawing. */
const STROKE_SMOOTHING = 0.05;
const FAILURE_SMOOTHING = 0.3;
/** Extending ends after this many jumps in a row that save less error than their steps cost. */
const MOST_FAILURES = 3;

export class PathExtender {
  /** A moving average of the error that a step saves. */
  private gainRate = 0;
  private readonly options: number[] = [];

  constructor(
    private readonly buffer: TileBuffer,
    private readonly moveTable: MoveTable,
    private readonly random: Random,
    private readonly leastPrice: number,
    private readonly stepLimit: number,
    private readonly thoroughness: Thoroughness,
  ) {}

  /** The path up to `from` must be in the buffer. Gives the new last move. */
  extend(from?: Move): Move {
    let last = from ?? startAt(...this.promisingSpot(), 0, this.buffer.firstColour);
    for (let failures = 0; failures < MOST_FAILURES && last.steps < this.stepLimit;) {
      const end = this.runFrom(last);
      if (end !== last) failures = 0;
      else if (this.thoroughness.worthGoingOn * this.gainRate <= this.leastPrice) failures++;
      last = end;
    }
    return last;
  }

  private runFrom(start: Move): Move {
    const { buffer } = this;
    const { beamWidth, lookAhead, jumps, priceShare, worthGoingOn } = this.thoroughness;
    const beam = new Beam(buffer, start, beamWidth);
    for (let count = 0; count < jumps; count++) {
      const jump = this.jumpFrom(start);
      if (buffer.allows(jump.x, jump.y)) beam.candidates.push(jump);
    }
    for (let goesOn = true; goesOn;) {
      const price = Math.max(this.leastPrice, priceShare * this.gainRate);
      buffer.setPrice(price);
      goesOn = beam.advance((parent, change) => this.expand(beam, parent, change, price));
      if (goesOn && beam.best.depth - beam.committed.depth <= lookAhead) continue;
      const gainRate = -beam.drawUpTo(beam.best) / Math.max(1, beam.best.steps - beam.committed.steps);
      beam.drawUpTo(beam.committed);
      const isFirstStroke = beam.committed === start;
      if (gainRate < Math.max(this.leastPrice, worthGoingOn * this.gainRate)) {
        if (isFirstStroke) this.gainRate += FAILURE_SMOOTHING * (gainRate - this.gainRate);
        break;
      }
      this.gainRate += (this.gainRate > 0 ? STROKE_SMOOTHING : 1) * (gainRate - this.gainRate);
      // A jump is committed together with its first stroke.
      beam.commit(goesOn ? lookAhead - Number(isFirstStroke) : 0);
    }
    return beam.committed;
  }

  private expand(beam: Beam, parent: Move, change: number, price: number): void {
    const { buffer } = this;
    const { unit } = buffer;
    const lowered = Number(!parent.draws);
    const base = change + price * (parent.steps - beam.committed.steps + lowered) + lowered * buffer.penChangeCost;
    for (const turn of buffer.turnsAfter(parent)) {
      const heading = (parent.heading + turn) % FULL_TURN;
      let shorterScore = Infinity;
      for (const length of buffer.strokeLengths) {
        if (length < this.thoroughness.shortestStroke) continue;
        const x = parent.x + unit * length * DIRECTION_X[heading];
        const y = parent.y + unit * length * DIRECTION_Y[heading];
        if (!buffer.allows(x, y)) break;
        const fixed = base + price * (TURN_STEPS[turn] + FORWARD_STEPS[length]);
        const score = fixed + buffer.tryStroke(parent, x, y, 0, beam.cutoff - fixed);
        // Once a stroke gets worse with length, it has run into something, and longer ones are not worth trying.
        if (score > shorterScore) break;
        shorterScore = score;
        if (score >= beam.cutoff) continue;
        const move = new Move(parent, x, y, heading, length, buffer.chosenColour(), true);
        if (move.steps <= this.stepLimit) beam.offer(move, score);
      }
    }
  }

  private jumpFrom(start: Move): Move {
    const { moveTable, options } = this;
    const [x, y] = this.promisingSpot();
    moveTable.listOptions(start.heading, x - start.x, y - start.y, options);
    const heading = (start.heading + turnOf(options[0])) % FULL_TURN;
    return moveOn(start, this.buffer.unit, heading, lengthOf(options[0]), start.colour, false);
  }

  /** The middle of the best of a few small squares, drawn at random. */
  private promisingSpot(): [x: number, y: number] {
    const { buffer, random } = this;
    const { tile } = buffer;
    const side = Math.min(Math.ceil(1.5 * buffer.resolution), tile.width, tile.height);
    let best = { x: 0, y: 0, promise: -Infinity };
    for (let count = 0; count < SPOTS_FOR_A_JUMP; count++) {
      const [x, y] = [tile.x + random.between(0, tile.width - side), tile.y + random.between(0, tile.height - side)];
      const promise = buffer.promiseOf({ x, y, width: side, height: side });
      if (promise > best.promise) best = { x, y, promise };
    }
    return [best.x + side / 2, best.y + side / 2];
  }
}
