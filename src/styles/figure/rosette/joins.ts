/** Ways to carry a path on from its last side to another line: round a corner, or over a short side in between. */
import { distanceBetween, type Point } from '../../../image/polyline.js';
import { exp } from '../../../support/portable-math.js';
import type { Random } from '../../../support/random.js';
import { type Vertex, vertexAt } from './path.js';
import type { Sector } from './sector.js';

export interface Line {
  from: Point;
  to: Point;
}

export interface Join<T extends Line = Line> {
  line: T;
  /** How likely it is that the pen went this way. */
  weight: number;
  /** The vertices in place of the path's last. The line starts at the last of them. */
  corners: Point[];
}

/** How far a line that was found on the ink falls short of a true corner, or at a right angle overshoots it. */
const CORNER = { shortfall: 1.5, overshoot: 2.5 };
/** How likely a corner is in the middle of a line, beside 1 at its end. */
const MIDWAY = 0.015;
/** A side in between: how likely it is, over what length that falls off, and how far off the ink it may run. */
const BRIDGE = { weight: 0.3, falloff: 10, longest: 40, distance: 0.8 };
/** Lines whose directions differ by less than this sine are parallel. */
const PARALLEL = 0.04;
const SHORTEST = 1.5;
const LEAST_WEIGHT = 0.002;
const TRIES = 6;

/** Adds to `joins` those from the side `last` onto `line`, with their weights multiplied by `appeal`. */
export function addJoins<T extends Line>(joins: Join<T>[], last: Line, line: T, appeal: number): void {
  const { from, to } = line;
  const [ownLength, length] = [distanceBetween(last.from, last.to), distanceBetween(from, to)];
  const [ex, ey] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const [gx, gy] = [from.x - last.to.x, from.y - last.to.y];
  const aside = gx * ey - gy * ex;
  if (!(Math.abs(aside) <= BRIDGE.longest && ownLength > 0)) return;
  const [dx, dy] = [(last.to.x - last.from.x) / ownLength, (last.to.y - last.from.y) / ownLength];
  const sine = dx * ey - dy * ex;
  const offer = (weight: number, ...corners: Point[]): void => {
    if (weight > LEAST_WEIGHT) joins.push({ line, weight: weight * appeal, corners });
  };
  if (Math.abs(sine) >= PARALLEL) {
    // The lines cross this far beyond the end of the one, and this far before the start of the other.
    const [beyond, before] = [aside / sine, (gy * dx - gx * dy) / sine];
    const fit = (excess: number): number =>
      excess > 0 ? exp(-excess / CORNER.shortfall) : MIDWAY + exp((excess * Math.abs(sine)) / CORNER.overshoot);
    const isNear = Math.max(beyond, before) < 6 * CORNER.shortfall;
    if (isNear && beyond > SHORTEST - ownLength && before > SHORTEST - length) {
      offer(fit(beyond) * fit(before), { x: last.to.x + beyond * dx, y: last.to.y + beyond * dy });
    }
  } else if (Math.abs(aside) < 1) {
    const along = -(gx * ex + gy * ey);
    if (along > -CORNER.overshoot && along < length - 2 * SHORTEST) offer(BRIDGE.weight, last.to);
  }
  const gap = Math.sqrt(gx * gx + gy * gy);
  if (gap > SHORTEST && gap < BRIDGE.longest) offer(BRIDGE.weight * exp(-gap / BRIDGE.falloff), last.to, from);
}

/** One by weight, whose side in between, if it has one, lies on the ink. */
export function pickJoin<T extends Line>(sector: Sector, joins: Join<T>[], random: Random): Join<T> | undefined {
  for (let tries = 0, left = joins; tries < TRIES && left.length > 0; tries++) {
    const join = random.pickWeighted(left);
    const [from, to] = join.corners;
    if (join.corners.length === 1 || sector.distanceAlong(from, to) <= BRIDGE.distance) return join;
    left = left.filter((other) => other !== join);
  }
  return undefined;
}

export function lastSideOf(vertices: readonly Vertex[]): Line {
  return { from: vertices[vertices.length - 2], to: vertices[vertices.length - 1] };
}

/** The path up to the start of the join's line. */
export function upTo(vertices: readonly Vertex[], { corners }: Join): Vertex[] {
  const { isJump } = vertices[vertices.length - 1];
  return [...vertices.slice(0, -1), ...corners.map((corner, at) => vertexAt(corner, at === 0 && isJump))];
}
