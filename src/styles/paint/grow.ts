import { DIRECTION_X, DIRECTION_Y } from '../../language/directions.js';
import { FULL_TURN } from '../../language/instructions.js';
import type { Random } from '../../support/random.js';
import { Beam } from './beam.js';
import { FORWARD_STEPS, TURN_STEPS } from './costs.js';
import type { Easel } from './easel.js';
import { Move, moveOn, standAt } from './path.js';
import { lengthOf, type Reach, turnOf } from './reach.js';

/** Every stroke is tried with each of these cheap turns and lengths. Retracing finds the ones between. */
const TURNS = [0, 15, 345, 45, 315, 90, 270, 135, 225, 180];
const LENGTHS = [2, 5, 10, 20, 50];
/** A wider beam that looks further ahead gives a better first draft, and leaves less time to improve it. */
const BEAM_WIDTH = 3;
const LOOK_AHEAD = 4;
/** Places tried for each fresh start, and the spots that compete to be one of them. */
const FRESH_STARTS = 16;
const SPOTS_FOR_A_START = 8;
/** While steps gain much, a step is priced at this share of their recent gain, so that none is squandered. */
const PRICE_SHARE = 0.7;
/** A run of strokes ends when it gains less than this share of the recent gain for each step. */
const WORTH_GOING_ON = 0.6;
/** How quickly the recent gain follows a new stroke, and a fresh start that was not worth it. */
const FOLLOW_STROKE = 0.05;
const FOLLOW_FAILURE = 0.3;
/** Growth ends after this many fresh starts in a row that do not pay the price. */
const MOST_FAILURES = 3;

/** Adds runs of strokes to the end of a path, wherever they gain most for their steps. */
export class Grower {
  /** The recent gain for each step. */
  private rate = 0;
  private readonly ways: number[] = [];

  constructor(
    private readonly easel: Easel,
    private readonly reach: Reach,
    private readonly random: Random,
    private readonly leastPrice: number,
    private readonly allowance: number,
  ) {}

  /** The path up to `from` must be on the easel. Gives the new last move. */
  grow(from?: Move): Move {
    let tip = from ?? standAt(...this.badSpot(), 0, 0);
    for (let failures = 0; failures < MOST_FAILURES && tip.steps < this.allowance;) {
      const end = this.runFrom(tip);
      if (end !== tip) failures = 0;
      else if (WORTH_GOING_ON * this.rate <= this.leastPrice) failures++;
      tip = end;
    }
    return tip;
  }

  private runFrom(start: Move): Move {
    const { easel } = this;
    const beam = new Beam(easel, start, BEAM_WIDTH);
    for (let count = 0; count < FRESH_STARTS; count++) {
      const jump = this.jumpFrom(start);
      if (easel.allows(jump.x, jump.y)) beam.rivals.push(jump);
    }
    for (let goesOn = true; goesOn;) {
      const price = Math.max(this.leastPrice, PRICE_SHARE * this.rate);
      easel.kernel.setPrice(price);
      goesOn = beam.advance((parent, change) => this.breed(beam, parent, change, price));
      if (goesOn && beam.best.depth - beam.trunk.depth <= LOOK_AHEAD) continue;
      const rate = -beam.show(beam.best) / Math.max(1, beam.best.steps - beam.trunk.steps);
      beam.show(beam.trunk);
      const isFresh = beam.trunk === start;
      if (rate < Math.max(this.leastPrice, WORTH_GOING_ON * this.rate)) {
        if (isFresh) this.rate += FOLLOW_FAILURE * (rate - this.rate);
        break;
      }
      this.rate += (this.rate > 0 ? FOLLOW_STROKE : 1) * (rate - this.rate);
      // A jump is settled together with its first stroke.
      beam.settle(goesOn ? LOOK_AHEAD - Number(isFresh) : 0);
    }
    return beam.trunk;
  }

  private breed(beam: Beam, parent: Move, change: number, price: number): void {
    const { easel } = this;
    const { unit } = easel.scene;
    const base = change + price * (parent.steps - beam.trunk.steps + Number(!parent.draws));
    for (const turn of TURNS) {
      const heading = (parent.heading + turn) % FULL_TURN;
      for (const length of LENGTHS) {
        const x = parent.x + unit * length * DIRECTION_X[heading];
        const y = parent.y + unit * length * DIRECTION_Y[heading];
        if (!easel.allows(x, y)) break;
        const fixed = base + price * (TURN_STEPS[turn] + FORWARD_STEPS[length]);
        const score = fixed + easel.tryStroke(parent, x, y, 0, beam.bar - fixed);
        if (score >= beam.bar) continue;
        const move = new Move(parent, x, y, heading, length, easel.kernel.chosenColour(), true);
        if (move.steps <= this.allowance) beam.offer(move, score);
      }
    }
  }

  private jumpFrom(start: Move): Move {
    const { reach, ways } = this;
    const [x, y] = this.badSpot();
    reach.listWays(start.heading, x - start.x, y - start.y, ways);
    const heading = (start.heading + turnOf(ways[0])) % FULL_TURN;
    return moveOn(start, this.easel.scene.unit, heading, lengthOf(ways[0]), start.colour, false);
  }

  /** The middle of the worst of a few small squares, drawn at random. */
  private badSpot(): [x: number, y: number] {
    const { easel, random } = this;
    const { tile } = easel;
    const side = Math.min(Math.ceil(1.5 * easel.scene.lineWidth), tile.width, tile.height);
    let worst = { x: 0, y: 0, error: -1 };
    for (let count = 0; count < SPOTS_FOR_A_START; count++) {
      const [x, y] = [tile.x + random.between(0, tile.width - side), tile.y + random.between(0, tile.height - side)];
      const error = easel.errorIn({ x, y, width: side, height: side });
      if (error > worst.error) worst = { x, y, error };
    }
    return [worst.x + side / 2, worst.y + side / 2];
  }
}
