import { fromOutline, type Outline } from '../../../language/numeric/outline.js';
import type { Program } from '../../../language/program.js';
import { countSteps } from '../../../language/steps.js';
import { LIMITS } from '../../../support/limits.js';
import type { Segments } from '../../../turtle/segments.js';
import { type Drawing, JUMP } from '../pen.js';
import { foldMoves } from './fold.js';
import { hasWholeHeading, type Leg, legsOf } from './legs.js';
import { exactScales, roundingScales } from './scales.js';
import { steer } from './steer.js';

export interface Assembled {
  program: Program;
  /** The farthest that a point of a line is from its true place, as a share of the drawing's longer side. */
  deviation: number;
}

/**
 * Shares of the longer side. The tight one is under a pixel at the usual size. The loose one lets a petal be half a
 * degree off without being steered, so that it stays a loop.
 */
const TOLERANCES = [0.0015, 0.005];
/** A deviation of this much is worth it if it halves the nodes. */
const FAIR_DEVIATION = 0.004;
/** Legs to assemble over all attempts: a small drawing tries every scale, and a large one only the first. */
const EFFORT = 100_000;

/** A legal program that draws a drawing's lines, of which there must be at least one. */
export function assembleDrawing({ lines, route }: Drawing): Assembled {
  const { width, height } = lines.bounds();
  const size = Math.max(width, height);
  const { legs, exact } = chooseLegs(route, size);
  const tolerances = exact.length > 0 ? TOLERANCES.slice(0, 1) : TOLERANCES;
  const scales = exact.length > 0 ? exact : roundingScales(legs, size);
  const attempts = scales.slice(0, Math.ceil(EFFORT / legs.length / tolerances.length)).flatMap((scale) =>
    tolerances.map((tolerance) => {
      const { moves, deviation } = steer(legs, scale, tolerance * size);
      // The rounding keeps noise from deciding between exact copies.
      return { outline: foldMoves(moves), deviation: Number((deviation / size).toFixed(6)) };
    }),
  );
  // Spelling takes longest, so a large drawing goes by the length of its outlines.
  const isLarge = legs.length * attempts.length >= 2 * EFFORT;
  const finalists = isLarge ? [cheapest(attempts, ({ outline }) => countActions(outline))] : attempts;
  return cheapest(
    finalists.map(({ outline, deviation }) => ({ program: spell(outline), deviation })),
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

/** The direct legs, unless only the original's own way between lines allows an exact copy. */
function chooseLegs(route: Segments, size: number): { legs: Leg[]; exact: number[] } {
  const follow = (retraces: boolean): { legs: Leg[]; exact: number[] } => {
    const legs = legsOf(route, size, retraces);
    return { legs, exact: exactScales(legs, size) };
  };
  const direct = follow(false);
  if (direct.exact.length > 0 || !direct.legs.every((leg) => leg.colour === JUMP || hasWholeHeading(leg)))
    return direct;
  const retraced = follow(true);
  return retraced.exact.length > 0 ? retraced : direct;
}

/** In the fewest nodes, unless their loops would take too many steps. */
function spell(outline: Outline): Program {
  const program = fromOutline(outline);
  return countSteps(program) <= LIMITS.steps ? program : fromOutline(outline, 'steps');
}
