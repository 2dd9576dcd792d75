/**
 * The search that shortens complete tracings. A long one is cut into sections, which evolve in separate jobs. A short
 * one is quick to evolve, so several take other routes, units and tolerances, and new ones keep taking their places.
 */
import { linearCost } from '../../../gp/individual.js';
import { StatisticsRecorder } from '../../../gp/statistics.js';
import type { LineArt } from '../../../image/line-art.js';
import { pow } from '../../../support/portable-math.js';
import { Random } from '../../../support/random.js';
import { uses } from '../../parts.js';
import { boldnessOf } from '../likeness.js';
import type { FigureProblem } from '../problem.js';
import { addCounts, type Candidate, type Effort, type Epoch, type Search } from '../search.js';
import type { Terms } from './deviation.js';
import { costOf, MOVES, SectionBreeder } from './evolve-section.js';
import type { Section } from './moves.js';
import { placedOf, termsOf, traceStrokes, type Tracing, type Variant } from './tracing.js';

/** A tracing that is being evolved. */
interface Evolving {
  /** Tells it from all others of the run. */
  name: string;
  tracing: Tracing;
  /** How often each operator was used on the way to it. */
  lineage: Record<string, number>;
}

export interface StrokeState {
  tracings: Evolving[];
  /** How many jobs have been done on the sections, which are taken in turn. */
  turn: number;
}

interface StrokeJob {
  name: string;
  /** With only the one section that is to be evolved. */
  tracing: Tracing;
  /** Which section that is, or nothing for a new tracing of the same strokes. */
  section?: number;
  sweeps: number;
  seed: string;
}

interface StrokeResult extends Effort, Pick<StrokeJob, 'name' | 'tracing' | 'section'>, Pick<Evolving, 'lineage'> {}

/** The moves that one job sweeps over, which is about a tenth of a second. */
const MOVES_IN_A_JOB = 260;
/**
 * The first sweeps gain most, and a tracing of one section has only one job to get them in. If it is long and leads,
 * that job does so many times the `work` in the first `epochs`.
 */
const HEAD_START = { epochs: 2, work: 7 };
/** More sweeps than this gain little. */
const MOST_SWEEPS = 10;
/** A tracing of up to this many moves is short. */
const SHORT = 60;
/** The ranges of the factors on a new tracing's tolerance, with thin and with bold lines, and on its unit. */
const LOOSENESS = { thin: [1, 1.3], bold: [0.7, 2.4] };
const COARSENESS = [0.4, 2.5];
/** A new tracing is the cheapest of this many, each with a route and a unit of its own. */
const TRIES = 6;
export const STROKE_ORIGIN = 'stroke tracing';
const ORIGIN = { [STROKE_ORIGIN]: 1 };

function movesOf({ sections }: Tracing): number {
  return sections.reduce((sum, { moves }) => sum + moves.length, 0);
}

function plan(
  { settings, art }: FigureProblem,
  { tracings, turn }: StrokeState,
  { number, ranked }: Epoch,
): StrokeJob[] {
  if (!art || tracings.length === 0) return [];
  const seedFor = (place: number): string => `${settings.seed}/strokes ${number} ${place}`;
  const [{ tracing: first }] = tracings;
  const isAhead = STROKE_ORIGIN in (ranked.at(0)?.lineage ?? {}) && first.sections.length === 1;
  const hasHeadStart = isAhead && number <= HEAD_START.epochs && movesOf(first) > SHORT;
  const work = MOVES_IN_A_JOB * (hasHeadStart ? HEAD_START.work : 1);
  const sweepsFor = (moves: number): number =>
    uses(settings, 'evolution') && number > 0 ? Math.min(MOST_SWEEPS, Math.ceil(work / 2 / moves)) : 0;
  const anew = (place: number): StrokeJob => {
    const seed = seedFor(place);
    return { name: seed, tracing: { ...first, sections: [] }, sweeps: sweepsFor(movesOf(first) / 2), seed };
  };
  const all = tracings.flatMap(({ name, tracing }) =>
    tracing.sections.map((one, section): Omit<StrokeJob, 'seed'> => ({
      name,
      tracing: { ...tracing, sections: [one] },
      section,
      sweeps: sweepsFor(one.moves.length),
    })),
  );
  // The first round only offers the first tracing, so that there is a winner at once.
  if (number === 0) return tracings.map(({ name }) => ({ ...all.filter((job) => job.name === name)[0], seed: '' }));
  if (!uses(settings, 'evolution')) return [anew(0)];
  const count = Math.min(all.length, Math.max(2, settings.islands));
  const jobs = Array.from({ length: count }, (_, at) => ({ ...all[(turn + at) % all.length], seed: seedFor(at) }));
  return movesOf(first) <= SHORT ? [...jobs, anew(count), ...(boldnessOf(art) > 0 ? [anew(count + 1)] : [])] : jobs;
}

