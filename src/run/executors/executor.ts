/** The interface between a run and whatever does its jobs. */
import type { GenerationStatistics } from '../../gp/statistics.js';
import type { Status } from '../../gp/status.js';
import type { Problem, Style } from '../../styles/style.js';
import type { StyleName } from '../../styles/styles.js';
import type { SharedBlob } from '../storage/encoding.js';

/** A style with the problem that it works on. */
export interface Search {
  style: Style;
  problem: Problem;
  /** The problem, packed. */
  blob: SharedBlob;
}

export interface Bounds {
  lastGeneration: number;
  /** The time after which no work should go on, on the clock of `performance.now()`. */
  deadline(status: Status): number;
  /** Gives up the work that is under way. */
  signal: AbortSignal;
  /** An executor that skips states gives the statistics up to the one that it is about to yield. */
  onRows?(rows: GenerationStatistics[]): void;
}

/** Where the work is done: in threads or on a cluster. The choice never changes a result. */
export interface Executor {
  /** Says which style is coming, while the target is still being prepared. */
  preload(style: StyleName): void;
  /** Yields later and later states, until the search is finished or meets its bounds. */
  advance(search: Search, state: unknown, bounds: Bounds): AsyncIterable<unknown>;
  /** How many runs it pays to have under way at once. */
  concurrentRuns(): number;
  close(): Promise<void>;
}
