/**
 * Follows legs in whole degrees and whole units. A leg is simply rounded, since like legs then stay alike and fold
 * into loops, until that would leave the turtle too far from where it should be. Then it aims at the true place.
 */
import { DIRECTION_X, DIRECTION_Y } from '../../../language/directions.js';
import { FULL_TURN, modulo } from '../../../language/instructions.js';
import { JUMP } from '../pen.js';
import { type Leg, legOf } from './legs.js';

/** A move that our turtle can make. */
export interface Move {
  heading: number;
  distance: number;
  /** 0xRRGGBB or `JUMP`. */
  colour: number;
}

export interface Course {
  moves: Move[];
  /** The farthest that a point of a line is from its true place, in the original's units. */
  deviation: number;
}

/** Makes halves round the same way every time, whatever the noise in their last digits. */
const TIE_BREAK = 1e-6;
/** Aiming misses by up to half a degree, which is this share of the distance. */
const WORST_MISS = Math.sin(Math.PI / FULL_TURN);
/** In units. Whole moves cannot be relied on to come closer. */
const FINEST_TOLERANCE = 0.75;

/** `tolerance` is in the original's units. */
export function steer(legs: readonly Leg[], scale: number, tolerance: number): Course {
  const helm = new Helm(scale, Math.max(FINEST_TOLERANCE, tolerance * scale));
  for (const leg of legs) helm.follow(leg);
  return { moves: helm.moves, deviation: helm.worst / scale };
}

function rounded({ heading, length, colour }: Leg, scale: number = 1): Move {
  const distance = Math.round(length * scale + TIE_BREAK);
  return { heading: modulo(Math.round(heading + TIE_BREAK), FULL_TURN), distance, colour };
}

class Helm {
  readonly moves: Move[] = [];
  worst = 0;
  // From the turtle to where it should be.
  private gapX = 0;
  private gapY = 0;

  constructor(
    private readonly scale: number,
    private readonly tolerance: number,
  ) {}

  follow(leg: Leg): void {
    const [dx, dy] = [leg.dx * this.scale, leg.dy * this.scale];
    const plain = rounded(leg, this.scale);
    if (leg.colour !== JUMP) {
      this.worst = Math.max(this.worst, Math.hypot(this.gapX, this.gapY));
      // A line too short for one unit may still be a dot that nothing else covers.
      if (plain.distance === 0 && this.moves.at(-1)?.colour !== leg.colour) plain.distance = 1;
    }
    // A jump is the unseen place to put things right, so it leaves room for the lines that follow.
    const allowed = leg.colour === JUMP ? Math.max(FINEST_TOLERANCE, this.tolerance / 2) : this.tolerance;
    const isDot = leg.colour !== JUMP && leg.length * this.scale < 1 && plain.distance === 1;
    if (this.missOf(plain, dx, dy) <= allowed || (isDot && this.moves.at(-1)?.colour !== leg.colour)) {
      this.make(plain, dx, dy);
    } else if (leg.colour === JUMP) {
      this.jump(dx, dy, allowed);
    } else {
      this.aim(dx, dy, leg.colour);
    }
  }

  /** A long line between two whole headings is drawn in pieces that lie to either side of it. */
  private aim(dx: number, dy: number, colour: number): void {
    const move = this.toward(dx, dy, colour);
    if (this.missOf(move, dx, dy) <= this.tolerance || move.distance * WORST_MISS < FINEST_TOLERANCE / 2) {
      this.make(move, dx, dy);
    } else {
      this.aim(dx / 2, dy / 2, colour);
      this.aim(dx / 2, dy / 2, colour);
    }
  }

  /** Two moves at a right angle reach any place, to within the rounding of their lengths. */
  private jump(dx: number, dy: number, allowed: number): void {
    const direct = this.toward(dx, dy, JUMP);
    const isEnough = this.missOf(direct, dx, dy) <= allowed / 2;
    this.make(direct, dx, dy);
    if (isEnough) return;
    const side = (direct.heading + FULL_TURN / 4) % FULL_TURN;
    const offset = Math.round(this.gapX * DIRECTION_X[side] + this.gapY * DIRECTION_Y[side]);
    const heading = offset > 0 ? side : (side + FULL_TURN / 2) % FULL_TURN;
    this.make({ heading, distance: Math.abs(offset), colour: JUMP }, 0, 0);
  }

  private toward(dx: number, dy: number, colour: number): Move {
    return rounded(legOf(this.gapX + dx, this.gapY + dy, colour));
  }

  private missOf({ heading, distance }: Move, dx: number, dy: number): number {
    return Math.hypot(
      this.gapX + dx - distance * DIRECTION_X[heading],
      this.gapY + dy - distance * DIRECTION_Y[heading],
    );
  }

  /** Makes a move while the original goes by `dx` and `dy`. */
  private make(move: Move, dx: number, dy: number): void {
    this.gapX += dx - move.distance * DIRECTION_X[move.heading];
    this.gapY += dy - move.distance * DIRECTION_Y[move.heading];
    if (move.distance > 0) this.moves.push(move);
    if (move.colour !== JUMP) this.worst = Math.max(this.worst, Math.hypot(this.gapX, this.gapY));
  }
}
