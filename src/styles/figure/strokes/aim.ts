/**
 * Rounds a line, an arc or a jump to whole numbers. Each is aimed from where the turtle really is, so rounding does not
 * build up. `slack` is the miss, in pixels, that is worth one node: with none, numbers are simply the nearest.
 */
import { bearing, type Point } from '../../../image/polyline.js';
import { DIRECTION_X, DIRECTION_Y } from '../../../language/directions.js';
import { LONGEST_MOVE, movePrice } from '../../../language/numeric/cost.js';
import { RADIANS_PER_DEGREE } from '../../../language/numeric/path.js';
import { hypot, sin } from '../../../support/portable-math.js';
import type { Terms } from './deviation.js';
import { after, type Move, moveOf, nodesOf, type Pose, signed, turnPrice, wrapped } from './moves.js';

/** The furthest from the nearest whole number that a cheaper one is looked for. */
const WIDEST_SEARCH = 8;
const SHARPEST_BEND = 60;
/** The second move of an exact jump is one of these lengths, at one of these turns to the line that follows it. */
const LAST_LENGTHS = [1, 2, 3, 5, 10, 4, 6, 7, 8];
const LAST_TURNS = [0, 45, -45, 90, -90, 15, -15, 10, -10, 5, -5];

/** The whole number near `exact` with the least price plus miss, where being out by one misses by `step` slacks. */
function cheapest(exact: number, step: number, least: number, price: (whole: number) => number): number {
  const nearest = Math.max(least, Math.round(exact));
  const reach = Math.min(WIDEST_SEARCH, Math.floor(0.5 + 1.5 / step));
  let [best, lowest] = [nearest, Infinity];
  for (let whole = Math.max(least, nearest - reach); reach > 0 && whole <= nearest + reach; whole++) {
    const miss = (whole - exact) * step;
    const cost = price(whole) + miss * miss;
    if (cost < lowest) {
      best = whole;
      lowest = cost;
    }
  }
  return best;
}

function cheapHeading(exact: number, distance: number, from: number, slack: number): number {
  return cheapest(exact, (distance * RADIANS_PER_DEGREE + Number.EPSILON) / slack, -Infinity, (whole) =>
    turnPrice(whole - from),
  );
}

function cheapLength(exact: number, step: number): number {
  return Math.min(LONGEST_MOVE, cheapest(exact, step, 1, movePrice));
}

export function guidePoint({ guide }: Terms, at: number): Point {
  return { x: guide.xs[at], y: guide.ys[at] };
}

export function aimLine({ unit }: Terms, pose: Pose, to: Point, end: number, isJump: boolean, slack: number): Move {
  const distance = hypot(to.x - pose.x, to.y - pose.y);
  const isShort = distance < unit / 2;
  const heading = isShort ? pose.heading : cheapHeading(bearing(pose, to), distance, pose.heading, slack);
  return moveOf(heading, isShort && isJump ? 0 : cheapLength(distance / unit, unit / slack), end, isJump);
}

/** An arc to `to` by way of the middle of the guide up to `end`, or a line where that is too straight or too tight. */
export function aimArc(terms: Terms, pose: Pose, to: Point, end: number, chords: number, slack: number): Move {
  const { unit, guide } = terms;
  const third = Math.round((end - pose.at) / 3);
  const [first, second] = [guidePoint(terms, pose.at + third), guidePoint(terms, end - third)];
  // Chords through points of a circle turn by half of the arcs that they span, so this works for a whole circle too.
  const towardFirst = bearing(pose, first);
  const middle = bearing(first, second);
  const turned = 1.5 * (signed(middle - towardFirst) + signed(bearing(second, to) - middle));
  const along = guide.lengths[end] - guide.lengths[pose.at];
  const bend = cheapest(turned / chords, (along * chords * RADIANS_PER_DEGREE) / 10 / slack, -Infinity, turnPrice);
  if (chords === 1 || third === 0 || bend === 0 || Math.abs(bend) > SHARPEST_BEND) {
    return aimLine(terms, pose, to, end, false, slack);
  }
  const half = (Math.abs(bend) * RADIANS_PER_DEGREE) / 2;
  // The ends of a nearly whole circle say little of its size and direction.
  const isRing = Math.abs(bend * chords) > 250;
  const [goal, share] = isRing ? [second, (end - third - pose.at) / (end - pose.at)] : [to, 1];
  const distance = hypot(goal.x - pose.x, goal.y - pose.y);
  const spanned = Math.max(0.5, sin(share * chords * half) / sin(half));
  const exact = bearing(pose, goal) - (bend * (share * chords - 1)) / 2;
  const length = cheapLength(distance / spanned / unit, (spanned * unit) / slack);
  const nearest = Math.round(exact) - pose.heading;
  const turnsFirst = turnPrice(nearest - bend) < turnPrice(nearest);
  const heading = cheapHeading(exact, distance, pose.heading + (turnsFirst ? bend : 0), slack);
  return moveOf(heading, length, end, false, chords, bend, turnsFirst);
}

/** A jump in one move, or in two where whole degrees are too coarse for it. `nextHeading` is that of the next line. */
export function aimJump(terms: Terms, pose: Pose, to: Point, end: number, nextHeading: number, slack: number): Move[] {
  const { unit } = terms;
  const costOf = (moves: Move[]): number => {
    let [now, nodes] = [pose, 0];
    for (const move of moves) {
      nodes += nodesOf(move, now.heading, now.isUp);
      now = after(now, move, unit);
    }
    const miss = hypot(to.x - now.x, to.y - now.y) / slack;
    return nodes + turnPrice(nextHeading - now.heading) + miss * miss;
  };
  let best = [aimLine(terms, pose, to, end, true, slack)];
  const landing = after(pose, best[0], unit);
  if (hypot(to.x - landing.x, to.y - landing.y) < 2 * slack) return best;
  let lowest = costOf(best);
  for (const turn of LAST_TURNS) {
    for (const length of LAST_LENGTHS) {
      const heading = wrapped(nextHeading + turn);
      const by = { x: to.x - unit * length * DIRECTION_X[heading], y: to.y - unit * length * DIRECTION_Y[heading] };
      const moves = [aimLine(terms, pose, by, end, true, 0), moveOf(heading, length, end, true)];
      const cost = moves[0].length > 0 ? costOf(moves) : Infinity;
      if (cost < lowest) [best, lowest] = [moves, cost];
    }
  }
  return best;
}
