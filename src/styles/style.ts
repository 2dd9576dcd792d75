/** The interface between a run and a way of searching. */
import type { Turtle } from '../formats/turtle.js';
import type { OperatorStatistics } from '../gp/statistics.js';
import type { Status } from '../gp/status.js';
import type { LineArt } from '../image/line-art.js';
import type { Target } from '../image/target.js';
import type { Program } from '../language/program.js';
import type { Pixels } from '../render/pixels.js';
import type { Warn } from '../support/errors.js';
import type { Canvas } from '../turtle/canvas.js';
import type { Settings } from './settings.js';

/** What the user asked for. */
export interface SearchInput {
  settings: Settings;
  /** Those that the user gave. Without it, a setting that has its default counts as left open. */
  given?: Partial<Settings>;
  target?: Target;
  ancestors: readonly Turtle[];
  warn?: Warn;
}

/** All that never changes during a run. A style adds what it has learnt from the target. */
export interface Problem {
  settings: Settings;
  /** For each setting that the style can choose from the target: whether it did, since the user left it open. */
  automatic?: Partial<Record<keyof Settings, boolean>>;
  canvas: Canvas;
  /** The target at the canvas's size. */
  target?: Pixels;
}

/** A program with the canvas that it is meant for. Only the frame and the line width may differ from the problem's canvas. */
export interface Drawing {
  program: Program;
  canvas: Canvas;
}

/** How closely a figure follows its target's lines. */
export interface Fidelity {
  /** The share of its line that lies on the target's. */
  precision: number;
  /** The share of the target's line that it draws. */
  recall: number;
  /** The mean distance between the lines, both ways, as a share of the drawing's longer side. */
  distance: number;
  /** The nodes of the first complete tracing, before any evolution. */
  tracedNodes?: number;
}

/** A grid of niches. `cells` says where each drawing of the front is. */
export interface NicheMap<Cell = unknown> {
  columns: { trait: string; labels: string[] };
  rows: { trait: string; labels: string[] };
  cells: ({ column: number; row: number } & Cell)[];
}

export interface Outcome {
  winner: Drawing;
  /** The regular figure that a shaky drawing was meant to be, if there is one. */
  tidy?: Drawing;
  /** The Pareto front of error against size, smallest first, with the search's measure of it. Empty for a painting. */
  front: (Drawing & { error: number })[];
  /** How often each operator was used on the way to the winner, its origin among them. A painting has none. */
  lineage?: Record<string, number>;
  /** What each operator achieved, where `conclude` adds to the counts of the search. */
  operators?: OperatorStatistics;
  map?: NicheMap;
  fidelity?: Fidelity;
  /** The target's lines, which a figure was measured against. */
  lineArt?: LineArt;
}

/**
 * A way of searching, as rounds of pure jobs: plan, work (anywhere, in any order), merge.
 *
 * The problem, the state, jobs and results are plain data and typed arrays, since they go to threads, to other
 * machines and into checkpoints. Nothing may depend on the clock, the number of workers or which of them does a job,
 * and the state at a generation must be the same wherever earlier rounds were cut by `lastGeneration`.
 */
export interface Style<P extends Problem = Problem, State = unknown, Job = unknown, Result = unknown> {
  defaults: Partial<Settings>;
  /** How long a run lasts when it is given neither a time nor a number of generations. */
  defaultSeconds: number;
  prepare(input: SearchInput): Promise<P>;
  start(problem: P): State;
  /** The next round, which advances at least one generation and not beyond `lastGeneration`. */
  plan(problem: P, state: State, lastGeneration: number): Job[];
  /** The job that `plan` will put in this place next, if the results that have come so far settle it. */
  foresee?(
    problem: P,
    results: readonly (Result | undefined)[],
    place: number,
    lastGeneration: number,
  ): Job | undefined;
  /** Called once in each worker. What it returns may own buffers and caches, if they never change a result. */
  createWorker(problem: P): Promise<(job: Job) => Result | Promise<Result>>;
  /** How many of a new thread's jobs are slowed by the compiling of their code. */
  warmUpJobs?(problem: P): number;
  /** Results come in the order of their jobs. It may change `state` in place. */
  merge(problem: P, state: State, results: Result[]): State;
  /** Cheap: called after every round. */
  status(problem: P, state: State): Status;
  /** The best so far, for previews. Called after at least one round, and only now and then. */
  leader(problem: P, state: State): Drawing;
  /** A quick, rough picture of the leader with this longer side, where drawing it properly would hold up the search. */
  preview?(problem: P, state: State, size: number): Pixels;
  /** Picks the winner, leaving the state as it is so that the run can be resumed. */
  conclude(problem: P, state: State): Promise<Outcome>;
}
