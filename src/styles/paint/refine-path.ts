/** Local search on a whole path: a beam search draws it again, staying close to the old path (the guide). */
import { DIRECTION_X, DIRECTION_Y } from '../../language/directions.js';
import { FULL_TURN, modulo } from '../../language/instructions.js';
import { exp, log, pow } from '../../support/portable-math.js';
import { Beam } from './beam-search.js';
import { lengthOf, type MoveTable, optionOf, stepsOf, turnOf } from './move-table.js';
import { Move } from './path.js';
import type { TileBuffer } from './tile-buffer.js';

/** The penalty, in steps, for ending one `resolution` from the guide. */
const DEVIATION_STEPS = 1.5;
/** In multiples of the resolution: a candidate this close to the guide also tries the guide's own move. */
const NEAR_GUIDE = 0.3;
/** The shares of the beam that skip one and two stages, and so can replace two or three old moves by one. */
const WAITING_SHARES = [0.5, 0.25];
/** How many of the latest moves are still undecided. More finds better paths, and redraws more strokes. */
const OPEN_MOVES = 6;
/**
 * The price rises when the path uses steps faster than planned, and falls when slower: by this power, within bounds.
 */
const PRICE_RESPONSE = 4;
const LOWEST_PRICE_FACTOR = 0.7;
const HIGHEST_PRICE_FACTOR = 4;
/** Added to the steps that are left, so that the price does not swing wildly near the end of the path. */
const END_DAMPING_STEPS = 50;

export interface RefineSettings {
  /** The error that a step must save. It is adjusted, never below `leastPrice`, to end near `stepGoal` steps. */
  price: number;
  leastPrice: number;
  stepGoal: number;
  beamWidth: number;
}

/**
 * Each stage removes one more of the guide's strokes, and searches for the move to replace it, scored between all that
 * is painted before it and all that will be painted over it. So strokes shift, merge, split and change colour, and
 * hidden ones become short cuts.
 */
export class PathRefiner {
  private readonly beam: Beam;
  private readonly options: number[] = [];

  constructor(
    private readonly buffer: TileBuffer,
    private readonly moveTable: MoveTable,
    private readonly guide: readonly Move[],
    private readonly settings: RefineSettings,
  ) {
    this.beam = new Beam(buffer, guide[0], settings.beamWidth);
  }

  /** Gives the new path's last move, with all of it in the buffer, and the geometric mean of the prices used. */
  refine(): { last: Move; price: number } {
    const { buffer, guide, beam, settings } = this;
    buffer.loadGuide(guide, settings.price);
    const waits = ({ age, rank }: Move): boolean =>
      age < WAITING_SHARES.length && rank < WAITING_SHARES[age] * settings.beamWidth;
    let logPrices = 0;
    for (let stage = 1; stage < guide.length; stage++) {
      const price = this.priceAt(stage);
      logPrices += log(price);
      buffer.setPrice(price);
      buffer.removeGuideMove(stage);
      beam.advance((parent, change) => this.expand(parent, change, stage, price), waits);
      beam.commit(OPEN_MOVES);
    }
    beam.commit(0);
    return { last: beam.committed, price: exp(logPrices / (guide.length - 1)) };
  }

  private priceAt(stage: number): number {
    const { guide, settings } = this;
    const wanted = settings.stepGoal * (1 - guide[stage - 1].steps / guide[guide.length - 1].steps) + END_DAMPING_STEPS;
    const left = Math.max(1, settings.stepGoal - this.beam.best.steps + END_DAMPING_STEPS);
    const factor = Math.min(HIGHEST_PRICE_FACTOR, Math.max(LOWEST_PRICE_FACTOR, pow(wanted / left, PRICE_RESPONSE)));
    return Math.max(settings.leastPrice, factor * settings.price);
  }

  private expand(parent: Move, change: number, stage: number, price: number): void {
    const { buffer, beam, guide, options } = this;
    const { unit, resolution } = buffer;
    const goal = guide[stage];
    const next = guide[Math.min(stage + 1, guide.length - 1)];
    const base = change + price * (parent.steps - beam.committed.steps);
    const penChange = price + buffer.penChangeCost;
    const penDown = penChange * (Number(!parent.draws) + Number(!next.draws));
    const penUp = 2 * penChange - penDown + buffer.costToGo(stage, parent.colour);
    const count = this.listOptions(parent, goal);
    for (let index = 0; index < count; index++) {
      const turn = turnOf(options[index]);
      const length = lengthOf(options[index]);
      const heading = (parent.heading + turn) % FULL_TURN;
      const x = parent.x + unit * length * DIRECTION_X[heading];
      const y = parent.y + unit * length * DIRECTION_Y[heading];
      if (!buffer.allows(x, y)) continue;
      const deviation = ((x - goal.x) * (x - goal.x) + (y - goal.y) * (y - goal.y)) / (resolution * resolution);
      const fixed = base + price * (stepsOf(options[index]) + DEVIATION_STEPS * deviation);
      const room = beam.cutoff - fixed;
      const stroke = buffer.tryStroke(parent, x, y, stage, Math.min(room, penUp) - penDown);
      const draws = stroke + penDown < penUp - price / 100;
      const cost = draws ? stroke + penDown : penUp;
      if (cost >= room - price / 100) continue;
      const colour = draws ? buffer.chosenColour() : parent.colour;
      beam.offer(new Move(parent, x, y, heading, length, colour, draws), fixed + cost);
    }
  }

  /** Fills `options` with the moves to try from `parent`, and gives their number. */
  private listOptions(parent: Move, goal: Move): number {
    const { moveTable, options } = this;
    const { unit, resolution } = this.buffer;
    const dx = goal.x - parent.x;
    const dy = goal.y - parent.y;
    const count = moveTable.listOptions(parent.heading, dx, dy, options);
    const missX = unit * goal.length * DIRECTION_X[goal.heading] - dx;
    const missY = unit * goal.length * DIRECTION_Y[goal.heading] - dy;
    if (Math.abs(missX) + Math.abs(missY) > NEAR_GUIDE * resolution) return count;
    const own = optionOf(modulo(goal.heading - parent.heading, FULL_TURN), goal.length);
    for (let index = 0; index < count; index++) if (options[index] === own) return count;
    options[count] = own;
    return count + 1;
  }
}
