/** The executor that does jobs in this process’s worker threads. */
import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import type { StyleName } from '../../styles/styles.js';
import { messageOf, type Warn } from '../../support/errors.js';
import { threadOptions } from '../../support/thread-options.js';
import type { SharedBlob } from '../storage/encoding.js';
import type { Bounds, Executor, Search } from './executor.js';
import { type Reply, resultOf } from './reply.js';
import { rounds } from './scheduler.js';
import type { Task } from './thread.js';
import { WarmUp } from './warm-up.js';

/** A job that kills this many threads would kill any number. */
const MAX_ATTEMPTS = 3;
/** Far more than a search needs. With its own higher limit, V8 lets a minute of garbage gather before it collects. */
const THREAD_HEAP_MB = 1024;
const WARM_UP_MS = 2000;

export class ThreadPool implements Executor {
  private readonly pool: Piscina<Task, Reply>;
  private readonly warmUp = new WarmUp(Math.ceil(availableParallelism() / 2), WARM_UP_MS);
  private isClosed = false;

  constructor(
    private readonly warn: Warn,
    readonly threads: number = availableParallelism(),
  ) {
    this.pool = new Piscina({
      ...threadOptions('dist/run/executors/thread.js'),
      minThreads: threads,
      maxThreads: threads,
      recordTiming: false,
      resourceLimits: { maxOldGenerationSizeMb: THREAD_HEAP_MB },
    });
    this.pool.on('error', (error: unknown) => warn(`an idle worker died (${messageOf(error)}), and was replaced`));
  }

  preload(style: StyleName): void {
    // A fault here shows again with the first job.
    for (let thread = 0; thread < this.threads; thread++) this.pool.run({ style }).catch(() => undefined);
  }

  advance(search: Search, state: unknown, bounds: Bounds): AsyncIterable<unknown> {
    const warmUpJobs = search.style.warmUpJobs?.(search.problem) ?? 0;
    return rounds(search, state, bounds, {
      perform: (job) => this.warmUp.run(() => this.perform(search.blob, job, bounds.signal), warmUpJobs),
      size: () => this.threads,
    });
  }

  async perform(problem: SharedBlob, job: Uint8Array, signal: AbortSignal): Promise<Uint8Array> {
    setMaxListeners(0, signal);
    for (let deaths = 1; ; deaths++) {
      const reply = await this.pool.run({ problem, job }, { signal }).catch((error: unknown): undefined => {
        if (signal.aborted || this.isClosed) throw error;
        if (deaths === MAX_ATTEMPTS) throw new Error(`${deaths} workers died on the same job (${messageOf(error)})`);
        this.warn(`a worker died (${messageOf(error)}): it was replaced, and its work is done again`);
        return undefined;
      });
      if (reply) return resultOf(reply);
    }
  }

  concurrentRuns(): number {
    return 1;
  }

  close(): Promise<void> {
    this.isClosed = true;
    return this.pool.destroy();
  }
}
