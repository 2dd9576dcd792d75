/** Finds a drawing's centre and order of rotational symmetry, by the autocorrelation of its ink in polar coordinates. */
import { atan2, hypot, square } from '../support/portable-math.js';
import type { LineArt } from './line-art.js';
import type { Point } from './polyline.js';

export interface RotationalSymmetry {
  /** In the image's pixels. */
  centre: Point;
  /** From the centre to the outermost ink. */
  radius: number;
  /** How many copies of one sector make the drawing. */
  order: number;
}

const HIGHEST_ORDER = 120;
/** More bins tell finer patterns apart, and forgive less. */
const [RINGS, ANGLES] = [64, 720];
/** Every turn of an order must correlate this well, and nearly as well as those of any other order do. */
const CORRELATION = { least: 0.6, ofBest: 0.9 };
/** With less variation round its rings than this share of all, a drawing is plain circles, and has no one order. */
const LEAST_VARIATION = 0.02;
/** Ink counts from half cover. */
const INKED = 128;

type Cover = Pick<LineArt, 'box' | 'cover'>;

function eachInked({ box, cover }: Cover, visit: (x: number, y: number, level: number) => void): void {
  for (let at = 0; at < cover.length; at++) {
    if (cover[at] > 0) visit(box.x + (at % box.width) + 0.5, box.y + Math.floor(at / box.width) + 0.5, cover[at]);
  }
}

/** The highest order that the drawing has, or nothing if it has none. */
export function findRotationalSymmetry(art: Cover): RotationalSymmetry | undefined {
  // A rotation that maps the ink on itself leaves its centroid where it is.
  const sums = { x: 0, y: 0, ink: 0 };
  eachInked(art, (x, y, level) => {
    sums.x += x * level;
    sums.y += y * level;
    sums.ink += level;
  });
  const centre = { x: sums.x / sums.ink, y: sums.y / sums.ink };
  let radius = 1;
  eachInked(art, (x, y, level) => {
    if (level >= INKED) radius = Math.max(radius, hypot(x - centre.x, y - centre.y));
  });
  const correlations = autocorrelation(polarHistogram(art, centre, radius));
  if (!correlations) return undefined;
  const scores = Array.from({ length: HIGHEST_ORDER + 1 }, (_, order) =>
    order < 2 ? 0 : weakest(correlations, order),
  );
  const least = Math.max(CORRELATION.least, CORRELATION.ofBest * Math.max(...scores));
  const order = scores.findLastIndex((score) => score >= least);
  return order < 0 ? undefined : { centre, radius, order };
}

/** Each pixel is shared among four bins, so that the pixel grid leaves no pattern of its own. */
function polarHistogram(art: Cover, centre: Point, radius: number): Float32Array[] {
  const rings = Array.from({ length: RINGS + 2 }, () => new Float32Array(ANGLES));
  eachInked(art, (x, y, level) => {
    const out = Math.min(RINGS, (RINGS * hypot(x - centre.x, y - centre.y)) / radius);
    const round = (atan2(y - centre.y, x - centre.x) / (2 * Math.PI) + 1) * ANGLES;
    const ring = Math.floor(out);
    const angle = Math.floor(round);
    for (let side = 0; side < 2; side++) {
      const share = level * (side === 0 ? ring + 1 - out : out - ring);
      rings[ring + side][angle % ANGLES] += share * (angle + 1 - round);
      rings[ring + side][(angle + 1) % ANGLES] += share * (round - angle);
    }
  });
  // Near the centre a bin is narrower than a pixel, so each ring is blurred to about a pixel's width.
  return rings.map((bins, ring) => blurred(bins, Math.ceil((ANGLES * RINGS) / (2 * Math.PI * radius * (ring + 1)))));
}

/** Most bins are empty, so each of the others is spread over its neighbours. */
function blurred(bins: Float32Array, reach: number): Float32Array {
  const width = Math.min(reach, ANGLES / 4);
  const spread = new Float32Array(ANGLES);
  for (let at = 0; at < ANGLES; at++) {
    const level = bins[at] / ((width + 1) * (width + 1));
    if (level === 0) continue;
    for (let by = -width; by <= width; by++) spread[(at + by + ANGLES) % ANGLES] += level * (width + 1 - Math.abs(by));
  }
  return spread;
}

/** For each shift up to a half turn, from -1 to 1. */
function autocorrelation(rings: readonly Float32Array[]): Float64Array | undefined {
  const sums = new Float64Array(ANGLES / 2 + 2);
  let steady = 0;
  for (const bins of rings) steady += square(addProducts(bins, sums)) / ANGLES;
  const variation = sums[0] - steady;
  return variation > LEAST_VARIATION * steady ? sums.map((sum) => (sum - steady) / variation) : undefined;
}

/** Adds the product of each two inked bins to the sum for the shift between them. Returns the ring's ink. */
function addProducts(bins: Float32Array, sums: Float64Array): number {
  const inked: number[] = [];
  for (let at = 0; at < ANGLES; at++) if (bins[at] > 0) inked.push(at);
  const count = inked.length;
  for (let at = 0; at < count; at++) inked.push(inked[at] + ANGLES);
  const levels = inked.map((angle) => bins[angle % ANGLES]);
  let ink = 0;
  for (let one = 0; one < count; one++) {
    ink += levels[one];
    for (let other = one; inked[other] - inked[one] < sums.length; other++) {
      sums[inked[other] - inked[one]] += levels[one] * levels[other];
    }
  }
  return ink;
}

/** The lowest correlation among the turns of an order. */
function weakest(correlations: Float64Array, order: number): number {
  let least = 1;
  for (let copy = 1; 2 * copy <= order; copy++) {
    const shift = (ANGLES * copy) / order;
    const below = Math.floor(shift);
    least = Math.min(least, correlations[below] + (shift - below) * (correlations[below + 1] - correlations[below]));
  }
  return least;
}
