import { fromOutline, type Outline } from '../../../language/outline.js';
import type { Program } from '../../../language/program.js';
import { countSteps } from '../../../language/steps.js';
import { LIMITS } from '../../../limits.js';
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
      return { program: spell(foldMoves(moves)), deviation: Number((deviation / size).toFixed(6)) };
    }),
  );
  const costs = attempts.map(({ program, deviation }) =>
    countSteps(program) > LIMITS.steps ? Infinity : program.length * (1 + deviation / FAIR_DEVIATION),
  );
  return attempts[costs.indexOf(Math.min(...costs))];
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
