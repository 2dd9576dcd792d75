/** Chooses among the candidates of all searches: the winner looks like the target, and of those that do it is the shortest. */
import { grammarOf, obeys } from '../../gp/grammar.js';
import { rank } from '../../gp/individual.js';
import { countOperators } from '../../gp/lineage.js';
import { type PackedIndividuals, unpackIndividuals } from '../../gp/packed-individuals.js';
import { hashOf } from '../../language/program.js';
import { APP_STEPS, countSteps } from '../../language/steps.js';
import { withColourPrefix } from './colour-prefix.js';
import { sizeCostOf } from './cost.js';
import { Likeness } from './likeness.js';
import { placedOn } from './placed.js';
import type { FigureProblem } from './problem.js';
import type { Candidate, Finalist } from './search.js';

interface Pool {
  /** The islands' Pareto front, by their own measure. */
  front: PackedIndividuals;
  /** That of the other searches' candidates, by likeness. */
  finalists: Finalist[];
}

/** A program that the app could not run is charged like this share more nodes, at the default parsimony. */
const TOO_MANY_STEPS = 0.008;
/** An island's program with this much more error than the winner has no chance, and is not measured again. */
const HOPELESS = 0.25;
/** Of two finalists whose sizes differ by less than this share, only the better is kept. */
const SAME_SIZE = 0.03;
const REMEMBERED_ERRORS = 2000;

/** Each problem's measure, and the errors that it gave to the islands' programs. They save time and change no result. */
const judges = new WeakMap<FigureProblem, { likeness: Likeness; errors: Map<number, number> }>();

/** Nothing where the islands' own measure decides: with a user's fitness, or without the drawing's detail. */
function judgeOf(problem: FigureProblem): ReturnType<typeof judges.get> {
  if (!problem.art || problem.settings.fitness !== undefined) return undefined;
  if (!judges.has(problem)) judges.set(problem, { likeness: new Likeness(problem.art), errors: new Map() });
  return judges.get(problem);
}

export function likenessOf(problem: FigureProblem): Likeness | undefined {
  return judgeOf(problem)?.likeness;
}

/** Those of the candidates that keep the limits, measured. */
export function judged(problem: FigureProblem, candidates: readonly Candidate[]): Finalist[] {
  const [likeness, grammar] = [likenessOf(problem), grammarOf(problem.settings)];
  return candidates.flatMap(({ program, frame, lineWidth, lineage }): Finalist[] => {
    if (!likeness || !obeys(program, grammar)) return [];
    const placed = { program, frame, lineWidth: givenLineWidth(problem) ?? lineWidth };
    const error = likeness.error(placed) + (countSteps(program) > APP_STEPS ? TOO_MANY_STEPS : 0);
    return error < Infinity ? [{ ...placed, lineage, error, nodes: program.length }] : [];
  });
}

function givenLineWidth({ settings, canvas, art }: FigureProblem): number | undefined {
  return settings.lineWidth === undefined ? undefined : placedOn(new Uint16Array(), canvas, art ?? canvas).lineWidth;
}

function islandFinalists(problem: FigureProblem, front: PackedIndividuals, mostError: number): Finalist[] {
  const { canvas, colourPrefix, art } = problem;
  const judge = judgeOf(problem);
  if (judge && judge.errors.size > REMEMBERED_ERRORS) judge.errors.clear();
  return unpackIndividuals(front)
    .filter(({ error }) => error <= mostError)
    .map((individual): Finalist => {
      const placed = placedOn(withColourPrefix(individual.program, colourPrefix), canvas, art ?? canvas);
      const lineage = countOperators(individual.lineage);
      // The islands charge for the bare shape.
      if (!judge) return { ...placed, lineage, error: individual.error, nodes: individual.nodes };
      const nodes = placed.program.length;
      const hash = hashOf(placed.program);
      if (!judge.errors.has(hash)) judge.errors.set(hash, judge.likeness.error(placed));
      return { ...placed, lineage, error: judge.errors.get(hash) ?? Infinity, nodes };
    });
}

/** The candidates, the winner first. Those that are behind it by more than `margin` may be left out. */
export function rankedIn(problem: FigureProblem, { front, finalists }: Pool, margin: number = HOPELESS): Finalist[] {
  const leastError = Math.min(...finalists.map(({ error }) => error));
  return rank([...finalists, ...islandFinalists(problem, front, leastError + margin)], sizeCostOf(problem.settings));
}

/** The Pareto front of ranked finalists, smallest first, with no two of nearly one size. The winner is on it. */
export function frontOf(ranked: readonly Finalist[]): Finalist[] {
  const front: Finalist[] = [];
  for (const finalist of ranked) {
    const size = finalist.program.length;
    const isBeaten = front.some(
      ({ program: { length }, error }) =>
        Math.abs(length - size) <= SAME_SIZE * size ||
        (length < size ? error <= finalist.error : error >= finalist.error),
    );
    if (!isBeaten) front.push(finalist);
  }
  return front.sort((a, b) => a.program.length - b.program.length);
}
