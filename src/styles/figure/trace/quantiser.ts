/** Rounds measured lengths, headings and arcs to whole numbers, trading the nodes that spell them against accuracy. */
import { FULL_TURN } from '../../../language/instructions.js';
import { LONGEST_MOVE, loopPrice, movePrice, turnPrice } from '../../../language/numeric/cost.js';
import { RADIANS_PER_DEGREE } from '../../../language/numeric/path.js';
import { cos, sin, square } from '../../../support/portable-math.js';

/** A regular polygon's sides that stand for an arc. */
export interface Facets {
  count: number;
  side: number;
  turn: number;
  nodes: number;
  /** The nodes, and the price of the inaccuracy. */
  cost: number;
}

/** The turns between facets: those that are cheap, or that divide the common angles into cheap counts. */
export const FACET_TURNS: readonly number[] = [1, 2, 3, 5, 6, 9, 10, 12, 15, 18, 20, 30];
/** No number is bent further than this, in the skeleton's units. */
const WIDEST_MISS = 1.6;
const WIDEST_SWERVE = 8;
/** Corners on a curve catch the eye more than their distance from it says. */
const CORNER_WEIGHT = 2;
/** Fine facets take many steps, which is a reason to prefer coarse ones at the same price. */
const COST_OF_A_FACET = 0.002;
const ARC_CHOICES = 2;
/** Drawings favour round headings, so one of them is likelier to be meant than its neighbour. */
const ROUND_HEADING = { degrees: 15, bonus: 0.4 };

export class Quantiser {
  private readonly arcs = new Map<number, Facets[]>();

  constructor(
    /** The length of FWD_1 in the skeleton. */
    readonly unit: number,
    /** The nodes that it is worth paying not to miss by one of the skeleton's units. The price goes by the square. */
    readonly strictness: number,
  ) {}

  lengthCost(distance: number, length: number): number {
    return movePrice(distance) + this.strictness * square(distance * this.unit - length);
  }

  /** The distance to move for a length in the skeleton; 0 if none comes near. */
  distanceFor(length: number): number {
    const last = Math.min(LONGEST_MOVE, (length + WIDEST_MISS) / this.unit);
    let best = 0;
    let least = Infinity;
    for (let distance = Math.max(1, Math.ceil((length - WIDEST_MISS) / this.unit)); distance <= last; distance++) {
      const cost = this.lengthCost(distance, length);
      if (cost >= least) continue;
      least = cost;
      best = distance;
    }
    return best;
  }

  /** The turn from a heading toward the one that is wanted, for a stroke that ends `reach` away. */
  turnFor(heading: number, wanted: number, reach: number): number {
    const swerve = Math.min(WIDEST_SWERVE, WIDEST_MISS / (reach * RADIANS_PER_DEGREE));
    let best = Math.round(wanted);
    let least = Infinity;
    for (let next = Math.ceil(wanted - swerve); next <= wanted + swerve; next++) {
      const miss = (next - wanted) * RADIANS_PER_DEGREE * reach;
      const bonus = next % ROUND_HEADING.degrees === 0 ? ROUND_HEADING.bonus : 0;
      const cost = turnPrice(next - heading) + this.strictness * miss * miss - bonus;
      if (cost >= least) continue;
      least = cost;
      best = next;
    }
    return best - heading;
  }

  /** The best few ways to draw an arc of so many degrees, which may be more than a full turn. */
  facetsFor(radius: number, degrees: number): Facets[] {
    const key = radius * 1e9 + degrees;
    let choices = this.arcs.get(key);
    if (!choices) {
      choices = FACET_TURNS.flatMap((turn) => this.bestFacets(radius, degrees, turn) ?? []);
      choices = choices.sort((a, b) => a.cost - b.cost).slice(0, ARC_CHOICES);
      this.arcs.set(key, choices);
    }
    return choices;
  }

  private bestFacets(radius: number, degrees: number, turn: number): Facets | undefined {
    const sidesPerRadius = 2 * sin((turn * RADIANS_PER_DEGREE) / 2);
    const ideal = (radius * sidesPerRadius) / this.unit;
    const half = (degrees * RADIANS_PER_DEGREE) / 2;
    const [chord, height] = [2 * radius * sin(half), radius * (degrees > FULL_TURN ? 2 : 1 - cos(half))];
    const corner = CORNER_WEIGHT * radius * (1 - cos((turn * RADIANS_PER_DEGREE) / 2));
    let best: Facets | undefined;
    for (let side = Math.max(1, Math.floor(0.93 * ideal)); side <= Math.ceil(1.07 * ideal); side++) {
      const drawn = (side * this.unit) / sidesPerRadius;
      const middle = (degrees / turn) * (degrees < FULL_TURN / 2 ? radius / drawn : 1);
      for (let count = Math.max(2, Math.floor(middle) - 1); count <= middle + 2; count++) {
        const swept = (count * turn * RADIANS_PER_DEGREE) / 2;
        const drawnHeight = drawn * (degrees > FULL_TURN ? 2 : 1 - cos(swept));
        const miss = square(2 * drawn * sin(swept) - chord) + square(drawnHeight - height) + corner * corner;
        if (miss > square(WIDEST_MISS)) continue;
        const nodes = loopPrice(count, movePrice(side) + turnPrice(turn));
        const cost = nodes + this.strictness * miss + COST_OF_A_FACET * count;
        if (cost < (best?.cost ?? Infinity)) best = { count, side, turn, nodes, cost };
      }
    }
    return best;
  }
}
