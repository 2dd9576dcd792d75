/**
 * The operators that evolve a window of a tracing: a few moves between a fixed start and the place where the rest goes
 * on. Most aim the following move again, so that the rest stays where it was.
 */
import type { Operator } from '../../../gp/operators/operator.js';
import type { Point } from '../../../image/polyline.js';
import { LONGEST_MOVE } from '../../../language/numeric/cost.js';
import type { Random } from '../../../support/random.js';
import { aimArc, aimLine, guidePoint } from './aim.js';
import type { Terms } from './deviation.js';
import { after, afterAll, changed, type Move, moveOf, type Pose, signed } from './moves.js';

export type Moves = readonly Move[];

/** What surrounds the moves that are being evolved. */
export interface Window {
  terms: Terms;
  start: Pose;
  /** Where the rest of the tracing goes on from. */
  exit: Point;
}

/** Chord counts that one or two loops spell. A count of 1 is a straight line. */
const CHORDS = [1, 1, 1, 1, 1, 2, 2, 3, 3, 3, 5, 5, 5, 10, 10, 4, 6, 9, 15, 20, 30];
const CHEAP_TURNS = [0, 1, 2, 3, 5, 10, 15, 45, 90];
/** In tolerances: the most miss that is taken for a node when aiming, and how far from the guide a move is aimed. */
const MOST_SLACK = 0.9;
const SCATTER = 0.3;
/** How often the move after a changed one is aimed again, rather than shifted. */
const AIM_NEXT = 0.75;

