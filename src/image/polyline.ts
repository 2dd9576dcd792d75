/** Lines as lists of points. */
import { RADIANS_PER_DEGREE } from '../language/numeric/path.js';
import { atan2, hypot } from '../support/portable-math.js';

export interface Point {
  x: number;
  y: number;
}

/** A closed one does not repeat its first point. A dot is an open one with a single point. */
export interface Polyline {
  points: Point[];
  isClosed: boolean;
}

export function distanceBetween(a: Point, b: Point): number {
  return hypot(a.x - b.x, a.y - b.y);
}

/** The direction from one point to another, in degrees. */
export function bearing(from: Point, to: Point): number {
  return atan2(to.y - from.y, to.x - from.x) / RADIANS_PER_DEGREE;
}

/** The point that lies a `share` of the way from `a` to `b`. */
export function between(a: Point, b: Point, share: number): Point {
  return { x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) };
}

export function lengthOf(points: readonly Point[]): number {
  let length = 0;
  for (let at = 1; at < points.length; at++) length += distanceBetween(points[at - 1], points[at]);
  return length;
}

/** The same line with its points evenly spread, about `spacing` apart. */
export function resampled({ points, isClosed }: Polyline, spacing: number): Polyline {
  const path = isClosed ? [...points, points[0]] : points;
  const length = lengthOf(path);
  if (length < spacing / 2) return { points: [between(path[0], path[path.length - 1], 0.5)], isClosed: false };
  const pieces = Math.max(isClosed ? 4 : 1, Math.round(length / spacing));
  const even = [path[0]];
  for (let at = 1, passed = 0; at < path.length; at++) {
    const link = distanceBetween(path[at - 1], path[at]);
    while (even.length < pieces && (even.length * length) / pieces < passed + link) {
      even.push(between(path[at - 1], path[at], ((even.length * length) / pieces - passed) / link));
    }
    passed += link;
  }
  return { points: isClosed ? even : [...even, path[path.length - 1]], isClosed };
}

/** The point halfway between a point's neighbours. The end of an open line has none, and is its own. */
function midpointAround({ points, isClosed }: Polyline, at: number): Point {
  const count = points.length;
  if (!isClosed && (at === 0 || at === count - 1)) return points[at];
  return between(points[(at + count - 1) % count], points[(at + 1) % count], 0.5);
}

/** One pass of a binomial filter, which takes out the staircase of a grid. */
export function smoothed(line: Polyline): Polyline {
  return { ...line, points: line.points.map((point, at) => between(point, midpointAround(line, at), 0.5)) };
}
