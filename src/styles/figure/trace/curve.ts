/** Straight lines and circular arcs, in the skeleton's units. A place on one is its distance `s` along it. */
import { distanceBetween, type Point } from '../../../image/polyline.js';
import { RADIANS_PER_DEGREE } from '../../../language/numeric/path.js';
import { atan2, cos, sin } from '../../../support/portable-math.js';

/** A line goes through x, y toward `angle`. An arc goes clockwise round x, y, and s is 0 at `angle`. */
export interface Curve extends Point {
  angle: number;
  /** 0 for a line. */
  radius: number;
  from: number;
  to: number;
}

export function circumferenceOf({ radius }: Curve): number {
  return radius > 0 ? 2 * Math.PI * radius : Infinity;
}

export function isClosed(curve: Curve): boolean {
  return curve.to - curve.from >= circumferenceOf(curve) - 1e-6;
}

export function pointAt({ x, y, angle, radius }: Curve, s: number): Point {
  if (radius === 0) return { x: x + s * cos(angle), y: y + s * sin(angle) };
  return { x: x + radius * cos(angle + s / radius), y: y + radius * sin(angle + s / radius) };
}

/** The heading, in degrees, of a walk toward greater s. */
export function headingAt({ angle, radius }: Curve, s: number): number {
  return (radius === 0 ? angle : angle + s / radius + Math.PI / 2) / RADIANS_PER_DEGREE;
}

/** The nearest place to a point. On an arc it is within half a turn of the middle. */
export function placeOf(curve: Curve, { x, y }: Point): number {
  const { angle, radius } = curve;
  if (radius === 0) return (x - curve.x) * cos(angle) + (y - curve.y) * sin(angle);
  const s = (atan2(y - curve.y, x - curve.x) - angle) * radius;
  const round = circumferenceOf(curve);
  return s - round * Math.round((s - (curve.from + curve.to) / 2) / round);
}

/** The distance from a point to the endless line or the whole circle. */
export function offsetFrom(curve: Curve, point: Point): number {
  if (curve.radius > 0) return Math.abs(distanceBetween(curve, point) - curve.radius);
  return Math.abs((point.y - curve.y) * cos(curve.angle) - (point.x - curve.x) * sin(curve.angle));
}

/** Whether a point is within `reach` of the curve, sideways and lengthways. */
export function passes(curve: Curve, point: Point, reach: number): boolean {
  if (offsetFrom(curve, point) > reach) return false;
  const s = placeOf(curve, point);
  return s >= curve.from - reach && s <= curve.to + reach;
}

export interface WeightedPoint extends Point {
  weight: number;
}

/** The weighted mean, and the moments about it that the fits need. `r` stands for x² + y². */
function momentsOf(points: readonly WeightedPoint[]): Record<'x' | 'y' | 'xx' | 'xy' | 'yy' | 'xr' | 'yr', number> {
  const total = points.reduce((sum, { weight }) => sum + weight, 0);
  const sums = { x: 0, y: 0, xx: 0, xy: 0, yy: 0, xr: 0, yr: 0 };
  for (const { x, y, weight } of points) {
    sums.x += (x * weight) / total;
    sums.y += (y * weight) / total;
  }
  for (const point of points) {
    const x = point.x - sums.x;
    const y = point.y - sums.y;
    const share = point.weight / total;
    sums.xx += share * x * x;
    sums.xy += share * x * y;
    sums.yy += share * y * y;
    sums.xr += share * x * (x * x + y * y);
    sums.yr += share * y * (x * x + y * y);
  }
  return sums;
}

/** The least-squares line, as yet with no length. */
export function fitLine(points: readonly WeightedPoint[]): Curve {
  const { x, y, xx, xy, yy } = momentsOf(points);
  return { x, y, angle: atan2(2 * xy, xx - yy) / 2, radius: 0, from: 0, to: 0 };
}

/** The algebraic least-squares circle (Kåsa, 1976). Points in a row give a radius that is huge or not a number. */
export function fitCircle(points: readonly WeightedPoint[]): Curve {
  const { x, y, xx, xy, yy, xr, yr } = momentsOf(points);
  const determinant = 2 * (xx * yy - xy * xy);
  const [dx, dy] = [(xr * yy - yr * xy) / determinant, (yr * xx - xr * xy) / determinant];
  return { x: x + dx, y: y + dy, angle: 0, radius: Math.sqrt(dx * dx + dy * dy + xx + yy), from: 0, to: 0 };
}
