/** Finds the rotations or translations that nearly map a freehand drawing on itself. Lengths are the skeleton's. */
import { cellAt, type DistanceField } from '../../../image/distance-field.js';
import { distanceBetween, type Point } from '../../../image/polyline.js';
import { cos, hypot, sin } from '../../../support/portable-math.js';

export interface Motion {
  apply(point: Point): Point;
  undo(point: Point): Point;
  /** Whether a point has a counterpart. Those at the end of a row have none further on. */
  takes(point: Point): boolean;
}

export interface NearSymmetry {
  /** All but the identity. */
  motions: Motion[];
  /** How far the copies lie from each other: the root mean square. */
  wobble: number;
}

const HIGHEST_ORDER = 16;
/** With more wobble than this the copies are different things. */
const MOST_WOBBLE = 2.6;
/** A higher order, or a shorter shift, is taken if it has no more than this many times the least wobble. */
const LENIENCE = 1.6;
/** A miss counts as no more than this. */
export const FAR = 8;
const PROBES = 160;
/** A row has at least about three copies, and none is shorter than this. */
const SHIFT = { least: 7, share: 0.42 };
/** Half a shift must miss this many times as widely as a whole one, or the drawing is just a long line. */
const CONTRAST = 2;

export function nearestTo({ nearest, skeleton: { points } }: DistanceField, { x, y }: Point): Point | undefined {
  const at = nearest[cellAt(x, y)] as number | undefined;
  return at === undefined ? undefined : { x: points[2 * at], y: points[2 * at + 1] };
}

function wobbleOf(field: DistanceField, probes: readonly Point[], motions: readonly Motion[]): number {
  let [squares, count] = [0, 0];
  for (const motion of motions) {
    for (const probe of probes) {
      if (!motion.takes(probe)) continue;
      const moved = motion.apply(probe);
      const near = nearestTo(field, moved);
      const miss = near ? Math.min(FAR, distanceBetween(near, moved)) : FAR;
      squares += miss * miss;
      count++;
    }
  }
  return count === 0 ? FAR : Math.sqrt(squares / count);
}

/** Pattern search for the place, be it a centre or a shift, whose motions wobble least. */
function refined(start: Point, symmetryAt: (place: Point) => NearSymmetry): NearSymmetry & { place: Point } {
  let best = { ...symmetryAt(start), place: start };
  for (const step of best.wobble < 2 * MOST_WOBBLE ? [1, 1, 0.5, 0.25, 0.1] : []) {
    for (const [dx, dy] of [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ]) {
      const place = { x: best.place.x + step * dx, y: best.place.y + step * dy };
      const other = symmetryAt(place);
      if (other.wobble < best.wobble) best = { ...other, place };
    }
  }
  return best;
}

function rotationsAbout(centre: Point, order: number): Motion[] {
  return Array.from({ length: order - 1 }, (_, copy) => {
    const [cosine, sine] = [cos((2 * Math.PI * (copy + 1)) / order), sin((2 * Math.PI * (copy + 1)) / order)];
    const turn = ({ x, y }: Point, way: number): Point => ({
      x: centre.x + (x - centre.x) * cosine - way * (y - centre.y) * sine,
      y: centre.y + way * (x - centre.x) * sine + (y - centre.y) * cosine,
    });
    return { apply: (point) => turn(point, 1), undo: (point) => turn(point, -1), takes: () => true };
  });
}

/** Every multiple of a shift, each way, that leaves some of the row on itself. */
function shiftsBy(shift: Point, probes: readonly Point[], most: number = Infinity): Motion[] {
  const length = hypot(shift.x, shift.y);
  const along = ({ x, y }: Point): number => (x * shift.x + y * shift.y) / length;
  const [first, last] = [Math.min(...probes.map(along)), Math.max(...probes.map(along))];
  const copies = Math.min(most, Math.floor((last - first) / length - 0.5));
  return Array.from({ length: 2 * Math.max(0, copies) }, (_, at): Motion => {
    const times = ((at >> 1) + 1) * (at % 2 === 0 ? 1 : -1);
    const by = ({ x, y }: Point, way: number): Point => ({
      x: x + way * times * shift.x,
      y: y + way * times * shift.y,
    });
    const takes = (point: Point): boolean =>
      Math.abs(along(point) + times * length - (first + last) / 2) <= (last - first) / 2;
    return { apply: (point) => by(point, 1), undo: (point) => by(point, -1), takes };
  });
}

/** The first that is nearly as good as the best. */
function firstGood<T extends NearSymmetry>(found: readonly T[]): T | undefined {
  const least = Math.min(...found.map(({ wobble }) => wobble));
  return found.find(({ wobble }) => wobble <= Math.min(MOST_WOBBLE, LENIENCE * least + 0.1));
}

/** The one with the most copies, or nothing if the drawing has none. */
export function findNearSymmetry(field: DistanceField, points: readonly Point[]): NearSymmetry | undefined {
  const probes = points.filter((_, at) => at % Math.ceil(points.length / PROBES) === 0);
  const measured = (motions: Motion[]): NearSymmetry => ({ motions, wobble: wobbleOf(field, probes, motions) });
  const mean = (axis: keyof Point): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  const centroid = { x: mean('x'), y: mean('y') };
  const rotation = firstGood(
    Array.from({ length: HIGHEST_ORDER - 1 }, (_, at) =>
      refined(centroid, (centre) => measured(rotationsAbout(centre, HIGHEST_ORDER - at))),
    ),
  );
  if (rotation && rotation.motions.length > 1) return rotation;

  // A row's shift takes any one point to another, so those from a point near the middle are tried.
  const { width, height } = field.skeleton;
  const middle = probes.reduce((a, b) => (distanceBetween(b, centroid) < distanceBetween(a, centroid) ? b : a));
  const isInRange = ({ x, y }: Point): boolean =>
    hypot(x, y) >= SHIFT.least && hypot(x, y) <= SHIFT.share * hypot(width, height);
  const shifts = probes
    .map(({ x, y }) => ({ x: x - middle.x, y: y - middle.y }))
    .filter(isInRange)
    .map((shift) => ({ shift, wobble: measured(shiftsBy(shift, probes, 1)).wobble }))
    .sort((a, b) => a.wobble - b.wobble)
    .slice(0, 8)
    .map(({ shift }) => refined(shift, (place) => measured(shiftsBy(place, probes))))
    .filter(
      ({ place: { x, y }, wobble }) => measured(shiftsBy({ x: x / 2, y: y / 2 }, probes, 1)).wobble > CONTRAST * wobble,
    );
  return firstGood(shifts.sort((a, b) => b.motions.length - a.motions.length)) ?? rotation;
}
