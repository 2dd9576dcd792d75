import { BASE_SETTINGS, type Settings } from '../../src/styles/settings.js';
import type { Problem, SearchInput, Style } from '../../src/styles/style.js';

/** A style's problem, with its default settings but for `changes`, and the seed 1. */
export function prepareWith<P extends Problem>(
  style: Pick<Style<P>, 'defaults' | 'prepare'>,
  changes: Partial<Settings> & Pick<Settings, 'style'>,
  input: Partial<SearchInput> = {},
): Promise<P> {
  const settings = { ...BASE_SETTINGS, ...style.defaults, seed: '1', ...changes };
  return style.prepare({ ancestors: [], ...input, settings });
}

export interface RoundOptions<State> {
  /** The state to go on from. */
  from?: State;
  /** Does each job on a new worker, last first, and copies all that passes, as threads and checkpoints might. */
  scattered?: boolean;
  onRound?(state: State): unknown;
  /** Asked before each round. */
  isOver?(): boolean;
}

/** Plans, works and merges on this thread. It goes by generations, so the result does not depend on the machine. */
export async function searchUntil<P extends Problem, State, Job, Result>(
  style: Style<P, State, Job, Result>,
  problem: P,
  lastGeneration: number,
  { from, scattered, onRound, isOver }: RoundOptions<State> = {},
): Promise<State> {
  const copy = <T>(data: T): T => (scattered ? structuredClone(data) : data);
  const only = scattered ? undefined : await style.createWorker(problem);
  for (let state = from ?? style.start(problem); ;) {
    const { generation, finished } = style.status(problem, state);
    if (finished || generation >= lastGeneration || (generation > 0 && isOver?.())) return state;
    const jobs = [...style.plan(problem, state, lastGeneration).entries()];
    const results: Result[] = [];
    for (const [at, job] of scattered ? jobs.reverse() : jobs) {
      results[at] = copy(await (only ?? (await style.createWorker(copy(problem))))(copy(job)));
    }
    state = copy(style.merge(problem, state, results));
    await onRound?.(state);
  }
}
