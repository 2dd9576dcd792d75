/** Evolves each of several images, in a run folder of its own. */
import { join, resolve } from 'node:path';
import { InputError } from '../../support/errors.js';
import { writeWhole } from '../../support/files.js';
import type { Executor } from '../executors/executor.js';
import { batchIndex } from '../output/report/batch-index.js';
import { BATCH_FILES, namesIn, RUN_FILES } from '../storage/folder.js';
import { withFolderLock } from '../storage/lock.js';
import { type BatchEntry, readResult, type RunResult } from '../storage/result.js';
import { type BatchPlan, type BatchRequest, planBatch } from './batch-plan.js';
import { evolveOn } from './evolve.js';

export interface BatchOptions extends BatchRequest {
  onEntry(entry: BatchEntry, wasDone: boolean): void;
}

export function evolveBatch(executor: Executor, options: BatchOptions, startedAt: number): Promise<BatchEntry[]> {
  const { out, signal } = options;
  return withFolderLock(out, async (): Promise<BatchEntry[]> => {
    const plan = await planBatch(options);
    const entries: BatchEntry[] = plan.targets.map((target) => ({ ...target }));
    const waiting: BatchEntry[] = [];
    for (const entry of entries) {
      entry.result = options.resume ? await readResult(join(out, entry.run)) : undefined;
      if (entry.result && isDone(entry.result, plan)) options.onEntry(entry, true);
      else waiting.push(entry);
    }
    const endsAt = startedAt + 1000 * (plan.until.time ?? Infinity);
    const running = new Set<Promise<void>>();
    const faults: unknown[] = [];
    for (const [index, entry] of waiting.entries()) {
      while (running.size >= executor.concurrentRuns()) await Promise.race(running);
      if (signal?.aborted || faults.length > 0) break;
      // The time that is left is shared evenly, so what one target does not need goes to the rest.
      const share =
        (endsAt - performance.now()) / 1000 / Math.ceil((waiting.length - index) / executor.concurrentRuns());
      const time = Number.isFinite(share) ? Math.max(share, Number.EPSILON) : undefined;
      const work: Promise<void> = evolveEntry(executor, entry, plan, { ...options, time })
        .catch((error: unknown) => void (error === signal?.reason || faults.push(error)))
        .finally(() => running.delete(work));
      running.add(work);
    }
    await Promise.all(running);
    await writeWhole(join(out, BATCH_FILES.index), batchIndex(plan.folder, entries));
    if (faults.length > 0) throw faults[0];
    return entries;
  });
}

function isDone({ stopped, generations }: RunResult, { until }: BatchPlan): boolean {
  return stopped === 'generations' ? generations >= (until.generations ?? 0) : stopped !== 'interrupted';
}

async function evolveEntry(executor: Executor, entry: BatchEntry, plan: BatchPlan, batch: BatchOptions): Promise<void> {
  const { time, resume, signal, warn, onStart, onProgress } = batch;
  const { settings, until, from, keep, library } = plan;
  const out = join(batch.out, entry.run);
  const isUnderWay = resume && (await namesIn(out)).includes(RUN_FILES.checkpoint);
  const target = isUnderWay ? undefined : resolve(plan.folder, entry.file);
  const options = { ...settings, ...until, time, from, keep, library, target, out, resume, signal, warn };
  try {
    entry.result = await evolveOn(executor, { ...options, onStart, onProgress }, performance.now());
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    entry.error = error.message;
  }
  batch.onEntry(entry, false);
}
