/** A worker's side of the rosette search: it evolves one population of bodies, and writes the best as programs. */
import { type Algorithm, evolvePopulation } from '../../../gp/generation-loop.js';
import { type Individual, linearCost, rank } from '../../../gp/individual.js';
import { countOperators, lineageOf } from '../../../gp/lineage.js';
import { tournament } from '../../../gp/selection.js';
import { StatisticsRecorder } from '../../../gp/statistics.js';
import { distinctBest } from '../../../gp/survival.js';
import { DistanceField } from '../../../image/distance-field.js';
import type { LineArt } from '../../../image/line-art.js';
import type { RotationalSymmetry } from '../../../image/rotational-symmetry.js';
import { Random } from '../../../support/random.js';
import { uses } from '../../parts.js';
import { withColourPrefix } from '../colour-prefix.js';
import { FigureOperators } from '../operators/figure-operators.js';
import type { FigureProblem } from '../problem.js';
import type { Candidate, Effort } from '../search.js';
import { BODIES, type Body, errorOf } from './body.js';
import { bodyOperators, traceBody } from './operators.js';
import { PathGrower } from './path-grower.js';
import { RADIUS, Sector } from './sector.js';
import { type Rosette, writeRosettes } from './write-rosette.js';

export interface StoredBody {
  body: Body;
  lineage: Record<string, number>;
}

export interface RosetteJob {
  /** The same in all jobs of a run. It saves each worker from finding it again. */
  symmetry: RotationalSymmetry;
  population: StoredBody[];
  /** How many times the usual work it does. */
  effort: number;
  seed: string;
}

export interface RosetteResult extends Effort {
  /** Best first. */
  population: StoredBody[];
  /** Each with its cost by the sector's measure. */
  candidates: (Candidate & { cost: number })[];
}

export const ROSETTE_ORIGIN = 'sector tracing';
/** A node must cover this share of the sector. It is more than the winner's nodes cost, so that loops are sought. */
export const BODY_COST = linearCost(0.003);

const POPULATION = 16;
/** A job is so many generations of so many children and new tracings; without evolution, as much work in tracings. */
const JOB = { generations: 2, children: 16, tracings: 1, firstTracings: 4, tracingsAlone: 14 };
/** A body is written as a program if its error is below this, in so many ways, or fewer beyond so many nodes. */
const WRITING = { error: 0.35, roundings: 60, nodes: 40 };

type Worker = (job: RosetteJob) => Promise<RosetteResult>;

export function createRosetteWorker(problem: FigureProblem): Worker {
  let worker: Worker | undefined;
  return (job) => (worker ??= workerFor(problem, job.symmetry))(job);
}

function workerFor(problem: FigureProblem, symmetry: RotationalSymmetry): Worker {
  const { settings, colourPrefix, islandSettings } = problem;
  const art = problem.art as LineArt;
  const sector = new Sector(art, symmetry);
  const grower = new PathGrower(sector, uses(settings, 'folding'));
  const operators = new FigureOperators(problem, new DistanceField(problem.skeleton));
  const evolves = uses(settings, 'evolution');
  const algorithm: Algorithm<Body> = {
    representation: BODIES,
    seeds(population, random) {
      const count = !evolves ? JOB.tracingsAlone : population.length > 0 ? JOB.tracings : JOB.firstTracings;
      return Array.from({ length: count }, () => ({ program: traceBody(grower, random), origin: ROSETTE_ORIGIN }));
    },
    children: evolves ? JOB.children : 0,
    selection: tournament(2),
    ...bodyOperators(grower),
    crossoverRate: settings.crossoverRate,
    mutationRate: 0,
    evaluate: errorOf,
    survival: distinctBest(POPULATION, BODY_COST, BODIES),
  };

  const candidateOf = (rosette: Rosette, from: Individual<Body>): RosetteResult['candidates'] => {
    const shape = operators.adopt(rosette.outline);
    if (!shape) return [];
    const scale = symmetry.radius / RADIUS;
    const { x, y, width, height } = rosette.frame;
    const corner = { x: symmetry.centre.x + scale * x, y: symmetry.centre.y + scale * y };
    const frame = { ...corner, width: scale * width, height: scale * height };
    const [program, cost] = [withColourPrefix(shape, colourPrefix), rosette.error + BODY_COST(rosette.nodes)];
    return [{ program, frame, lineWidth: art.penWidth, lineage: countOperators(from.lineage), cost }];
  };

  return async (job) => {
    if (grower.isEmpty) return { population: [], candidates: [], evaluations: 0, operators: {} };
    const random = new Random(job.seed);
    const recorder = new StatisticsRecorder(BODIES, BODY_COST);
    let evaluations = 0;
    const observe: Algorithm<Body>['observe'] = (_, children, generation) => {
      evaluations += children.length;
      recorder.observe([], children, generation);
    };
    const start = rank(job.population.map(individualOf), BODY_COST);
    const generations = { from: 0, until: job.effort * (evolves ? JOB.generations : 1) };
    const population = await evolvePopulation(start, { ...algorithm, observe }, random, generations);
    // The best is written again each time, since rounding is random, and with it one of the others.
    const written = [population[0], random.pick(population)].filter(({ error }) => error < WRITING.error);
    const candidates = written.flatMap((individual) => {
      const tries = Math.ceil(WRITING.roundings * Math.min(1, WRITING.nodes / individual.nodes));
      evaluations += tries;
      const rosettes = writeRosettes(sector, individual.program, tries, islandSettings.maxSteps, random);
      // The winner is chosen by a measure that forgives more, so the best by a dearer node is offered too.
      const best = [BODY_COST, linearCost(0.03)].flatMap((cost) => rank(rosettes, cost).slice(0, 1));
      return [...new Set(best)].flatMap((rosette) => candidateOf(rosette, individual));
    });
    const stored = population.map(({ program, lineage }) => ({ body: program, lineage: countOperators(lineage) }));
    return { population: stored, candidates, evaluations, operators: recorder.take().operators };
  };
}

function individualOf({ body, lineage }: StoredBody): Individual<Body> {
  return { program: body, error: errorOf(body), nodes: BODIES.nodes(body), born: 0, lineage: lineageOf(lineage) };
}
