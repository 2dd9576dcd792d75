import type { Problem, Standing, Style } from '../evolve/style.js';
import type { StyleName } from '../evolve/styles.js';
import { pack, type Parcel, unpack } from './packing.js';

/** A style with the problem that it works on. */
export interface Search {
  style: Style;
  problem: Problem;
  /** The problem, packed. */
  parcel: Parcel;
}

export interface Bounds {
  lastGeneration: number;
  /** The time after which no work should go on, on the clock of `performance.now()`. */
  deadline(standing: Standing): number;
  /** Gives up the work that is under way. */
  signal: AbortSignal;
}

/** Where the work is done: in threads or on a cluster. The choice never changes a result. */
export interface Executor {
  /** Says which style is coming, while the target is still being prepared. */
  expect(style: StyleName): void;
  /** Yields later and later states, until the search is finished or meets its bounds. */
  advance(search: Search, state: unknown, bounds: Bounds): AsyncIterable<unknown>;
  /** How many runs it pays to have under way at once. */
  lanes(): number;
  close(): Promise<void>;
}

/** Plans, sends out and merges round after round. `perform` has one packed job done. */
export async function* rounds(
  { style, problem }: Search,
  start: unknown,
  bounds: Bounds,
  perform: (job: Uint8Array) => Promise<Uint8Array>,
): AsyncGenerator<unknown> {
  let state = start;
  let sentAt = performance.now();
  const send = (): Promise<Uint8Array[]> | undefined => {
    const standing = style.standing(problem, state);
    const lastRound = performance.now() - sentAt;
    sentAt = performance.now();
    const isLate = standing.generation > 0 && sentAt + lastRound / 2 > bounds.deadline(standing);
    if (isLate || standing.finished || standing.generation >= bounds.lastGeneration) return undefined;
    const results = Promise.all(style.plan(problem, state, bounds.lastGeneration).map((job) => perform(pack(job))));
    // The caller may leave while these are under way.
    results.catch(() => undefined);
    return results;
  };
  for (let pending = send(); pending;) {
    state = style.merge(problem, state, (await pending).map(unpack));
    // The next round goes out first, so that workers do not wait for checkpoints and previews.
    pending = send();
    yield state;
  }
}
