/** Finds the printed rules and squares of a page by a Hough transform: faint straight lines that cross all of it. */
import { cos, sin } from '../support/portable-math.js';
import { dilate, type Plane, quantile } from './morphology.js';

/** The longer side at which lines are looked for. A smaller one forgives more curl in the page, and blurs fine squares. */
const CELLS = 400;
const ANGLES = 360;
/** A rule shows along this share of its way across the page, which is at least this share of the picture's shorter side. */
const LEAST_COVER = 0.8;
const LEAST_LENGTH = 0.4;
/** Fewer such lines, within so many angles of each other, are part of the drawing, like a horizon. */
const FEWEST_RULES = 5;
const PARALLEL = 3;
/** A rule is fainter than this share of full ink. */
export const FAINT_SHARE = 0.62;
/** At one of these distances in cells, the page has at most this share of a rule's strength. A texture is dark all over. */
const FLANKS = [-3, 3];
const FLANK_SHARE = 0.4;
/** Along that way, a rule keeps this share of its usual strength. */
const EVENNESS = 0.6;
/** Ink is this many times stronger than the rule that it crosses. */
const HEADROOM = 1.25;
/** Cells on either side of a rule that it may stray into. */
const BAND = 2;

interface Line {
  angle: number;
  /** Its distance from the centre, in cells. */
  offset: number;
}

export interface Rules {
  /** The side of a cell, in pixels. */
  cell: number;
  /** For each cell, the strength that the rules account for. */
  floor: Plane;
}

/** `ink` is 0 off the page. `least` is the strength that stands out from the grain, and `full` that of the pen. */
export function findRules(
  ink: Plane,
  isOnPage: (x: number, y: number) => boolean,
  least: number,
  full: number,
): Rules | undefined {
  const cell = Math.ceil(Math.max(ink.width, ink.height) / CELLS);
  const pooled = strongestInCells(ink, cell);
  const { width, height } = pooled;
  const widened = dilate(pooled, 1).levels;
  const shortest = LEAST_LENGTH * Math.min(width, height);
  const rules = candidateLines(pooled, least, FAINT_SHARE * full, shortest / 2).flatMap((line) => {
    const cells = cellsAlong(line, pooled).filter((at) => isOnPage((at % width) * cell, Math.floor(at / width) * cell));
    const strengths = cells.map((at) => widened[at]);
    const level = quantile(strengths, 0.5);
    const beside = FLANKS.map((shift) => {
      const flank = cellsAlong({ ...line, offset: line.offset + shift }, pooled);
      return quantile(
        flank.map((at) => pooled.levels[at]),
        0.5,
      );
    });
    const isEven = quantile(strengths, 1 - LEAST_COVER) >= Math.max(least, EVENNESS * level);
    const standsOut = Math.min(...beside) <= FLANK_SHARE * level;
    const isRule = cells.length >= shortest && isEven && standsOut && level < FAINT_SHARE * full;
    return isRule ? [{ ...line, cells, level }] : [];
  });
  const isRepeated = ({ angle, offset }: Line): boolean => {
    const parallel = rules.filter((other) => (other.angle - angle + PARALLEL + ANGLES) % ANGLES <= 2 * PARALLEL);
    return new Set(parallel.map((other) => Math.round((other.offset - offset) / (4 * BAND)))).size >= FEWEST_RULES;
  };
  if (!rules.some(isRepeated)) return undefined;
  // Squares are darker where their lines cross, so the two directions add up.
  const [along, across] = [0, 1].map((direction) => {
    const levels = new Uint8Array(width * height);
    for (const { angle, cells, level } of rules) {
      const isAcross = Math.abs(Math.abs(angle - rules[0].angle) - ANGLES / 2) < ANGLES / 4;
      if (Number(isAcross) === direction) for (const at of cells) levels[at] = Math.max(levels[at], level);
    }
    return dilate({ width, height, levels }, BAND).levels;
  });
  // A rule that curls too much to be found is as faint as most others.
  const usual = quantile(
    rules.map(({ level }) => level),
    0.25,
  );
  const levels = along.map((level, at) => {
    const [stronger, weaker] = [Math.max(level, across[at]), Math.min(level, across[at])];
    return Math.min(255, Math.max(usual, HEADROOM * stronger + weaker / 2));
  });
  return { cell, floor: { width, height, levels } };
}

function strongestInCells({ width, height, levels }: Plane, cell: number): Plane {
  const [columns, rows] = [Math.ceil(width / cell), Math.ceil(height / cell)];
  const pooled = new Uint8Array(columns * rows);
  for (let y = 0; y < height; y++) {
    const row = Math.floor(y / cell) * columns;
    for (let x = 0; x < width; x++) {
      const at = row + Math.floor(x / cell);
      if (levels[y * width + x] > pooled[at]) pooled[at] = levels[y * width + x];
    }
  }
  return { width: columns, height: rows, levels: pooled };
}

function normalOf(angle: number): [x: number, y: number] {
  return [cos((Math.PI * angle) / ANGLES), sin((Math.PI * angle) / ANGLES)];
}

/** The lines through at least `votes` cells between two strengths, and through more than any line near them. */
function candidateLines({ width, height, levels }: Plane, least: number, most: number, votes: number): Line[] {
  const cells = Int32Array.from(levels.keys()).filter((at) => levels[at] >= least && levels[at] < most);
  const xs = Float32Array.from(cells, (at) => (at % width) + 0.5 - width / 2);
  const ys = Float32Array.from(cells, (at) => Math.floor(at / width) + 0.5 - height / 2);
  const offsets = 2 * CELLS;
  const counts = new Uint16Array(ANGLES * offsets);
  for (let angle = 0; angle < ANGLES; angle++) {
    const [x, y] = normalOf(angle);
    for (let at = 0; at < cells.length; at++) counts[angle * offsets + ((xs[at] * x + ys[at] * y + CELLS) | 0)]++;
  }
  const scaled = {
    width: offsets,
    height: ANGLES,
    levels: new Uint8Array(counts.map((count) => Math.min(255, count >> 1))),
  };
  const peaks = dilate(scaled, 3).levels;
  const lines: Line[] = [];
  for (let at = 0; at < counts.length; at++) {
    if (counts[at] < votes || scaled.levels[at] < peaks[at]) continue;
    lines.push({ angle: Math.floor(at / offsets), offset: (at % offsets) + 0.5 - CELLS });
  }
  return lines;
}

function cellsAlong({ angle, offset }: Line, { width, height }: Plane): number[] {
  const [normalX, normalY] = normalOf(angle);
  const cells: number[] = [];
  for (let along = -CELLS; along <= CELLS; along++) {
    const x = Math.floor(width / 2 + offset * normalX - along * normalY);
    const y = Math.floor(height / 2 + offset * normalY + along * normalX);
    if (x >= 0 && y >= 0 && x < width && y < height) cells.push(y * width + x);
  }
  return cells;
}
