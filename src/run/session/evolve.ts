/** A whole run: lock the folder, begin or resume, search, and write the results. */
import { keepTurtles } from '../../pools/sources.js';
import { loadStyle, type StyleName } from '../../styles/styles.js';
import type { Warn } from '../../support/errors.js';
import type { Executor } from '../executors/executor.js';
import { withExecutor } from '../executors/open-executor.js';
import { checkOptions, type EvolveOptions } from '../options.js';
import { writeResults } from '../output/write-results.js';
import { withFolderLock } from '../storage/lock.js';
import { readResult, type RunResult } from '../storage/result.js';
import { beginRun } from './begin.js';
import { RunSession } from './run-session.js';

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
export function evolveOn(
  executor: Executor,
  options: EvolveOptions,
  startedAt: number,
  onKept?: (pool: string, newTurtles: number) => void,
): Promise<RunResult> {
  const { out, signal } = options;
  const warn: Warn = options.warn ?? (() => undefined);
  return withFolderLock(out, async (lost): Promise<RunResult> => {
    const run = await beginRun(options, executor, warn);
    const { settings, canvas } = run.problem;
    const style = await loadStyle(settings.style as StyleName);
    const session = new RunSession(run, style, options, startedAt);
    const start = session.status().generation;
    const asked = run.until.generations ?? Infinity;
    if (start > asked) warn(`the run is at generation ${start} already, so --generations ${asked} adds nothing`);
    options.onStart?.({ style: settings.style as StyleName, seed: settings.seed, canvas, generation: start });

    const stopped = await session.search(executor, lost);
    const { generation } = session.status();
    if (generation === 0) signal?.throwIfAborted();
    if (stopped === 'time' && generation === start) warn('--time left no room for another generation: allow more');
    const earlier = await readResult(out);
    if (earlier && earlier.generations > generation) {
      warn(`${out} keeps its result from generation ${earlier.generations}, which is later than ${generation}`);
      return { ...earlier, stopped };
    }
    const { result, winners } = await writeResults(out, run, style, session, stopped, warn);
    const { keep, library } = run.origin;
    if (keep !== undefined && result.stopped !== 'interrupted') {
      const additions = await keepTurtles(keep, winners, { library, warn });
      onKept?.(keep, additions.filter(({ added }) => added).length);
    }
    return result;
  });
}
