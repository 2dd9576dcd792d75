/** The figure style is several searches. They share its rounds, and offer candidates to one choice of winner. */
import type { OperatorStatistics } from '../../gp/statistics.js';
import type { Placed } from './placed.js';
import type { FigureProblem } from './problem.js';

/** A whole program, colours and all. */
export interface Candidate extends Placed {
  /** How often each operator was used on the way to it, its origin among them. */
  lineage: Record<string, number>;
}

/** A candidate with its error by `Likeness`. */
export interface Finalist extends Candidate {
  error: number;
  nodes: number;
}

/** What a job adds to the run's statistics. */
export interface Effort {
  evaluations: number;
  operators: OperatorStatistics;
}

/** An *epoch* is the first generation, or the rounds up to the islands' next tracing. The other searches work once in each. */
export interface Epoch {
  /** From 0. A job's random stream is seeded with it. */
  number: number;
  /** The candidates so far, the winner first. */
  ranked: readonly Finalist[];
  /** Whether the islands work in it, which makes it several times as long. */
  hasIslands: boolean;
  /** The nodes of the shortest program whose lines the islands have found to be the target's, or infinity. */
  foundNodes: number;
}

/** States, jobs and results are plain data, as in a `Style`. A job should be about a tenth of a second's work. */
export interface Search<State = unknown, Job = unknown, Result extends Effort = Effort> {
  start(problem: FigureProblem): State;
  /** No jobs, if it has nothing to do in this epoch. */
  plan(problem: FigureProblem, state: State, epoch: Epoch): Job[];
  /** Whether it has gained so lately that the run should go on for its sake. */
  isGaining?(problem: FigureProblem, state: State, epoch: Epoch): boolean;
  /** Called once in each worker that gets one of its jobs. */
  createWorker(problem: FigureProblem): (job: Job) => Promise<Result>;
  /** Called only if it had jobs. Results come in their order. */
  merge(problem: FigureProblem, state: State, results: Result[]): { state: State; candidates: Candidate[] };
}

/** The sum of two counts of operators. */
export function addCounts(a: Record<string, number>, b: Record<string, number>): Record<string, number> {
  const names = [...new Set([...Object.keys(a), ...Object.keys(b)])].sort();
  return Object.fromEntries(names.map((name) => [name, (a[name] ?? 0) + (b[name] ?? 0)]));
}
