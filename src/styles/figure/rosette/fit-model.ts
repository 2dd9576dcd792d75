/** Tunes a model's lengths and angles as real numbers, by Gauss-Newton least squares: to a path, or to the ink. */
import type { Point } from '../../../image/polyline.js';
import { cos, sin } from '../../../support/portable-math.js';
import type { Item, Model } from './fold-path.js';
import { NormalEquations } from './normal-equations.js';
import type { Vertex } from './path.js';
import type { Sector } from './sector.js';

/** A side of the model as it is now, counted from 0, with its direction. */
interface Placed {
  index: number;
  from: Vertex;
  to: Vertex;
  length: number;
  dx: number;
  dy: number;
}

/** Asks that the point at `share` of a side move so far to the side's right, or if `isAlong` in its direction. */
type Ask = (share: number, distance: number, weight: number, isAlong?: boolean) => void;

/** What a fit wants of each side. A weight counts units of line. */
type Goal = (side: Placed, ask: Ask) => void;

/** A corner sliding along a side changes little of the picture, and a closed path must stay closed. */
const WEIGHT = { along: 0.15, closure: 300, solid: 0.1 };
const STRIDE = 2.5;

/** Working space for `linearise`, since a fit is too quick to allocate its own. */
let rows = Array.from({ length: 6 }, () => new Float64Array(0));

/** Calls `move` for every side in turn, and `turn` for every turn. */
export function walk(
  items: readonly Item[],
  turn: (place: number) => void,
  move: (place: number, isJump: boolean) => void,
): void {
  for (const item of items) {
    turn(item.turn);
    if ('length' in item) move(item.length, item.isJump);
    else for (let left = item.count; left > 0; left--) walk(item.body, turn, move);
  }
}

export function verticesOf({ items, numbers }: Pick<Model, 'items' | 'numbers'>): Vertex[] {
  const vertices = [{ x: numbers[0], y: numbers[1], isJump: false }];
  let heading = 0;
  const move = (place: number, isJump: boolean): void => {
    const { x, y } = vertices[vertices.length - 1];
    vertices.push({ x: x + numbers[place] * cos(heading), y: y + numbers[place] * sin(heading), isJump });
  };
  walk(items, (place) => (heading += numbers[place]), move);
  return vertices;
}

/** The factorised equations for one step toward a goal. `closure` is the rotation of a closed path, as a unit vector. */
export function linearise({ items, numbers }: Model, closure: Point | undefined, goal: Goal): NormalEquations {
  const equations = new NormalEquations(numbers.length);
  // The derivatives by each number: of the heading, and of the place at both ends of the current side.
  if (rows[0].length < numbers.length) rows = rows.map(() => new Float64Array(2 * numbers.length));
  const [ofHeading, fromX, fromY, toX, toY, row] = rows.map((each) => each.fill(0));
  toX[0] = toY[1] = 1;
  const start = { x: numbers[0], y: numbers[1], isJump: false };
  let side: Placed = { index: -1, from: start, to: start, length: 0, dx: 1, dy: 0 };
  let [heading, used] = [0, 0];
  const ask: Ask = (share, distance, weight, isAlong) => {
    const x = isAlong ? side.dx : -side.dy;
    const y = isAlong ? side.dy : side.dx;
    for (let at = 0; at < used; at++) {
      row[at] = x * (fromX[at] + share * (toX[at] - fromX[at])) + y * (fromY[at] + share * (toY[at] - fromY[at]));
    }
    equations.add(row, used, distance, weight);
  };
  const turn = (place: number): void => {
    heading += numbers[place];
    ofHeading[place]++;
  };
  walk(items, turn, (place, isJump) => {
    const [length, dx, dy, from] = [numbers[place], cos(heading), sin(heading), side.to];
    used = Math.max(used, place + 1);
    for (let at = 0; at < used; at++) {
      toX[at] = (fromX[at] = toX[at]) - length * dy * ofHeading[at];
      toY[at] = (fromY[at] = toY[at]) + length * dx * ofHeading[at];
    }
    toX[place] += dx;
    toY[place] += dy;
    side = {
      index: side.index + 1,
      from,
      to: { x: from.x + length * dx, y: from.y + length * dy, isJump },
      length,
      dx,
      dy,
    };
    goal(side, ask);
  });
  if (closure) {
    toX[0] -= closure.x;
    toX[1] += closure.y;
    toY[0] -= closure.y;
    toY[1] -= closure.x;
    equations.add(toX, used, start.x * closure.x - start.y * closure.y - side.to.x, WEIGHT.closure);
    equations.add(toY, used, start.x * closure.y + start.y * closure.x - side.to.y, WEIGHT.closure);
  }
  return equations.factorise();
}

/** Each side is to lie on the same side of a path. */
export function onPath(vertices: readonly Vertex[]): Goal {
  return ({ index, from, to, length, dx, dy }, ask) => {
    const weight = to.isJump ? WEIGHT.along : Math.abs(length) / 4 + WEIGHT.along;
    for (let end = 0; end < 2; end++) {
      const [now, wanted] = [end === 0 ? from : to, vertices[index + end]];
      const [x, y] = [wanted.x - now.x, wanted.y - now.y];
      ask(end, y * dx - x * dy, weight);
      if (end === 1 || index === 0) ask(end, x * dx + y * dy, WEIGHT.along, true);
    }
  };
}

/** Each half of each side is to move down the slope of the distance to the ink. */
export function onInk(sector: Sector): Goal {
  return ({ index, from, to, length, dx, dy }, ask) => {
    ask(1, 0, WEIGHT.along, true);
    if (index === 0) ask(0, 0, WEIGHT.along, true);
    if (to.isJump) return;
    const count = Math.ceil(Math.abs(length) / STRIDE / 2) || 1;
    for (let half = 0; half < 2; half++) {
      let [weights, shares, distances] = [0, 0, 0];
      for (let at = 0; at < count; at++) {
        const share = (half + (at + 0.5) / count) / 2;
        const x = from.x + share * length * dx;
        const y = from.y + share * length * dy;
        const left = sector.distanceAt(x + 0.6 * dy, y - 0.6 * dx);
        const right = sector.distanceAt(x - 0.6 * dy, y + 0.6 * dx);
        // Inside merged lines, and far from any, the ink says little about where this one lies.
        const weight = left + right === 0 ? WEIGHT.solid : 1 / (1 + left * right);
        weights += weight;
        shares += weight * share;
        distances += (weight * (left - right) * Math.max(0.25, sector.distanceAt(x, y))) / 1.2;
      }
      ask(shares / weights, distances / weights, (weights * Math.abs(length)) / 2 / count);
    }
  };
}

export function fitted(model: Model, closure: Point | undefined, goal: Goal, steps: number): Model {
  let better = model;
  for (let left = steps; left > 0; left--) {
    const change = linearise(better, closure, goal).solve();
    better = { ...model, numbers: better.numbers.map((value, at) => value + change[at]) };
  }
  return better;
}