function newTracing(art: LineArt, { route, looseness }: Tracing, tries: number, random: Random): Tracing {
  const within = ([least, most]: number[]): number => least * pow(most / least, random.next());
  const variant = (own: number): Variant => ({ looseness: own, coarseness: within(COARSENESS) });
  const own = looseness * within(boldnessOf(art) > 0 ? LOOSENESS.bold : LOOSENESS.thin);
  const strokes = route.map(({ stroke }) => stroke);
  const tried = Array.from({ length: tries }, () => {
    const tracing = traceStrokes(art, variant(own), random, strokes);
    const terms = termsOf(art, tracing);
    return { tracing, cost: tracing.sections.reduce((sum, section) => sum + costOf(terms, section), 0) };
  });
  return tried.reduce((a, b) => (b.cost < a.cost ? b : a)).tracing;
}

function createWorker(problem: FigureProblem): (job: StrokeJob) => Promise<StrokeResult> {
  const art = problem.art as LineArt;
  // Laying out a long route takes a good part of a job.
  const known = new Map<string, Terms>();
  return async ({ name, section, sweeps, seed, ...job }) => {
    const random = new Random(seed);
    const tracing = section === undefined ? newTracing(art, job.tracing, TRIES, random) : job.tracing;
    if (sweeps === 0)
      return { name, section, tracing, evaluations: section === undefined ? TRIES : 0, operators: {}, lineage: {} };
    const terms = known.get(name) ?? termsOf(art, tracing);
    if (section !== undefined) known.set(name, terms);
    const recorder = new StatisticsRecorder(MOVES, linearCost(1));
    let evaluations = 0;
    const breeder = new SectionBreeder(terms, (_, children, generation) => {
      evaluations += children.length;
      recorder.observe([], children, generation);
    });
    const sections: Section[] = [];
    for (let evolved of tracing.sections) {
      for (let sweep = 0; sweep < sweeps; sweep++) evolved = await breeder.sweep(evolved, random);
      sections.push(evolved);
    }
    return {
      name,
      section,
      tracing: { ...tracing, sections },
      evaluations,
      operators: recorder.take().operators,
      lineage: breeder.lineage,
    };
  };
}

function merge(
  problem: FigureProblem,
  state: StrokeState,
  results: StrokeResult[],
): { state: StrokeState; candidates: Candidate[] } {
  const tracings = state.tracings.map((evolving) =>
    results.reduce((sofar, result): Evolving => {
      if (result.name !== sofar.name || result.section === undefined) return sofar;
      const sections = sofar.tracing.sections.with(result.section, result.tracing.sections[0]);
      return { ...sofar, tracing: { ...sofar.tracing, sections }, lineage: addCounts(sofar.lineage, result.lineage) };
    }, evolving),
  );
  const fresh = results.filter(({ section }) => section === undefined);
  const offered = [
    ...tracings.filter((evolving, at) => evolving !== state.tracings[at]),
    ...fresh.map((result) => ({ tracing: result.tracing, lineage: addCounts(ORIGIN, result.lineage) })),
  ];
  return {
    state: { tracings, turn: state.turn + results.length - fresh.length },
    candidates: offered.map(({ tracing, lineage }) => ({
      ...placedOf(problem.art as LineArt, tracing, problem.settings),
      lineage,
    })),
  };
}

export const strokeSearch: Search<StrokeState, StrokeJob, StrokeResult> = {
  start: ({ tracings = [] }) => ({
    tracings: tracings.map((tracing, at) => ({ name: `first ${at}`, tracing, lineage: ORIGIN })),
    turn: 0,
  }),
  plan,
  createWorker,
  merge,
};
