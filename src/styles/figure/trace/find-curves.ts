/**
 * Explains a skeleton by few lines and arcs. From many seeds, a curve is drawn out for as far as it stays on the skeleton,
 * fitted again to what it passed, and drawn out again. So it runs straight through crossings and touching curves, which
 * break a skeleton's own graph into scraps. Then the curves that explain the most are kept.
 */
import { cellAt, type DistanceField } from '../../../image/distance-field.js';
import type { Point } from '../../../image/polyline.js';
import { RADIANS_PER_DEGREE } from '../../../language/numeric/path.js';
import { square } from '../../../support/portable-math.js';
import {
  circumferenceOf,
  type Curve,
  fitCircle,
  fitLine,
  passes,
  placeOf,
  pointAt,
  type WeightedPoint,
} from './curve.js';

/** A point of the skeleton that a curve passes, and how far off as a share of the tolerance. */
interface Support extends WeightedPoint {
  point: number;
  miss: number;
}

interface Candidate {
  curve: Curve;
  support: Support[];
  gain: number;
}

const STRIDE = 0.5;
const MOST_REFITS = 8;
/** A seed is passed over once this many candidates run through it. */
const ENOUGH_CANDIDATES = 6;
/** An arc must explain this much more than a line, since it takes more nodes and can cut a blunt corner. */
const ARC_HANDICAP = 1.2;
const ARC = { leastRadius: 1, mostRadius: 250, leastSweep: 20 * RADIANS_PER_DEGREE };
/** A circle with a smaller gap than this is whole. */
const SMALLEST_GAP = 2;
/** A curve that explains less new length than this is a burr. */
const LEAST_GAIN = 0.9;
/** Thick lines leave burrs where they meet, up to half their width long. */
const WIDEST_BURR = 1.2;
const MOST_CURVES = 250;

export function findCurves(
  field: DistanceField,
  seeds: Iterable<number>,
  tolerance: number,
  withArcs: boolean,
): Curve[] {
  const { points } = field.skeleton;
  const candidates: Candidate[] = [];
  const tried = new Uint8Array(points.length / 2);
  for (const seed of seeds) {
    if (tried[seed] >= ENOUGH_CANDIDATES) continue;
    const start = { x: points[2 * seed], y: points[2 * seed + 1] };
    const line = grow(field, start, surroundings(field, start), fitLine, tolerance);
    const arc = line && withArcs ? grow(field, start, line.support, fitCircle, tolerance) : undefined;
    const isBent = arc && arc.curve.to - arc.curve.from >= ARC.leastSweep * arc.curve.radius;
    for (const candidate of line ? (isBent ? [line, arc] : [line]) : []) {
      candidates.push(candidate);
      for (const { point, miss } of candidate.support) if (miss < 0.5 && tried[point] < 0xff) tried[point]++;
    }
  }
  return choose(candidates, points, tolerance + Math.min(WIDEST_BURR, field.skeleton.lineWidth / 2));
}

function supportAt({ nearest, skeleton }: DistanceField, place: Point, tolerance: number): Support | undefined {
  const cell = cellAt(place.x, place.y);
  if (cell < 0) return undefined;
  const point = nearest[cell];
  const [x, y, slack] = [skeleton.points[2 * point], skeleton.points[2 * point + 1], skeleton.slack[point]];
  const miss = Math.max(0, Math.sqrt(square(x - place.x) + square(y - place.y)) - slack) / tolerance;
  // Where lines merge or part, the centre line belongs to neither, and should hardly pull the fit.
  return miss < 1 ? { x, y, point, miss, weight: (1.1 - miss * miss) / (1 + 30 * slack * slack) } : undefined;
}

function surroundings(field: DistanceField, { x, y }: Point): WeightedPoint[] {
  const probes = [-1, 0, 1].flatMap((dx) => [-1, 0, 1].map((dy) => ({ x: x + dx, y: y + dy })));
  return probes.flatMap((probe) => supportAt(field, probe, Infinity) ?? []);
}

function grow(
  field: DistanceField,
  start: Point,
  first: readonly WeightedPoint[],
  fit: (points: readonly WeightedPoint[]) => Curve,
  tolerance: number,
): Candidate | undefined {
  let grown: Candidate | undefined;
  for (let refits = 0, idle = 0; refits < MOST_REFITS && idle < 2; refits++) {
    const curve = fit(grown?.support ?? first);
    if (fit === fitCircle && !(curve.radius >= ARC.leastRadius && curve.radius <= ARC.mostRadius)) return undefined;
    const support = extend(field, curve, placeOf(curve, start), tolerance);
    if (support.length < 2) break;
    idle = grown && support.length <= grown.support.length ? idle + 1 : 0;
    grown = { curve, support, gain: Infinity };
  }
  return grown;
}

/** Sets the curve's ends as far from `start` as it stays on the skeleton. */
function extend(field: DistanceField, curve: Curve, start: number, tolerance: number): Support[] {
  const support: Support[] = [];
  const round = circumferenceOf(curve);
  const reach = (from: number, stride: number): number => {
    for (let s = from; ; s += stride) {
      const next = support.length * STRIDE < round ? supportAt(field, pointAt(curve, s), tolerance) : undefined;
      if (!next) return s - stride;
      support.push(next);
    }
  };
  const [to, from] = [reach(start, STRIDE), reach(start - STRIDE, -STRIDE)];
  // The walk goes on past a line's end until it is out of tolerance.
  const overrun = Math.max(0, Math.min(tolerance - STRIDE / 2, (to - from) / 4));
  const isWhole = to - from > round - SMALLEST_GAP;
  [curve.from, curve.to] = isWhole ? [0, round] : [from + overrun, to - overrun];
  return support;
}

/** Greedy set cover. A candidate's gain only falls, so it is measured again only when it comes to the top. */
function choose(candidates: Candidate[], points: Float32Array, reach: number): Curve[] {
  const explained = new Uint8Array(points.length / 2);
  const gainOf = ({ curve, support }: Candidate): number =>
    support.reduce((sum, { point, miss }) => sum + (explained[point] ? 0 : STRIDE * (1 - miss * miss)), 0) /
    (curve.radius > 0 ? ARC_HANDICAP : 1);
  const curves: Curve[] = [];
  while (curves.length < MOST_CURVES) {
    let best: Candidate | undefined;
    for (const candidate of candidates) {
      if (candidate.gain <= (best?.gain ?? LEAST_GAIN)) continue;
      candidate.gain = gainOf(candidate);
      if (candidate.gain > (best?.gain ?? LEAST_GAIN)) best = candidate;
    }
    if (!best) break;
    curves.push(best.curve);
    for (const { point } of best.support) explained[point] = 1;
    for (let point = 0; point < explained.length; point++) {
      if (passes(best.curve, { x: points[2 * point], y: points[2 * point + 1] }, reach)) explained[point] = 1;
    }
  }
  return curves;
}
