/** A polar Fourier descriptor: how a drawing's ink lies in rings about its centre, and how many petals it has. */
import { type CoarseRaster, columnOf, rowOf, SIDE } from '../../render/coarse-raster.js';
import { atan2, cos, hypot, square } from '../../support/portable-math.js';

export interface Petals {
  /** The ink's density in each ring, from the centre outwards. */
  rings: number[];
  /** For each of `COUNTS`, how strongly the density rises and falls that many times around. A plain ring has none. */
  strengths: number[];
  /** Four arms that bend one way, which is too like a swastika to hang on a wall. */
  isHookedCross: boolean;
}

const RINGS = 8;
const SECTORS = 72;
/** The numbers of petals that the eye tells apart at a glance. */
const COUNTS = [2, 3, 4, 5, 6, 8, 9, 10, 12, 15, 18];
/** Four arms are hooked if they are at least this strong, and less straight than this. */
const HOOKED = { strength: 0.08, straightness: 0.96 };

const OUTSIDE = RINGS * SECTORS;
const SPAN = 2 * SIDE;
const COSINES = Float64Array.from({ length: SECTORS }, (_, sector) => cos((2 * Math.PI * sector) / SECTORS));
/** The ring and sector at each offset from the centre, and how many cells each of them has. */
const BIN_AT = new Uint16Array(SPAN * SPAN).fill(OUTSIDE);
const AREAS = new Float64Array(OUTSIDE);
for (let y = -SIDE / 2; y < SIDE / 2; y++) {
  for (let x = -SIDE / 2; x < SIDE / 2; x++) {
    const ring = Math.floor((Math.sqrt(square(x + 0.5) + square(y + 0.5)) * RINGS) / (SIDE / 2));
    if (ring >= RINGS) continue;
    const bin = ring * SECTORS + (Math.round((atan2(y + 0.5, x + 0.5) / (2 * Math.PI) + 1) * SECTORS) % SECTORS);
    BIN_AT[(y + SIDE) * SPAN + x + SIDE] = bin;
    AREAS[bin]++;
  }
}
const inkIn = new Float64Array(OUTSIDE + 1);

export function petalsOf({ inked, inkCount, centreX, centreY }: CoarseRaster): Petals {
  const origin = (SIDE - Math.round(centreY)) * SPAN + SIDE - Math.round(centreX);
  inkIn.fill(0);
  for (let at = 0; at < inkCount; at++) inkIn[BIN_AT[origin + rowOf(inked[at]) * SPAN + columnOf(inked[at])]]++;
  const rings = Array.from({ length: RINGS }, (_, ring) => {
    let ink = 0;
    let area = 0;
    for (let bin = ring * SECTORS; bin < (ring + 1) * SECTORS; bin++) {
      ink += inkIn[bin];
      area += AREAS[bin];
    }
    return ink / area;
  });
  const harmonics = COUNTS.map(harmonicOf);
  const strengths = harmonics.map(({ strength }) => strength);
  const { strength, straightness } = harmonics[COUNTS.indexOf(4)];
  const isCross =
    strength > HOOKED.strength && [2, 3, 5].every((other) => strengths[COUNTS.indexOf(other)] < strength / 2);
  return { rings, strengths, isHookedCross: isCross && straightness < HOOKED.straightness };
}

/** One Fourier term around each ring. Its straightness is 1 if the terms of all the rings line up. */
function harmonicOf(petals: number): { strength: number; straightness: number } {
  let power = 0;
  let squaresReal = 0;
  let squaresImaginary = 0;
  // The innermost ring has fewer cells than sectors.
  for (let ring = 1; ring < RINGS; ring++) {
    let real = 0;
    let imaginary = 0;
    for (let sector = 0, bin = ring * SECTORS; sector < SECTORS; sector++, bin++) {
      const density = inkIn[bin] / AREAS[bin];
      real += density * COSINES[(petals * sector) % SECTORS];
      imaginary += density * COSINES[(petals * sector + SECTORS / 4) % SECTORS];
    }
    power += real * real + imaginary * imaginary;
    squaresReal += real * real - imaginary * imaginary;
    squaresImaginary += 2 * real * imaginary;
  }
  const strength = (3 * Math.sqrt(power / (RINGS - 1))) / SECTORS;
  return { strength, straightness: hypot(squaresReal, squaresImaginary) / power };
}
