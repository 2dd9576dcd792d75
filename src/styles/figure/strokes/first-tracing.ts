/** The first tracing, by greedy fitting: each move is the line or arc that gets furthest for its nodes and stays close. */
import { RADIANS_PER_DEGREE } from '../../../language/numeric/path.js';
import { atan2 } from '../../../support/portable-math.js';
import { aimArc, aimJump, aimLine, guidePoint } from './aim.js';
import { Deviation, type Terms } from './deviation.js';
import { after, afterAll, type Move, nodesOf, type Pose, type Section } from './moves.js';

/** No point is missed by more than this share of the tolerance, if any move can do that. */
const CLOSENESS = 0.65;
/** A move may cost this many nodes in deviation for each tolerance of its length. This keeps curves smooth. */
const CHARGE_PER_TOLERANCE = { own: 1, length: 0.05 };
const ARC_CHORDS = [3, 5, 10, 20];
/** The search for a longer move grows by this factor, and ends after so many failures in a row. */
const GROWTH = 1.2;
const MOST_FAILURES = 3;
/** A section ends at the first lift of the pen after this many moves, and at twice as many in any case. */
const SECTION_MOVES = 240;

export function traceGuide(terms: Terms): Section[] {
  const { guide, unit, tolerance } = terms;
  const deviation = new Deviation(terms);
  const sections: Section[] = [];
  let moves: Move[] = [];
  const startSection = (at: number): Pose => {
    sections.push({ ...guidePoint(terms, at), at, moves: (moves = []) });
    return { ...guidePoint(terms, at), heading: 0, isUp: true, at };
  };
  for (let pose = startSection(0); ;) {
    const move = longestMove(deviation, pose);
    moves.push(move);
    pose = after(pose, move, unit);
    const next = pose.at + 1;
    if (next === guide.xs.length) return sections;
    if (pose.at < guide.runEnds[pose.at]) {
      if (moves.length >= 2 * SECTION_MOVES) pose = startSection(pose.at);
    } else if (moves.length >= SECTION_MOVES) {
      pose = startSection(next);
    } else {
      const [to, ahead] = [guidePoint(terms, next), guidePoint(terms, Math.min(guide.runEnds[next], next + 4))];
      const heading = Math.round(atan2(ahead.y - to.y, ahead.x - to.x) / RADIANS_PER_DEGREE);
      const jump = aimJump(terms, pose, to, next, heading, (CLOSENESS * tolerance) / 2);
      moves.push(...jump);
      pose = afterAll(pose, jump, unit);
    }
  }
}

function longestMove(deviation: Deviation, pose: Pose): Move {
  const { terms } = deviation;
  const { guide, tolerance, unit } = terms;
  const last = guide.runEnds[pose.at];
  const nearest = Math.min(last, pose.at + Math.ceil(unit / guide.spacing));
  let best = aimLine(terms, pose, guidePoint(terms, nearest), nearest, false, 0);
  deviation.begin(pose);
  const ownCharge = deviation.follow(best, false);
  // A miss that the turtle starts with is not the move's fault.
  const allowed = Math.max(CLOSENESS * CLOSENESS, deviation.worst);
  let bestYield = 0;
  for (const chords of [1, ...ARC_CHORDS]) {
    const fit = (end: number): Move | undefined => {
      const move = aimArc(terms, pose, guidePoint(terms, end), end, chords, 0);
      deviation.begin(pose);
      const length = (guide.lengths[end] - guide.lengths[pose.at]) / tolerance;
      const most = ownCharge + CHARGE_PER_TOLERANCE.own + CHARGE_PER_TOLERANCE.length * length;
      return deviation.follow(move, false) <= most && deviation.worst <= allowed ? move : undefined;
    };
    const move = furthest(Math.min(last, best.end + 1), last, pose.at, fit);
    const moveYield = move ? (move.end - pose.at) / (nodesOf(move, pose.heading, pose.isUp) + 1) : 0;
    if (move && moveYield > bestYield) [best, bestYield] = [move, moveYield];
  }
  return best;
}

/** The move with the furthest end that fits, by growing steps and then bisection. */
function furthest(first: number, last: number, from: number, fit: (end: number) => Move | undefined): Move | undefined {
  let best: Move | undefined;
  let beyond = last + 1;
  for (let end = first, failures = 0; failures < MOST_FAILURES;) {
    const move = fit(end);
    if (move) [best, failures, beyond] = [move, 0, last + 1];
    else if (failures++ === 0) beyond = end;
    if (end === last) break;
    end = Math.min(last, from + Math.ceil((end - from) * GROWTH));
  }
  while (best && beyond - best.end > 1) {
    const end = (best.end + beyond) >> 1;
    const move = fit(end);
    if (move) best = move;
    else beyond = end;
  }
  return best;
}
