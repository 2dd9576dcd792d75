/** How far moves stray from their guide, priced in nodes, so that adding their own nodes gives one cost to lower. */
import { DIRECTION_X, DIRECTION_Y } from '../../../language/directions.js';
import type { Guide } from './guide.js';
import { type Move, type Pose, signed, wrapped } from './moves.js';

/** What a tracing follows, and how closely. Lengths are in the drawing's pixels. */
export interface Terms {
  guide: Guide;
  /** The length of `FWD_1`. */
  unit: number;
  /** The miss at which the charge turns steep. */
  tolerance: number;
}

/** Missing by the tolerance along this many tolerances of line costs two nodes. More gives shorter, looser tracings. */
const LINE_PER_NODE = 2.5;
/** The end of a move counts like this many tolerances of line, and the end of a run like more, since the eye finds it. */
const WEIGHT = { joint: 1, tip: 2 };
/** On a smooth line, a corner of this many degrees costs a node, if its chords are so many tolerances long, and at `most` so many times that. */
const FACET = { degrees: 24, chord: 8, most: 4 };
/** A move may be this much longer than its stretch of the guide for nothing. Beyond, it has been somewhere else. */
const SPARE_LENGTH = 1.1;

/** Follows one move at a time, and keeps where the turtle is, without allocating. */
export class Deviation {
  x = 0;
  y = 0;
  at = 0;
  /** The largest miss of the last move, squared, in tolerances. */
  worst = 0;
  /** The heading of the last chord, or -1 if the pen has just come down. */
  private lastChord = -1;
  private lastLength = 0;
  private readonly inverseSquare: number;
  private readonly pointWeight: number;

  constructor(readonly terms: Terms) {
    this.inverseSquare = 1 / (terms.tolerance * terms.tolerance);
    this.pointWeight = terms.guide.spacing / terms.tolerance;
  }

  begin({ x, y, at, heading, isUp }: Pose): void {
    this.x = x;
    this.y = y;
    this.at = at;
    this.lastChord = isUp ? -1 : heading;
    this.lastLength = Infinity;
  }

  /** The charge for a move. With `mayslide`, it ends at the guide's nearest point rather than at its own `end`. */
  follow(move: Move, maySlide: boolean): number {
    const { guide, unit, tolerance } = this.terms;
    const { x, y, at } = this;
    const length = unit * move.length;
    for (let chord = 0; chord < move.chords; chord++) {
      const heading = wrapped(move.heading + chord * move.bend);
      this.x += length * DIRECTION_X[heading];
      this.y += length * DIRECTION_Y[heading];
    }
    this.worst = 0;
    if (move.isJump) {
      this.at = move.end;
      this.lastChord = -1;
      return 0;
    }
    const isLast = move.end === guide.runEnds[move.end];
    const end = (this.at = maySlide && !isLast ? this.nearestTo(Math.max(at, move.end), at) : move.end);
    const surplus = length * move.chords - SPARE_LENGTH * (guide.lengths[end] - guide.lengths[at]) - guide.spacing;
    let charge = this.pointWeight * this.alongside(move, x, y, at, end);
    charge += (isLast ? WEIGHT.tip : WEIGHT.joint) * this.chargeFor(this.squareToGuide(this.x, this.y, end));
    if (this.lastChord < 0) charge += WEIGHT.tip * this.chargeFor(square(x - guide.xs[at], y - guide.ys[at]));
    if (surplus > 0) charge += this.chargeFor((surplus * surplus) / 4);

    const kink = this.lastChord < 0 ? 0 : Math.abs(signed(move.heading - this.lastChord)) - guide.corners[at];
    const visible = 1 / (FACET.chord * tolerance);
    let facets = (move.chords - 1) * move.bend * move.bend * Math.min(FACET.most, length * visible);
    if (kink > 0) facets += kink * kink * Math.min(FACET.most, Math.min(length, this.lastLength) * visible);
    this.lastChord = wrapped(move.heading + (move.chords - 1) * move.bend);
    this.lastLength = length;
    return charge / LINE_PER_NODE + facets / (FACET.degrees * FACET.degrees);
  }

  private chargeFor(squared: number): number {
    const share = squared * this.inverseSquare;
    if (share > this.worst) this.worst = share;
    return share + share * share;
  }

  /** The charge for the guide's points after `from` up to `to`, each by its distance from the chord beside it. */
  private alongside(
    { heading, length: units, chords, bend }: Move,
    x: number,
    y: number,
    from: number,
    to: number,
  ): number {
    const { xs, ys } = this.terms.guide;
    const length = units * this.terms.unit;
    let dx = DIRECTION_X[heading];
    let dy = DIRECTION_Y[heading];
    let charge = 0;
    for (let point = from + 1, chord = 1; point <= to; point++) {
      let along = (xs[point] - x) * dx + (ys[point] - y) * dy;
      for (; along > length && chord < chords; chord++) {
        x += length * dx;
        y += length * dy;
        dx = DIRECTION_X[wrapped(heading + chord * bend)];
        dy = DIRECTION_Y[wrapped(heading + chord * bend)];
        along = (xs[point] - x) * dx + (ys[point] - y) * dy;
      }
      // The last point may lie a little beyond the end, where the next move covers it.
      const reach = point === to && to < this.terms.guide.runEnds[to] ? length + this.terms.guide.spacing / 2 : length;
      const beyond = along < 0 ? along : along > reach ? along - reach : 0;
      charge += this.chargeFor(square(beyond, (xs[point] - x) * dy - (ys[point] - y) * dx));
    }
    return charge;
  }

  /** Walks along the guide from `point` for as long as that brings it nearer to the turtle. */
  private nearestTo(point: number, least: number): number {
    const { xs, ys, runEnds } = this.terms.guide;
    const { x, y } = this;
    const most = runEnds[point] - 1;
    let nearest = square(xs[point] - x, ys[point] - y);
    for (let way = 1; way >= -1; way -= 2) {
      for (let next = point + way; next >= least && next <= most; next += way) {
        const squared = square(xs[next] - x, ys[next] - y);
        if (squared >= nearest) break;
        nearest = squared;
        point = next;
      }
    }
    return point;
  }

  /** The distance, squared, to the guide's line on either side of one of its points. */
  private squareToGuide(x: number, y: number, point: number): number {
    const { xs, ys, runStarts, runEnds } = this.terms.guide;
    const offsetX = x - xs[point];
    const offsetY = y - ys[point];
    let least = square(offsetX, offsetY);
    for (let other = point - 1; other <= point + 1; other += 2) {
      if (other < runStarts[point] || other > runEnds[point]) continue;
      const dx = xs[other] - xs[point];
      const dy = ys[other] - ys[point];
      const share = Math.max(0, Math.min(1, (offsetX * dx + offsetY * dy) / (square(dx, dy) || 1)));
      least = Math.min(least, square(offsetX - share * dx, offsetY - share * dy));
    }
    return least;
  }
}

function square(dx: number, dy: number): number {
  return dx * dx + dy * dy;
}
