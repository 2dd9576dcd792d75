/** Finds the longest straight lines that stay on the ink. They run through crossings, and end at the true corners. */
import { distanceBetween, type Point } from '../../../image/polyline.js';
import { DIRECTION_X, DIRECTION_Y } from '../../../language/directions.js';
import { RADIANS_PER_DEGREE } from '../../../language/numeric/path.js';
import { cos, sin } from '../../../support/portable-math.js';
import type { Sector } from './sector.js';

export interface Run {
  from: Point;
  to: Point;
  /** The sector's samples that it covers. */
  samples: number[];
}

/** A run ends where it is this far off the ink. */
const TOLERANCE = 0.6;
const SHORTEST = 3;
/** From each sample, runs are followed in this many directions, which are at least so many degrees apart. */
const DIRECTIONS = { count: 2, apart: 8 };
/** A run is kept if this many of its samples, or this share of them, lie on no longer run. */
const NEW_SAMPLES = { count: 5, share: 0.3 };
/** The sideways shifts and the turns, in degrees, that are tried to make a run longer. */
const NUDGES = [
  [0.4, 0],
  [-0.4, 0],
  [0, 0.5],
  [0, -0.5],
  [0, 0.15],
  [0, -0.15],
];

interface Ray extends Point {
  degrees: number;
  /** How far it goes each way. */
  ahead: number;
  behind: number;
  /** Its length, less a little for being off the middle of the ink. */
  score: number;
}

function cast(sector: Sector, { x, y }: Point, degrees: number): Ray {
  const isWhole = Number.isInteger(degrees) && degrees >= 0;
  const dx = isWhole ? DIRECTION_X[degrees] : cos(degrees * RADIANS_PER_DEGREE);
  const dy = isWhole ? DIRECTION_Y[degrees] : sin(degrees * RADIANS_PER_DEGREE);
  let [ahead, behind, off] = [0, 0, 0];
  for (let miss; (miss = sector.distanceAt(x + dx * (ahead + 1), y + dy * (ahead + 1))) <= TOLERANCE; ahead++)
    off += miss;
  for (let miss; (miss = sector.distanceAt(x - dx * (behind + 1), y - dy * (behind + 1))) <= TOLERANCE; behind++)
    off += miss;
  return { x, y, degrees, ahead, behind, score: ahead + behind - off };
}

function pointOn({ x, y, degrees }: Ray, along: number, aside: number = 0): Point {
  const [dx, dy] = [cos(degrees * RADIANS_PER_DEGREE), sin(degrees * RADIANS_PER_DEGREE)];
  return { x: x + along * dx - aside * dy, y: y + along * dy + aside * dx };
}

/** Hill climbing, about the ray's middle. */
function lengthened(sector: Sector, start: Ray): Ray {
  for (let ray = start; ;) {
    const middle = (ray.ahead - ray.behind) / 2;
    const tries = NUDGES.map(([aside, turn]) => cast(sector, pointOn(ray, middle, aside), ray.degrees + turn));
    const best = tries.reduce((a, b) => (b.score > a.score ? b : a));
    if (best.score <= ray.score + 0.01) return ray;
    ray = best;
  }
}

/** One copy of each, longest first: a greedy cover of the sector's samples. */
export function findRuns(sector: Sector): Run[] {
  const rays = sector.samples.flatMap((sample) => {
    let left = Array.from({ length: 180 }, (_, degrees) => cast(sector, sample, degrees));
    return Array.from({ length: DIRECTIONS.count }, () => {
      const best = left.reduce((a, b) => (b.score > a.score ? b : a));
      left = left.filter(({ degrees }) => 90 - Math.abs(90 - Math.abs(degrees - best.degrees)) >= DIRECTIONS.apart);
      return lengthened(sector, best);
    });
  });
  const isExplained = new Uint8Array(sector.samples.length);
  const runs: Run[] = [];
  for (const ray of rays.sort((a, b) => b.score - a.score)) {
    const [from, to] = [pointOn(ray, -ray.behind), pointOn(ray, ray.ahead)];
    if (distanceBetween(from, to) < SHORTEST) continue;
    sector.clear();
    sector.draw(from, to);
    const samples: number[] = [];
    for (let sample = 0; sample < isExplained.length; sample++) if (sector.isCovered(sample)) samples.push(sample);
    const fresh = samples.filter((sample) => !isExplained[sample]).length;
    if (fresh === 0 || fresh < Math.min(NEW_SAMPLES.count, NEW_SAMPLES.share * samples.length)) continue;
    for (const sample of samples) isExplained[sample] = 1;
    runs.push({ from, to, samples });
  }
  return runs;
}
