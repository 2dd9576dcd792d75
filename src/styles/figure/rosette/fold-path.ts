/** Folds a path's nearly equal sides into nested loops of shared numbers, by dynamic programming for the fewest nodes. */
import { loopPrice } from '../../../language/numeric/cost.js';
import { atan2, cos, sin } from '../../../support/portable-math.js';
import { isSameMove, isSameTurn, type Side, sidesOf, type Vertex, wrapped } from './path.js';

/** A turn and then a move, or a turn and then a loop. `turn` and `length` are places in a model's `numbers`. */
export type Item = { turn: number } & ({ length: number; isJump: boolean } | { count: number; body: Item[] });

/** A path as a program with real numbers. The first two are where it starts, and its first turn is from heading 0. */
export interface Model {
  items: Item[];
  numbers: number[];
  /** About the nodes that it will take. */
  nodes: number;
}

/** What a number usually takes to spell, and what lifting and lowering the pen add. */
export const NODES = { turn: 2, move: 2, jump: 2 };
export const LONGEST_PERIOD = 24;

/** `count` iterations of `period` sides. A lone side has one of one. */
interface Repeat {
  period: number;
  count: number;
}

interface Folding {
  nodes: number;
  repeats: Repeat[];
}

/** How many sides from `first` on go on as the `period` sides there do. */
function periodicLength(sides: readonly Side[], first: number, period: number, tolerance: number): number {
  let at = first + period;
  for (; at < sides.length; at++) {
    const phase = (at - first) % period;
    if (!isSameMove(sides[first + phase], sides[at], tolerance)) break;
    // The turn between iterations is first seen at the start of the second.
    if (!isSameTurn(sides, first + (phase || period), at, tolerance)) break;
  }
  return at - first;
}

class Folder {
  /** For each side, the longest repeats that start there. */
  private readonly longest: Repeat[][];
  private readonly known = new Map<number, Folding>();

  constructor(
    private readonly sides: readonly Side[],
    tolerance: number,
  ) {
    this.longest = sides.map((_, first) => {
      const found: Repeat[] = [];
      for (let period = 1; period <= LONGEST_PERIOD && first + 2 * period <= sides.length; period++) {
        const count = Math.floor(periodicLength(sides, first, period, tolerance) / period);
        const isKnown = found.some(
          (other) => period % other.period === 0 && other.period * other.count >= period * count,
        );
        if (count > 1 && !isKnown) found.push({ period, count });
      }
      return found;
    });
  }

  fold(first: number, length: number): Folding {
    const key = first * (this.sides.length + 1) + length;
    const known = this.known.get(key);
    if (known) return known;
    const costs = new Float64Array(length + 1);
    const choices: Repeat[] = [];
    for (let at = length - 1; at >= 0; at--) {
      costs[at] = costs[at + 1] + NODES.turn + NODES.move + (this.sides[first + at].isJump ? NODES.jump : 0);
      choices[at] = { period: 1, count: 1 };
      for (const { period, count: most } of this.longest[first + at]) {
        for (let count = 2; count <= most && at + count * period <= length; count++) {
          const cost = NODES.turn + loopPrice(count, this.fold(first + at, period).nodes) + costs[at + count * period];
          if (cost <= costs[at]) [costs[at], choices[at]] = [cost, { period, count }];
        }
      }
    }
    const repeats: Repeat[] = [];
    for (let at = 0; at < length; at += choices[at].period * choices[at].count) repeats.push(choices[at]);
    const folding = { nodes: costs[0], repeats };
    this.known.set(key, folding);
    return folding;
  }
}

/** The numbers are rough, and need fitting. Corners may be out by `tolerance` and still count as repeated. */
export function foldPath(vertices: readonly Vertex[], tolerance: number): Model {
  const sides = sidesOf(vertices);
  const folder = new Folder(sides, tolerance);
  const numbers = [vertices[0].x, vertices[0].y];
  const add = (value: number): number => numbers.push(value) - 1;
  let heading = 0;

  const itemsFor = (start: number, length: number): Item[] => {
    let first = start;
    return folder.fold(start, length).repeats.map(({ period, count }): Item => {
      const side = sides[first];
      const turn = add(wrapped(side.heading - heading));
      const at = first;
      heading = side.heading;
      first += period * count;
      if (count === 1) return { turn, length: add(side.length), isJump: side.isJump };
      const body = itemsFor(at, period);
      const rotation = meanRotation(sides.slice(at, first), period);
      const between = wrapped(rotation - heading + side.heading);
      numbers[body[0].turn] += between;
      numbers[turn] -= between;
      heading += (count - 1) * rotation;
      return { turn, count, body };
    });
  };
  return { items: itemsFor(0, sides.length), numbers, nodes: folder.fold(0, sides.length).nodes };
}

/** How far each iteration is turned from the one before. Long sides tell it best. */
function meanRotation(sides: readonly Side[], period: number): number {
  let [x, y] = [0, 0];
  for (let at = period; at < sides.length; at++) {
    const [weight, angle] = [sides[at].length * sides[at].length, sides[at].heading - sides[at - period].heading];
    x += weight * cos(angle);
    y += weight * sin(angle);
  }
  return atan2(y, x);
}
