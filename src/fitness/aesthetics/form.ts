/** Features of a drawing's shape, whatever its colours: symmetry, coverage and detail, measured on a coarse raster. */
import { type CoarseRaster, columnOf, isEmpty, rowOf, SIDE } from '../../render/coarse-raster.js';
import { atan2, cos, pow, sin, square } from '../../support/portable-math.js';
import { petalsOf } from './petals.js';

export interface Form {
  symmetry: number;
  coverage: number;
  detail: number;
  /** The share of the canvas that has ink, and that has ink nearby. */
  ink: number;
  spread: number;
  isHookedCross: boolean;
  /** Numbers that are close for drawings of like shape, however they are turned. */
  signature: number[];
}

/** The sides, in cells, of the squares in which the lines' directions and the presence of ink are measured. */
const PATCH = 4;
const BLOCK = 8;
const BLOCKS = SIDE / BLOCK;
/** Blocks that a square figure reaches and a round one does not. */
const CORNERS = [1, BLOCKS - 2].flatMap((row) => [row * BLOCKS + 1, (row + 1) * BLOCKS - 2]);
/** Every rotational symmetry in whole degrees includes one of these. */
const PRIME_ORDERS = [2, 3, 5];
/** Symmetry is tested on about this many inked cells. */
const PROBES = 150;
/** The values at which a trait is full: beyond them, more is no better. */
const FULL = { spread: 0.62, edges: 0.24, petals: 0.5, coherence: 0.8 };

/** Cosines of twice each slope, so that a line counts the same in both directions. */
const SLOPE_COSINES = Float64Array.from({ length: 256 }, (_, slope) => cos((2 * Math.PI * slope) / 256));
const PATCH_OF = squaresOf(PATCH);
const BLOCK_OF = squaresOf(BLOCK);
const patches = new Float64Array(2 * square(SIDE / PATCH));
const blocks = new Uint8Array(BLOCKS * BLOCKS);

/** For each cell, the square of this side that it lies in. */
function squaresOf(side: number): Uint16Array {
  return new Uint16Array(SIDE * SIDE).map(
    (_, cell) => Math.floor(cell / SIDE / side) * (SIDE / side) + Math.floor((cell % SIDE) / side),
  );
}

export function formOf(raster: CoarseRaster): Form {
  const { cells, inked, inkCount } = raster;
  let edges = 0;
  blocks.fill(0);
  for (let at = 0; at < inkCount; at++) {
    const cell = inked[at];
    blocks[BLOCK_OF[cell]]++;
    // The raster has a bare margin, so these neighbours exist.
    edges += isEmpty(cells[cell - 1]) + isEmpty(cells[cell - SIDE]);
  }
  const spread = blocks.reduce((sum, filled) => sum + Math.min(1, filled / 4), 0) / blocks.length;
  const corners = CORNERS.filter((block) => blocks[block] > 0).length / CORNERS.length;
  const ink = inkCount / cells.length;
  const fineness = Math.min(1, edges / cells.length / FULL.edges);
  const { rings, strengths, isHookedCross } = petalsOf(raster);
  // A square that is filled to its corners has a bold form without having petals.
  const petalStrength = Math.sqrt(strengths.reduce((sum, strength) => sum + square(strength), 0));
  const boldness = Math.min(1, petalStrength / FULL.petals + corners / 3);
  const silhouette = [spread, corners / 3, ink / Math.max(spread, 0.01), raster.squareness, fineness / 2];
  return {
    symmetry: symmetryOf(raster),
    coverage: Math.min(1, spread / FULL.spread),
    detail: Math.sqrt(fineness) * (0.5 + 0.5 * boldness) * Math.min(1, 0.5 + coherenceOf(raster) / FULL.coherence / 2),
    ink,
    spread,
    isHookedCross,
    signature: [...rings.map((density) => density / 2), ...strengths, ...silhouette],
  };
}

/** Orientation coherence: 1 if the lines within each patch are parallel, and near 0 for a tangle. */
function coherenceOf({ slopes, inked, inkCount }: CoarseRaster): number {
  patches.fill(0);
  for (let at = 0; at < inkCount; at++) {
    const cell = inked[at];
    const patch = 2 * PATCH_OF[cell];
    patches[patch] += SLOPE_COSINES[slopes[cell]];
    patches[patch + 1] += SLOPE_COSINES[(slopes[cell] + 64) & 0xff];
  }
  let aligned = 0;
  for (let at = 0; at < patches.length; at += 2) aligned += Math.sqrt(square(patches[at]) + square(patches[at + 1]));
  return aligned / Math.max(1, inkCount);
}

/** The best match of the ink with itself, turned about its centre or mirrored in one of its principal axes. */
function symmetryOf(raster: CoarseRaster): number {
  const { inked, inkCount: count } = raster;
  let stretch = 0;
  let shear = 0;
  for (let at = 0; at < count; at++) {
    const x = columnOf(inked[at]) + 0.5 - raster.centreX;
    const y = rowOf(inked[at]) + 0.5 - raster.centreY;
    stretch += x * x - y * y;
    shear += 2 * x * y;
  }
  const twiceAxis = atan2(shear, stretch);
  const best = Math.max(
    ...PRIME_ORDERS.map((order) => matchUnder(raster, (2 * Math.PI) / order, 1)),
    matchUnder(raster, twiceAxis, -1),
    matchUnder(raster, twiceAxis + Math.PI, -1),
  );
  // Any tangle matches itself in good part by chance, so only a close match counts for much.
  return pow(best, 6);
}

/** The share of ink that lands on or beside ink, after a flip (if `flip` is -1) and a turn. */
function matchUnder(raster: CoarseRaster, angle: number, flip: number): number {
  const { inked, inkCount: count, centreX, centreY } = raster;
  const cosine = cos(angle);
  const sine = sin(angle);
  const stride = Math.ceil(count / PROBES);
  let hits = 0;
  for (let at = 0; at < count; at += stride) {
    const fromX = columnOf(inked[at]) + 0.5 - centreX;
    const fromY = flip * (rowOf(inked[at]) + 0.5 - centreY);
    const x = centreX + fromX * cosine - fromY * sine;
    const y = centreY + fromX * sine + fromY * cosine;
    const isHit =
      raster.hasInk(x - 0.5, y - 0.5) ||
      raster.hasInk(x + 0.5, y - 0.5) ||
      raster.hasInk(x - 0.5, y + 0.5) ||
      raster.hasInk(x + 0.5, y + 0.5);
    if (isHit) hits++;
  }
  return count === 0 ? 0 : hits / Math.ceil(count / stride);
}
