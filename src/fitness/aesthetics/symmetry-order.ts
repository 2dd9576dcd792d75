/**
 * A drawing's order of symmetry, from its rotational moments: the sums of r^p e^(ikθ) over its lines, about their
 * centre. If it is the same after 1/n of a turn, every moment vanishes but those whose k is a multiple of n.
 */
import { DIRECTION_X, DIRECTION_Y } from '../../language/directions.js';
import { FULL_TURN } from '../../language/instructions.js';
import { hypot, square } from '../../support/portable-math.js';
import type { Segments } from '../../turtle/segments.js';

/** `ring` has more petals than the eye counts, and `unclear` is nearly symmetric but not quite. */
export type SymmetryOrder = number | 'mirror' | 'none' | 'ring' | 'unclear';

const HARMONICS = 18;
/** The moments are taken with the radius to the powers 1, 3 and 9, so that the middle and the very rim both count. */
const WEIGHTINGS = 3;
/** With less power than this in all its moments, a drawing looks the same all the way round. */
const LEAST_POWER = 0.002;
/** With less than this in harmonics 1 and 3, a drawing with no symmetry looks like a flawed rosette or lattice. */
const LEAST_LOPSIDED_POWER = 0.04;
/** The shares of the power that may break a symmetry if it is to hold, and that must if it is to be plainly absent. */
const BREAKING = { holds: 0.03, absent: 0.2 };
/** Any long, thin drawing has mostly even moments, so a half turn is told by a finer margin. */
const BREAKING_HALF_TURN = { holds: 0.003, absent: 0.04 };
/** A mirror's axis is sought in whole degrees, which is fine enough only for the low harmonics. */
const MIRROR = { harmonics: 8, holds: 0.995 };

const real = new Float64Array(WEIGHTINGS * (HARMONICS + 1));
const imaginary = new Float64Array(real.length);

export function symmetryOrderOf(lines: Segments): SymmetryOrder {
  takeMoments(lines);
  const power = powerWhere(() => true);
  if (!(power >= LEAST_POWER)) return 'ring';
  let isUnclear = false;
  for (let order = HARMONICS; order >= 2; order--) {
    const { holds, absent } = order === 2 ? BREAKING_HALF_TURN : BREAKING;
    const breaking = powerWhere((harmonic) => harmonic % order !== 0) / power;
    if (breaking < holds) return isUnclear ? 'unclear' : order;
    isUnclear ||= breaking < absent;
  }
  if (isUnclear || powerWhere((harmonic) => harmonic === 1 || harmonic === 3) < LEAST_LOPSIDED_POWER) return 'unclear';
  return bestMirrorMatch() > MIRROR.holds ? 'mirror' : 'none';
}

/** Each line counts at its middle, by its length. */
function takeMoments({ count, points }: Segments): void {
  let [mass, centreX, centreY] = [0, 0, 0];
  for (let at = 0; at < 4 * count; at += 4) {
    const length = hypot(points[at + 2] - points[at], points[at + 3] - points[at + 1]);
    mass += length;
    centreX += (length * (points[at] + points[at + 2])) / 2;
    centreY += (length * (points[at + 1] + points[at + 3])) / 2;
  }
  real.fill(0);
  imaginary.fill(0);
  for (let at = 0; at < 4 * count; at += 4) {
    const x = (points[at] + points[at + 2]) / 2 - centreX / mass;
    const y = (points[at + 1] + points[at + 3]) / 2 - centreY / mass;
    const radius = hypot(x, y);
    if (radius === 0) continue;
    const [cosine, sine, squared] = [x / radius, y / radius, radius * radius];
    const eighth = square(square(squared));
    let termX = radius * hypot(points[at + 2] - points[at], points[at + 3] - points[at + 1]);
    let termY = 0;
    for (let place = 0; place < real.length; place += WEIGHTINGS) {
      real[place] += termX;
      imaginary[place] += termY;
      real[place + 1] += squared * termX;
      imaginary[place + 1] += squared * termY;
      real[place + 2] += eighth * termX;
      imaginary[place + 2] += eighth * termY;
      const turnedX = termX * cosine - termY * sine;
      termY = termX * sine + termY * cosine;
      termX = turnedX;
    }
  }
  // Dividing by harmonic 0 makes them independent of the drawing's size.
  for (let place = real.length - 1; place >= 0; place--) {
    imaginary[place] /= real[place % WEIGHTINGS];
    real[place] /= real[place % WEIGHTINGS];
  }
}

function powerWhere(counts: (harmonic: number) => boolean): number {
  let power = 0;
  for (let place = WEIGHTINGS; place < real.length; place++) {
    if (counts(Math.floor(place / WEIGHTINGS))) power += square(real[place]) + square(imaginary[place]);
  }
  return power;
}

/** 1 if the drawing can be turned so that every moment is real, which is to say that it is its own mirror image. */
function bestMirrorMatch(): number {
  let best = 0;
  for (let axis = 0; axis < FULL_TURN / 2; axis++) {
    let match = 0;
    for (let place = WEIGHTINGS; place < WEIGHTINGS * (MIRROR.harmonics + 1); place++) {
      const angle = (Math.floor(place / WEIGHTINGS) * axis) % FULL_TURN;
      match += square(real[place] * DIRECTION_X[angle] + imaginary[place] * DIRECTION_Y[angle]);
    }
    best = Math.max(best, match);
  }
  return best / powerWhere((harmonic) => harmonic <= MIRROR.harmonics);
}
