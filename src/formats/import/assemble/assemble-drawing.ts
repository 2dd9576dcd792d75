/** From a drawing to a program: quantises its path at several scales, folds each, and keeps the best trade. */
import { foldMoves } from '../../../language/numeric/fold.js';
import { fromOutline, type Outline } from '../../../language/numeric/outline.js';
import { type Displacement, JUMP } from '../../../language/numeric/path.js';
import { quantisePath } from '../../../language/numeric/quantise-path.js';
import type { Program } from '../../../language/program.js';
import { countSteps } from '../../../language/steps.js';
import { LIMITS } from '../../../support/limits.js';
import type { Segments } from '../../../turtle/segments.js';
import type { Drawing } from '../recording-pen.js';
import { hasWholeHeading, pathOf } from './path.js';
import { exactScales, roundingScales } from './scales.js';

export interface Assembled {
  program: Program;
  /** The farthest that a point of a line is from its true place, as a share of the drawing's longer side. */
  deviation: number;
  /** The program's units for each of the drawing's. */
  scale: number;
}

/**
 * Shares of the longer side. The tight one is under a pixel at the usual size. The loose one lets a petal be half a
 * degree off without being corrected, so that it stays a loop.
 */
const TOLERANCES = [0.0015, 0.005];
/** A deviation of this much is worth it if it halves the nodes. */
const FAIR_DEVIATION = 0.004;
/** Pieces of path to assemble over all attempts: a small drawing tries every scale, and a large one only the first. */
const EFFORT = 100_000;

/** A legal program that draws a drawing's lines, of which there must be at least one. */
export function assembleDrawing({ lines, route }: Drawing): Assembled {
  const { width, height } = lines.bounds();
  const size = Math.max(width, height);
  const { path, wholeScales } = choosePath(route, size);
  const tolerances = wholeScales.length > 0 ? TOLERANCES.slice(0, 1) : TOLERANCES;
  const scales = wholeScales.length > 0 ? wholeScales : roundingScales(path, size);
  const attempts = scales.slice(0, Math.ceil(EFFORT / path.length / tolerances.length)).flatMap((scale) =>
    tolerances.map((tolerance) => {
      const { moves, deviation } = quantisePath(path, scale, tolerance * size);
      // The rounding keeps noise from deciding between exact copies.
      return { outline: foldMoves(moves), scale, deviation: Number((deviation / size).toFixed(6)) };
    }),
  );
  // Spelling takes longest, so a large drawing goes by the length of its outlines.
  const isLarge = path.length * attempts.length >= 2 * EFFORT;
  const finalists = isLarge ? [cheapest(attempts, ({ outline }) => countActions(outline))] : attempts;
  return cheapest(
    finalists.map(({ outline, ...rest }) => ({ program: spell(outline), ...rest })),
    ({ program }) => (countSteps(program) > LIMITS.steps ? Infinity : program.length),
  );
}

/** The first of those that best trade their size against their deviation. */
function cheapest<T extends { deviation: number }>(attempts: readonly T[], sizeOf: (attempt: T) => number): T {
  const costs = attempts.map((attempt) => sizeOf(attempt) * (1 + attempt.deviation / FAIR_DEVIATION));
  return attempts[costs.indexOf(Math.min(...costs))];
}

function countActions(outline: Outline): number {
  return outline.reduce((sum, action) => sum + (action.type === 'loop' ? countActions(action.body) : 1), 0);
}

/** The path that jumps straight from line to line, unless only the original's own way between lines allows an exact copy. */
function choosePath(route: Segments, size: number): { path: Displacement[]; wholeScales: number[] } {
  const follow = (retraces: boolean): { path: Displacement[]; wholeScales: number[] } => {
    const path = pathOf(route, size, retraces);
    return { path, wholeScales: exactScales(path, size) };
  };
  const direct = follow(false);
  if (
    direct.wholeScales.length > 0 ||
    !direct.path.every((displacement) => displacement.colour === JUMP || hasWholeHeading(displacement))
  )
    return direct;
  const retraced = follow(true);
  return retraced.wholeScales.length > 0 ? retraced : direct;
}

/** In the fewest nodes, unless their loops would take too many steps. */
function spell(outline: Outline): Program {
  const program = fromOutline(outline);
  return countSteps(program) <= LIMITS.steps ? program : fromOutline(outline, 'steps');
}
