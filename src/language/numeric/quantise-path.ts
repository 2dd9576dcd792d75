/**
 * A path quantiser: follows a path in whole degrees and whole units, and carries the error of position along. A piece
 * is simply rounded, since equal pieces then stay equal and fold into loops. Only when the error would pass the
 * tolerance does the turtle aim at the true place instead.
 */
import { hypot, sin } from '../../support/portable-math.js';
import { DIRECTION_X, DIRECTION_Y } from '../directions.js';
import { FULL_TURN, modulo } from '../instructions.js';
import { type Displacement, displacementOf, JUMP, type Move } from './path.js';

export interface QuantisedPath {
  moves: Move[];
  /** The farthest that a point of a line is from its true place, in the original's units. */
  deviation: number;
}

/** Makes halves round the same way every time, whatever the noise in their last digits. */
const TIE_BREAK = 1e-6;
/** Aiming misses by up to half a degree, which is this share of the distance. */
const WORST_AIMING_ERROR = sin(Math.PI / FULL_TURN);
/** In units. Whole moves cannot be relied on to come closer. */
const FINEST_TOLERANCE = 0.75;

/** `scale` is our units for each of the path's. `tolerance` is in the path's units. */
export function quantisePath(path: readonly Displacement[], scale: number, tolerance: number): QuantisedPath {
  const quantiser = new PathQuantiser(scale, Math.max(FINEST_TOLERANCE, tolerance * scale));
  for (const wanted of path) quantiser.follow(wanted);
  return { moves: quantiser.moves, deviation: quantiser.worstError / scale };
}

function rounded({ heading, length, colour }: Displacement, scale: number = 1): Move {
  const distance = Math.round(length * scale + TIE_BREAK);
  return { heading: modulo(Math.round(heading + TIE_BREAK), FULL_TURN), distance, colour };
}

class PathQuantiser {
  readonly moves: Move[] = [];
  worstError = 0;
  // From the turtle to where it should be.
  private errorX = 0;
  private errorY = 0;

  constructor(
    private readonly scale: number,
    private readonly tolerance: number,
  ) {}

  follow(wanted: Displacement): void {
    const [dx, dy] = [wanted.dx * this.scale, wanted.dy * this.scale];
    const plain = rounded(wanted, this.scale);
    if (wanted.colour !== JUMP) {
      this.worstError = Math.max(this.worstError, hypot(this.errorX, this.errorY));
      // A line too short for one unit may still be a dot that nothing else covers.
      if (plain.distance === 0 && this.moves.at(-1)?.colour !== wanted.colour) plain.distance = 1;
    }
    // A correction cannot be seen in a jump, so a jump is held to half the tolerance.
    const allowed = wanted.colour === JUMP ? Math.max(FINEST_TOLERANCE, this.tolerance / 2) : this.tolerance;
    const isDot = wanted.colour !== JUMP && wanted.length * this.scale < 1 && plain.distance === 1;
    if (this.errorAfter(plain, dx, dy) <= allowed || (isDot && this.moves.at(-1)?.colour !== wanted.colour)) {
      this.make(plain, dx, dy);
    } else if (wanted.colour === JUMP) {
      this.jumpCorrected(dx, dy, allowed);
    } else {
      this.drawCorrected(dx, dy, wanted.colour);
    }
  }

  /** A long line between two whole headings is drawn in pieces that lie to either side of it. */
  private drawCorrected(dx: number, dy: number, colour: number): void {
    const move = this.toward(dx, dy, colour);
    if (this.errorAfter(move, dx, dy) <= this.tolerance || move.distance * WORST_AIMING_ERROR < FINEST_TOLERANCE / 2) {
      this.make(move, dx, dy);
    } else {
      this.drawCorrected(dx / 2, dy / 2, colour);
      this.drawCorrected(dx / 2, dy / 2, colour);
    }
  }

  /** Two moves at a right angle reach any place, to within the rounding of their lengths. */
  private jumpCorrected(dx: number, dy: number, allowed: number): void {
    const direct = this.toward(dx, dy, JUMP);
    const isEnough = this.errorAfter(direct, dx, dy) <= allowed / 2;
    this.make(direct, dx, dy);
    if (isEnough) return;
    const side = (direct.heading + FULL_TURN / 4) % FULL_TURN;
    const offset = Math.round(this.errorX * DIRECTION_X[side] + this.errorY * DIRECTION_Y[side]);
    const heading = offset > 0 ? side : (side + FULL_TURN / 2) % FULL_TURN;
    this.make({ heading, distance: Math.abs(offset), colour: JUMP }, 0, 0);
  }

  private toward(dx: number, dy: number, colour: number): Move {
    return rounded(displacementOf(this.errorX + dx, this.errorY + dy, colour));
  }

  private errorAfter({ heading, distance }: Move, dx: number, dy: number): number {
    return hypot(
      this.errorX + dx - distance * DIRECTION_X[heading],
      this.errorY + dy - distance * DIRECTION_Y[heading],
    );
  }

  /** Makes a move while the original goes by `dx` and `dy`. */
  private make(move: Move, dx: number, dy: number): void {
    this.errorX += dx - move.distance * DIRECTION_X[move.heading];
    this.errorY += dy - move.distance * DIRECTION_Y[move.heading];
    if (move.distance > 0) this.moves.push(move);
    if (move.colour !== JUMP) this.worstError = Math.max(this.worstError, hypot(this.errorX, this.errorY));
  }
}
