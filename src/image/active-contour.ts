/**
 * Fits centre lines to bold ink, as active contours (Kass, Witkin and Terzopoulos, 1988). Thinning cuts corners, stops
 * short of ends and sags at junctions, each by a share of the line's width. Here each point is a disc of the pen's
 * size, which is pulled toward the ink that its rim leaves bare and pushed from the paper that it covers.
 */
import type { InkMask } from './ink-mask.js';
import { NearestDiscs } from './nearest-discs.js';
import type { Polyline } from './polyline.js';

/** The points are moved in rounds. Within one, each cell of the rim keeps pulling on the same point, which saves time. */
const [ROUNDS, MOVES_IN_A_ROUND] = [8, 3];
/** The rim is this many cells deep on either side of the pen's edge. */
const RIM = 1.5;
/** How strongly a point keeps in line with its neighbours, in cells of rim. More is smoother, and rounds corners. */
const STIFFNESS = 0.6;
/** The share of the pull that is followed at once. More overshoots. */
const RATE = 0.6;
/**
 * In ink deeper than so many radii the pen cannot reach both edges, and would zigzag between them. A corner is deep too,
 * but only `here`, and not when the depths are averaged `along` the line, in so many `passes`.
 */
const DEEPEST = { here: 1.3, along: 1.05, passes: 24 };

/** The points of all lines, with the indices of each one's neighbours. The end of an open line has itself for both. */
interface Contours {
  xs: Float64Array;
  ys: Float64Array;
  before: Int32Array;
  after: Int32Array;
}

/** Lengths are in the mask's cells. `depths` is its distance transform. */
export function fittedToInk(
  lines: readonly Polyline[],
  mask: InkMask,
  depths: Float32Array,
  radius: number,
): Polyline[] {
  const contours = contoursOf(lines);
  const { xs, ys } = contours;
  const isDeep = deepPointsOf(
    contours,
    xs.map((x, at) => depths[Math.floor(ys[at]) * mask.width + Math.floor(x)]),
    radius,
  );
  const discs = new NearestDiscs(mask.width, mask.height);
  for (let round = 0; round < ROUNDS; round++) {
    discs.stamp(xs, ys, radius + RIM);
    const rim = rimOf(discs, isDeep, Math.max(0, radius - RIM));
    for (let move = 0; move < MOVES_IN_A_ROUND; move++) follow(contours, pullsOn(contours, rim, discs, mask, radius));
  }
  let index = 0;
  return lines.map((line) => ({ ...line, points: line.points.map(() => ({ x: xs[index], y: ys[index++] })) }));
}

function contoursOf(lines: readonly Polyline[]): Contours {
  const count = lines.reduce((sum, { points }) => sum + points.length, 0);
  const [xs, ys] = [new Float64Array(count), new Float64Array(count)];
  const [before, after] = [new Int32Array(count), new Int32Array(count)];
  let first = 0;
  for (const { points, isClosed } of lines) {
    const { length } = points;
    for (let at = 0; at < length; at++) {
      const step = !isClosed && (at === 0 || at === length - 1) ? 0 : 1;
      xs[first + at] = points[at].x;
      ys[first + at] = points[at].y;
      before[first + at] = first + ((at + length - step) % length);
      after[first + at] = first + ((at + step) % length);
    }
    first += length;
  }
  return { xs, ys, before, after };
}

/** 1 for each point that stays where thinning put it. `depths` has one for each point. */
function deepPointsOf({ before, after }: Contours, depths: Float64Array, radius: number): Float64Array {
  let means = depths;
  for (let pass = 0; pass < DEEPEST.passes; pass++) {
    const last = means;
    means = last.map((depth, at) => (last[before[at]] + depth + last[after[at]]) / 3);
  }
  return depths.map((depth, at) => Number(depth > DEEPEST.here * radius + 0.5 || means[at] > DEEPEST.along * radius));
}

/** The cells of the discs that lie further than `inner` from every point, less those of points in deep ink. */
function rimOf({ cells, count, nearest, squares }: NearestDiscs, isDeep: Float64Array, inner: number): Int32Array {
  const rim = new Int32Array(count);
  let length = 0;
  for (let at = 0; at < count; at++) {
    if (squares[cells[at]] > inner * inner && !isDeep[nearest[cells[at]]]) rim[length++] = cells[at];
  }
  return rim.subarray(0, length);
}

/** Three numbers for each point: the pull across, the pull down, and the length of rim that they come from. */
function pullsOn(
  { xs, ys }: Contours,
  rim: Int32Array,
  { nearest }: NearestDiscs,
  { width, strength, peak }: InkMask,
  radius: number,
): Float64Array {
  const pulls = new Float64Array(3 * xs.length);
  for (let at = 0; at < rim.length; at++) {
    const cell = rim[at];
    const point = nearest[cell];
    const row = Math.floor(cell / width);
    const dx = cell - row * width + 0.5 - xs[point];
    const dy = row + 0.5 - ys[point];
    const distance = Math.sqrt(dx * dx + dy * dy) || 1;
    const bare = strength[cell] / (peak[cell] || 1) - Math.max(0, Math.min(1, radius + 0.5 - distance));
    pulls[3 * point] += (bare * dx) / distance;
    pulls[3 * point + 1] += (bare * dy) / distance;
    pulls[3 * point + 2] += 1 / (2 * RIM);
  }
  return pulls;
}

function follow({ xs, ys, before, after }: Contours, pulls: Float64Array): void {
  const [oldXs, oldYs] = [xs.slice(), ys.slice()];
  for (let at = 0; at < xs.length; at++) {
    const rate = RATE / (pulls[3 * at + 2] + STIFFNESS);
    xs[at] += rate * (pulls[3 * at] + STIFFNESS * ((oldXs[before[at]] + oldXs[after[at]]) / 2 - xs[at]));
    ys[at] += rate * (pulls[3 * at + 1] + STIFFNESS * ((oldYs[before[at]] + oldYs[after[at]]) / 2 - ys[at]));
  }
}
