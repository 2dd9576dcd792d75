import { DIRECTION_X, DIRECTION_Y } from '../../language/directions.js';
import { FULL_TURN, modulo } from '../../language/instructions.js';
import { Beam } from './beam.js';
import type { Easel } from './easel.js';
import { layGuide } from './guide.js';
import { Move } from './path.js';
import { lengthOf, type Reach, stepsOf, turnOf, wayOf } from './reach.js';

/** What a rival is charged, in steps, for ending one line width from the guide. */
const STRAYING = 1.5;
/** In line widths: a rival this close to the guide also tries the guide's own move. */
const ALONGSIDE = 0.3;
/** The shares of the beam that wait one and two stages, and so can make one move out of two or three. */
const WAITING = [0.5, 0.25];
/** The moves that stay open to rivals. */
const LAG = 6;
/** How sharply the price answers when the path runs ahead of its steps or behind them, and how far it may go. */
const PRICE_RESPONSE = 4;
const LOWEST_PRICE_FACTOR = 0.7;
const HIGHEST_PRICE_FACTOR = 4;
/** Steps that soften that answer near the end of the path. */
const CUSHION = 50;

export interface Terms {
  /** The error that a step must save. It moves, but never below the least, so that the path takes about `aim` steps. */
  price: number;
  leastPrice: number;
  aim: number;
  beamWidth: number;
}

/**
 * Draws a path again along a guide. At each stage one more of the guide's strokes is lifted off, and rivals compete to
 * replace it, knowing all that was painted before them and all that will be painted over them. So strokes shift, merge,
 * split and change colour, and those that are hidden turn into short cuts.
 */
export class Retracer {
  private readonly beam: Beam;
  private readonly ways: number[] = [];

  constructor(
    private readonly easel: Easel,
    private readonly reach: Reach,
    private readonly guide: readonly Move[],
    private readonly terms: Terms,
  ) {
    this.beam = new Beam(easel, guide[0], terms.beamWidth);
  }

  /** Gives the new path's last move, with all of it on the easel, and the mean price that it was found at. */
  retrace(): { last: Move; price: number } {
    const { easel, guide, beam, terms } = this;
    const marks = layGuide(guide, easel, terms.price);
    const waits = ({ age, rank }: Move): boolean => age < WAITING.length && rank < WAITING[age] * terms.beamWidth;
    let logPrices = 0;
    for (let stage = 1; stage < guide.length; stage++) {
      const price = this.priceAt(stage);
      logPrices += Math.log(price);
      easel.kernel.setPrice(price);
      easel.kernel.uncover(marks[stage]);
      beam.advance((parent, change) => this.breed(parent, change, stage, price), waits);
      beam.settle(LAG);
    }
    beam.settle(0);
    return { last: beam.trunk, price: Math.exp(logPrices / (guide.length - 1)) };
  }

  private priceAt(stage: number): number {
    const { guide, terms } = this;
    const wanted = terms.aim * (1 - guide[stage - 1].steps / guide[guide.length - 1].steps) + CUSHION;
    const left = Math.max(1, terms.aim - this.beam.best.steps + CUSHION);
    const factor = Math.min(HIGHEST_PRICE_FACTOR, Math.max(LOWEST_PRICE_FACTOR, (wanted / left) ** PRICE_RESPONSE));
    return Math.max(terms.leastPrice, factor * terms.price);
  }

  private breed(parent: Move, change: number, stage: number, price: number): void {
    const { easel, beam, guide, ways } = this;
    const { unit, lineWidth } = easel.scene;
    const goal = guide[stage];
    const next = guide[Math.min(stage + 1, guide.length - 1)];
    const base = change + price * (parent.steps - beam.trunk.steps);
    const penDown = price * (Number(!parent.draws) + Number(!next.draws));
    const penUp = 2 * price - penDown + easel.kernel.outlookOf(stage, parent.colour);
    const count = this.listWays(parent, goal);
    for (let index = 0; index < count; index++) {
      const turn = turnOf(ways[index]);
      const length = lengthOf(ways[index]);
      const heading = (parent.heading + turn) % FULL_TURN;
      const x = parent.x + unit * length * DIRECTION_X[heading];
      const y = parent.y + unit * length * DIRECTION_Y[heading];
      if (!easel.allows(x, y)) continue;
      const astray = ((x - goal.x) * (x - goal.x) + (y - goal.y) * (y - goal.y)) / (lineWidth * lineWidth);
      const fixed = base + price * (stepsOf(ways[index]) + STRAYING * astray);
      const room = beam.bar - fixed;
      const stroke = easel.tryStroke(parent, x, y, stage, Math.min(room, penUp) - penDown);
      const draws = stroke + penDown < penUp - price / 100;
      const cost = draws ? stroke + penDown : penUp;
      if (cost >= room - price / 100) continue;
      const colour = draws ? easel.kernel.chosenColour() : parent.colour;
      beam.offer(new Move(parent, x, y, heading, length, colour, draws), fixed + cost);
    }
  }

  /** Fills `ways` with the moves to try from `parent`, and gives their number. */
  private listWays(parent: Move, goal: Move): number {
    const { reach, ways } = this;
    const { unit, lineWidth } = this.easel.scene;
    const dx = goal.x - parent.x;
    const dy = goal.y - parent.y;
    const count = reach.listWays(parent.heading, dx, dy, ways);
    const missX = unit * goal.length * DIRECTION_X[goal.heading] - dx;
    const missY = unit * goal.length * DIRECTION_Y[goal.heading] - dy;
    if (Math.abs(missX) + Math.abs(missY) > ALONGSIDE * lineWidth) return count;
    const own = wayOf(modulo(goal.heading - parent.heading, FULL_TURN), goal.length);
    for (let index = 0; index < count; index++) if (ways[index] === own) return count;
    ways[count] = own;
    return count + 1;
  }
}
