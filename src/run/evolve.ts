import type { Warn } from '../errors.js';
import { loadStyle, type StyleName } from '../evolve/styles.js';
import { keepTurtles } from '../library/sources.js';
import { beginRun } from './begin.js';
import type { Executor } from './executor.js';
import { harvest } from './harvest.js';
import { withFolder } from './lock.js';
import { withExecutor } from './open-executor.js';
import { checkOptions, type EvolveOptions } from './options.js';
import { readResult, type RunResult } from './result.js';
import { Sitting } from './sitting.js';

/**
 * Evolves a program and writes the run's folder. An aborted run saves itself and resolves with `stopped` set to
 * `interrupted`; if not even one generation was done, it rejects with the signal's reason.
 */
export async function evolve(options: EvolveOptions): Promise<RunResult> {
  const startedAt = performance.now();
  const checked = checkOptions(options);
  return withExecutor(checked, (executor) => evolveOn(executor, checked, startedAt));
}

/** The options must have been checked. `startedAt` is when `time` began to count, by `performance.now()`. */
export function evolveOn(executor: Executor, options: EvolveOptions, startedAt: number): Promise<RunResult> {
  const { out, signal } = options;
  const warn: Warn = options.warn ?? (() => undefined);
  return withFolder(out, async (lost): Promise<RunResult> => {
    const run = await beginRun(options, executor, warn);
    const { settings, canvas } = run.problem;
    const style = await loadStyle(settings.style as StyleName);
    const sitting = new Sitting(run, style, options, startedAt);
    const start = sitting.standing().generation;
    const asked = run.until.generations ?? Infinity;
    if (start > asked) warn(`the run is at generation ${start} already, so --generations ${asked} adds nothing`);
    options.onStart?.({ style: settings.style as StyleName, seed: settings.seed, canvas, generation: start });

    const stopped = await sitting.search(executor, lost);
    const { generation } = sitting.standing();
    if (generation === 0) signal?.throwIfAborted();
    if (stopped === 'time' && generation === start) warn('--time left no room for another generation: allow more');
    const earlier = await readResult(out);
    if (earlier && earlier.generations > generation) {
      warn(`${out} keeps its result from generation ${earlier.generations}, which is later than ${generation}`);
      return { ...earlier, stopped };
    }
    const { result, winners } = await harvest(out, run, style, sitting, stopped, warn);
    const { keep, library } = run.origin;
    if (keep !== undefined && result.stopped !== 'interrupted') await keepTurtles(keep, winners, { library, warn });
    return result;
  });
}
