/** Measures the shape of a sketch, whatever its colours. */
import { NO_INK, SIDE, type Sketch } from './sketch.js';

export interface Form {
  symmetry: number;
  coverage: number;
  detail: number;
  /** The share of the canvas that has ink, and that has ink nearby. */
  ink: number;
  spread: number;
  /** Numbers that are close for drawings of like shape, however they are turned. */
  signature: number[];
}

const BLOCK = 8;
const BLOCKS = SIDE / BLOCK;
const RINGS = 8;
const SECTORS = 72;
/** Every rotational symmetry in whole degrees includes one of these. */
const PRIME_FOLDS = [2, 3, 5];
/** The numbers of petals that the eye tells apart at a glance. */
const PETALS = [2, 3, 4, 5, 6, 8, 9, 10, 12, 15, 18];
/** Symmetry is tested on about this many inked cells. */
const PROBES = 150;
/** The values at which a trait is full: beyond them, more is no better. */
const FULL = { spread: 0.62, edges: 0.24, lobes: 0.45 };
/** Two neighbouring cells whose levels differ by this much in all have an edge between them. */
const COLOUR_EDGE = 90;

const COSINES = Float64Array.from({ length: SECTORS }, (_, sector) => Math.cos((2 * Math.PI * sector) / SECTORS));
const inked = new Uint16Array(SIDE * SIDE);
const blocks = new Uint8Array(BLOCKS * BLOCKS);
const polar = new Float64Array(RINGS * SECTORS);

export function formOf(sketch: Sketch): Form {
  const { cells } = sketch;
  let count = 0;
  let edges = 0;
  blocks.fill(0);
  for (let cell = 0; cell < cells.length; cell++) {
    if (cells[cell] === NO_INK) continue;
    inked[count++] = cell;
    blocks[((cell / SIDE / BLOCK) | 0) * BLOCKS + (((cell % SIDE) / BLOCK) | 0)]++;
    edges +=
      edgeBetween(cells[cell], cells[cell + 1] ?? NO_INK) + edgeBetween(cells[cell], cells[cell + SIDE] ?? NO_INK);
  }
  const spread = blocks.reduce((sum, filled) => sum + Math.min(1, filled / 4), 0) / blocks.length;
  const ink = count / cells.length;
  const fineness = Math.min(1, edges / cells.length / FULL.edges);
  samplePolar(sketch);
  const petals = PETALS.map(strengthOfPetals);
  const lobes = Math.min(1, Math.hypot(...petals) / FULL.lobes);
  return {
    symmetry: symmetryOf(sketch, count),
    coverage: Math.min(1, spread / FULL.spread),
    detail: Math.sqrt(fineness) * (0.25 + 0.75 * lobes),
    ink,
    spread,
    signature: [
      ...ringDensities(),
      ...petals.map((strength) => 1.2 * strength),
      spread,
      sketch.squareness,
      fineness / 2,
    ],
  };
}

function edgeBetween(colour: number, next: number): number {
  if (next === NO_INK) return 1;
  const difference =
    Math.abs((colour >> 16) - (next >> 16)) +
    Math.abs(((colour >> 8) & 0xff) - ((next >> 8) & 0xff)) +
    Math.abs((colour & 0xff) - (next & 0xff));
  // It counts for little, or noise would pass for detail.
  return difference > COLOUR_EDGE ? 0.15 : 0;
}

/** The ink's density by ring and sector around the centre. */
function samplePolar(sketch: Sketch): void {
  const perRing = SIDE / 2 / RINGS;
  polar.fill(0);
  for (let sector = 0; sector < SECTORS; sector++) {
    const across = COSINES[sector];
    const down = COSINES[(sector + (3 * SECTORS) / 4) % SECTORS];
    for (let radius = 0; radius < SIDE / 2; radius++) {
      if (sketch.hasInk(sketch.centreX + (radius + 0.5) * across, sketch.centreY + (radius + 0.5) * down)) {
        polar[((radius / perRing) | 0) * SECTORS + sector] += 1 / perRing;
      }
    }
  }
}

function ringDensities(): number[] {
  return Array.from({ length: RINGS }, (_, ring) => {
    let sum = 0;
    for (let sector = 0; sector < SECTORS; sector++) sum += polar[ring * SECTORS + sector];
    return (0.6 * sum) / SECTORS;
  });
}

/** How strongly the density rises and falls this many times around the centre. A plain ring has none. */
function strengthOfPetals(petals: number): number {
  let power = 0;
  for (let ring = 1; ring < RINGS; ring++) {
    let real = 0;
    let imaginary = 0;
    for (let sector = 0; sector < SECTORS; sector++) {
      const density = polar[ring * SECTORS + sector];
      real += density * COSINES[(petals * sector) % SECTORS];
      imaginary += density * COSINES[(petals * sector + SECTORS / 4) % SECTORS];
    }
    power += real * real + imaginary * imaginary;
  }
  return (3 * Math.sqrt(power / (RINGS - 1))) / SECTORS;
}

/** The best match of the ink with itself, turned about its centre or mirrored in one of its principal axes. */
function symmetryOf(sketch: Sketch, count: number): number {
  let stretch = 0;
  let shear = 0;
  for (let at = 0; at < count; at++) {
    const x = (inked[at] % SIDE) + 0.5 - sketch.centreX;
    const y = ((inked[at] / SIDE) | 0) + 0.5 - sketch.centreY;
    stretch += x * x - y * y;
    shear += 2 * x * y;
  }
  const twiceAxis = Math.atan2(shear, stretch);
  const best = Math.max(
    ...PRIME_FOLDS.map((fold) => matchUnder(sketch, count, (2 * Math.PI) / fold, 1)),
    matchUnder(sketch, count, twiceAxis, -1),
    matchUnder(sketch, count, twiceAxis + Math.PI, -1),
  );
  // Any tangle matches itself in good part by chance, so only a close match counts for much.
  return best ** 6;
}

/** The share of ink that lands on or beside ink, after a flip (if `flip` is -1) and a turn. */
function matchUnder(sketch: Sketch, count: number, angle: number, flip: number): number {
  const { centreX, centreY } = sketch;
  const cosine = Math.cos(angle);
  const sine = Math.sin(angle);
  const stride = Math.ceil(count / PROBES);
  let hits = 0;
  for (let at = 0; at < count; at += stride) {
    const fromX = (inked[at] % SIDE) + 0.5 - centreX;
    const fromY = flip * (((inked[at] / SIDE) | 0) + 0.5 - centreY);
    const x = centreX + fromX * cosine - fromY * sine;
    const y = centreY + fromX * sine + fromY * cosine;
    const isHit =
      sketch.hasInk(x - 0.5, y - 0.5) ||
      sketch.hasInk(x + 0.5, y - 0.5) ||
      sketch.hasInk(x - 0.5, y + 0.5) ||
      sketch.hasInk(x + 0.5, y + 0.5);
    if (isHit) hits++;
  }
  return count === 0 ? 0 : hits / Math.ceil(count / stride);
}
