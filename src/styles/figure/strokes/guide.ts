/** A route laid out as one list of points, which is what a tracing's moves follow and are measured against. */
import type { LineArt } from '../../../image/line-art.js';
import { between, distanceBetween, type Point } from '../../../image/polyline.js';
import { RADIANS_PER_DEGREE } from '../../../language/numeric/path.js';
import { atan2 } from '../../../support/portable-math.js';
import { pointOf, type Visit } from './route.js';

/** Each array has an entry for each point. A *run* is a stretch that is drawn without lifting the pen. */
export interface Guide {
  xs: Float64Array;
  ys: Float64Array;
  /** The length of line up to here. */
  lengths: Float64Array;
  /** How sharply the line turns near here, in degrees. */
  corners: Float32Array;
  inks: Uint32Array;
  /** The first and the last point of the run that a point is in. */
  runStarts: Int32Array;
  runEnds: Int32Array;
  spacing: number;
}

/** A corner is measured between the points this many before and after it. */
const CORNER_REACH = 4;

function pointsOf(art: LineArt, { stroke: index, start, isReversed }: Visit): Point[] {
  const stroke = art.strokes[index];
  const count = stroke.points.length / 2;
  return Array.from({ length: count + Number(stroke.isClosed) }, (_, at) =>
    pointOf(stroke, (start + (isReversed ? count - at : at)) % count),
  );
}

export function guideOf(art: LineArt, route: readonly Visit[]): Guide {
  const { spacing } = art;
  const points: Point[] = [];
  const inks: number[] = [];
  const starts: number[] = [];
  for (const visit of route) {
    const own = pointsOf(art, visit);
    if (visit.isJoined) {
      const from = points[points.length - 1];
      const pieces = Math.round(distanceBetween(from, own[0]) / spacing);
      for (let piece = 1; piece < pieces; piece++) points.push(between(from, own[0], piece / pieces));
    }
    const start = visit.isJoined ? starts[starts.length - 1] : points.length;
    for (const point of own) points.push(point);
    while (starts.length < points.length) {
      starts.push(start);
      inks.push(art.strokes[visit.stroke].ink);
    }
  }
  const runEnds = new Int32Array(points.length);
  for (let at = points.length - 1; at >= 0; at--) runEnds[at] = starts[at + 1] === starts[at] ? runEnds[at + 1] : at;
  let length = 0;
  return {
    xs: Float64Array.from(points, ({ x }) => x),
    ys: Float64Array.from(points, ({ y }) => y),
    lengths: Float64Array.from(points, (point, at) => (length += at > 0 ? distanceBetween(points[at - 1], point) : 0)),
    corners: Float32Array.from(points, (point, at) =>
      turnAt(points[Math.max(starts[at], at - CORNER_REACH)], point, points[Math.min(runEnds[at], at + CORNER_REACH)]),
    ),
    inks: Uint32Array.from(inks),
    runStarts: Int32Array.from(starts),
    runEnds,
    spacing,
  };
}

function turnAt(before: Point, point: Point, after: Point): number {
  const [inX, inY, outX, outY] = [point.x - before.x, point.y - before.y, after.x - point.x, after.y - point.y];
  return Math.abs(atan2(inX * outY - inY * outX, inX * outX + inY * outY)) / RADIANS_PER_DEGREE;
}