/** `window` may be changed between calls: the operators read it each time. */
export function strokeOperators(window: Window): { mutations: Operator<Moves>[]; crossovers: Operator<Moves>[] } {
  const { terms } = window;
  const { guide, unit, tolerance } = terms;
  const poseBefore = (moves: Moves, index: number): Pose => afterAll(window.start, moves, unit, index);
  const slack = (random: Random): number => MOST_SLACK * tolerance * random.next();

  const aimAt = (pose: Pose, to: Point, like: Move, random: Random, chords: number = like.chords): Move =>
    chords > 1 && !like.isJump
      ? aimArc(terms, pose, to, like.end, chords, slack(random))
      : aimLine(terms, pose, to, like.end, like.isJump, slack(random));

  const nearGuide = (at: number, random: Random): Point => {
    const { x, y } = guidePoint(terms, at);
    return { x: x + SCATTER * tolerance * random.bell(), y: y + SCATTER * tolerance * random.bell() };
  };

  /** The moves with `count` of them from `index` replaced. */
  const spliced = (moves: Moves, index: number, count: number, added: Move[], random: Random): Moves => {
    const child = moves.toSpliced(index, count, ...added);
    const next = index + added.length;
    if (next < child.length && random.chance(AIM_NEXT)) {
      const to = next === child.length - 1 ? window.exit : poseBefore(moves, index + count + 1);
      child[next] = aimAt(poseBefore(child, next), to, child[next], random);
    }
    return child;
  };

  /** Draws the stretch of `count` moves anew, in `pieces` moves that meet at random points of the guide. */
  const refit =
    (count: number, pieces: number) =>
    (moves: Moves, random: Random): Moves => {
      const index = random.below(Math.max(1, moves.length - count + 1));
      const old = moves.slice(index, index + count);
      const last = old[old.length - 1];
      if (old.length < count || old.some(({ isJump }) => isJump !== last.isJump)) return moves;
      let pose = poseBefore(moves, index);
      if (pieces > 1 && (last.isJump || last.end - pose.at < pieces)) return moves;
      const added: Move[] = [];
      for (let left = pieces; left > 0; left--) {
        const end = left === 1 ? last.end : random.between(pose.at + 1, last.end - left + 1);
        const isExit = left === 1 && index + count === moves.length && random.chance(0.5);
        const to = isExit ? window.exit : nearGuide(end, random);
        added.push(aimAt(pose, to, changed(last, { end }), random, random.pick(CHORDS)));
        pose = after(pose, added[added.length - 1], unit);
      }
      return spliced(moves, index, count, added, random);
    };

  /** A mutation that changes one move. It gives `undefined` if it does not apply to that one. */
  const ofOne =
    (change: (move: Move, pose: Pose, random: Random, next?: Move) => Move | undefined) =>
    (moves: Moves, random: Random): Moves => {
      const index = random.below(moves.length);
      const move = change(moves[index], poseBefore(moves, index), random, moves.at(index + 1));
      return move ? spliced(moves, index, 1, [move], random) : moves;
    };
  const sign = (random: Random): number => (random.chance(0.5) ? 1 : -1);

  const slideJoint = ofOne((move, pose, random, next) => {
    if (!next || move.isJump || next.isJump) return undefined;
    const reach = Math.max(1.5, 0.25 * Math.min(move.end - pose.at, next.end - move.end));
    const end = move.end + Math.round(reach * random.bell());
    if (end <= pose.at || end >= Math.min(next.end, guide.runEnds[move.end])) return undefined;
    return aimAt(pose, nearGuide(end, random), changed(move, { end }), random);
  });
  const nudgeTurn = ofOne((move, _, random) =>
    changed(move, { heading: move.heading + sign(random) * random.between(1, 3) }),
  );
  const nudgeLength = ofOne((move, _, random) => {
    const length = move.length + sign(random) * random.between(1, 2);
    return length >= 1 && length <= LONGEST_MOVE ? changed(move, { length }) : undefined;
  });
  const cheapenTurn = ofOne((move, pose, random, next) => {
    const beside = next && random.chance(0.5) ? next.heading - move.bend * move.chords : pose.heading;
    const off = (heading: number): number => Math.abs(signed(heading - move.heading));
    const headings = CHEAP_TURNS.flatMap((degrees) => [beside + degrees, beside - degrees]);
    const heading = headings.reduce((a, b) => (off(b) < off(a) ? b : a));
    return off(heading) > 0 ? changed(move, { heading }) : undefined;
  });
  const respellArc = ofOne((move, _, random) => {
    if (move.chords === 1) return undefined;
    if (random.chance(0.5)) return changed(move, { turnsFirst: !move.turnsFirst });
    const by = sign(random);
    const heading = move.heading - Math.round((by * (move.chords - 1)) / 2);
    return moveOf(heading, move.length, move.end, false, move.chords, move.bend + by, move.turnsFirst);
  });

  /** One-point crossover, cut where both parents are at about the same point of the guide. */
  const cross = (moves: Moves, random: Random, mate: Moves): Moves => {
    const kept = random.between(1, moves.length);
    const pose = poseBefore(moves, kept);
    const from = mate.findIndex(({ end, isJump }) => (pose.isUp ? !isJump && end >= pose.at : end > pose.at));
    const fits = from >= 0 && kept < moves.length && mate[from].isJump === moves[kept].isJump;
    if (!fits || mate === moves) return moves;
    const joint = aimAt(pose, poseBefore(mate, from + 1), mate[from], random);
    return [...moves.slice(0, kept), joint, ...mate.slice(from + 1)];
  };

  return {
    mutations: [
      { name: 'refit move', weight: 3, apply: refit(1, 1) },
      { name: 'merge two moves', weight: 2, apply: refit(2, 1) },
      { name: 'merge three moves', weight: 0.5, apply: refit(3, 1) },
      { name: 'three moves to two', weight: 1.5, apply: refit(3, 2) },
      { name: 'refit two moves', weight: 1, apply: refit(2, 2) },
      { name: 'split move', weight: 0.4, apply: refit(1, 2) },
      { name: 'slide joint', weight: 3, apply: slideJoint },
      { name: 'nudge heading', weight: 1, apply: nudgeTurn },
      { name: 'nudge length', weight: 1, apply: nudgeLength },
      { name: 'cheapen turn', weight: 1, apply: cheapenTurn },
      { name: 'respell arc', weight: 0.7, apply: respellArc },
    ],
    crossovers: [{ name: 'cross strokes', weight: 1, apply: cross }],
  };
}
