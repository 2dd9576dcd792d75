/** Removes overdrawn lines: a pen that goes over a line again wastes time, darkens it and wears through the paper. */
import { atan2, hypot } from '../../support/portable-math.js';

export interface Line {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
  colour: number;
}

/** Lines lie on one straight if they agree to a hundredth of a degree and of a millimetre. */
const FINENESS = 100;
/** Keeps rounding error from parting two lines that lie midway between steps of that fineness. */
const NUDGE = 1e-4;
/** In millimetres: a shorter rest of a line is rounding error. */
const SHORTEST = 0.005;

/** The stretches of a straight that have ink, as rising pairs of distances along it. */
type Inked = number[];

/** The parts of these lines, in millimetres, that no later line runs along, whatever its colour. Keeps their order. */
export function withoutOverdraw(lines: readonly Line[]): Line[] {
  const straights = new Map<number, Inked>();
  const kept: Line[] = [];
  for (const line of lines.toReversed()) {
    const { x0, y0, x1, y1, colour } = line;
    const length = hypot(x1 - x0, y1 - y0);
    if (length < SHORTEST) continue;
    const halfTurn = 180 * FINENESS;
    const angle = Math.round((halfTurn * atan2(y1 - y0, x1 - x0)) / Math.PI + NUDGE);
    const sign = angle < 0 || angle === halfTurn ? -1 : 1;
    const [alongX, alongY] = [(sign * (x1 - x0)) / length, (sign * (y1 - y0)) / length];
    const offset = Math.round(FINENESS * (y0 * alongX - x0 * alongY) + NUDGE);
    const key = offset * halfTurn + ((angle + halfTurn) % halfTurn);
    const inked = straights.get(key) ?? [];
    straights.set(key, inked);

    const start = x0 * alongX + y0 * alongY;
    const end = start + sign * length;
    const gaps = ink(inked, Math.min(start, end), Math.max(start, end));
    const xAt = (distance: number): number => x0 + (distance - start) * alongX;
    const yAt = (distance: number): number => y0 + (distance - start) * alongY;
    for (const [low, high] of sign > 0 ? gaps.reverse() : gaps) {
      const [from, to] = sign > 0 ? [low, high] : [high, low];
      kept.push({ x0: xAt(from), y0: yAt(from), x1: xAt(to), y1: yAt(to), colour });
    }
  }
  return kept.reverse();
}

/** Adds a stretch to those that have ink, and gives its parts that had none. */
function ink(inked: Inked, from: number, to: number): [from: number, to: number][] {
  // Binary search for the first stretch that ends at `from` or later.
  let first = 0;
  for (let after = inked.length / 2; first < after;) {
    const middle = (first + after) >> 1;
    if (inked[2 * middle + 1] < from - SHORTEST) first = middle + 1;
    else after = middle;
  }
  const gaps: [number, number][] = [];
  let [at, reached] = [2 * first, from];
  for (; at < inked.length && inked[at] <= to + SHORTEST; at += 2) {
    if (inked[at] - reached >= SHORTEST) gaps.push([reached, inked[at]]);
    reached = Math.max(reached, inked[at + 1]);
  }
  if (to - reached >= SHORTEST) gaps.push([reached, to]);
  inked.splice(
    2 * first,
    at - 2 * first,
    at > 2 * first ? Math.min(from, inked[2 * first]) : from,
    Math.max(to, reached),
  );
  return gaps;
}
