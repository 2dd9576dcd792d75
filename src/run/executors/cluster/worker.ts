import { once } from 'node:events';
import { type Job, UnrecoverableError, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Problem } from '../../../styles/style.js';
import { loadStyle, type StyleName } from '../../../styles/styles.js';
import type { Warn } from '../../../support/errors.js';
import { LruCache } from '../../../support/lru-cache.js';
import { VERSION } from '../../../support/package.js';
import { pack, sharedBlobOf, unpack } from '../../storage/encoding.js';
import type { Search } from '../executor.js';
import { failureReply, type Reply } from '../reply.js';
import { ThreadPool } from '../thread-pool.js';
import { addressOf, briefly, connect } from './connection.js';
import { type JobData, progressField, QUEUE, refuseFitnessModule, workerName } from './protocol.js';
import { RunStore } from './run-store.js';

export interface ServeOptions {
  redis: string;
  threads?: number;
  signal: AbortSignal;
  onReady(address: string, threads: number): void;
  warn: Warn;
}

/** A dead worker's jobs go to others after about the sum of these. Shorter, a busy machine would lose its jobs. */
const STALLING = { lockDuration: 4000, stalledInterval: 1000, maxStalledCount: 1000 };
/** How often a whole search reports its state. */
const PROGRESS_MS = 1000;

/** Its run has ended, or Redis has lost it. If the job is still wanted, its coordinator sends it again. */
class RunGoneError extends Error {}

/** Takes jobs until the signal is aborted. */
export async function serve(options: ServeOptions): Promise<void> {
  const { signal, warn } = options;
  const redis = await connect(options.redis);
  const pool = new ThreadPool(warn, options.threads);
  const handler = new JobHandler(redis, pool, options);
  const worker = new Worker<JobData>(QUEUE.name, (job) => handler.handle(job), {
    connection: redis,
    prefix: QUEUE.prefix,
    name: workerName(pool.threads),
    concurrency: pool.threads,
    runRetryDelay: 500,
    ...STALLING,
  });
  // These are lost connections and lost locks, both of which mend themselves.
  worker.on('error', () => undefined);
  const watchConnection = (): void => {
    redis.once('reconnecting', () => {
      warn(`Redis at ${addressOf(redis)} has gone away; waiting for it to come back`);
      redis.once('ready', watchConnection);
    });
  };
  watchConnection();
  try {
    await worker.waitUntilReady();
    options.onReady(addressOf(redis), pool.threads);
    if (!signal.aborted) await once(signal, 'abort');
  } finally {
    await briefly(worker.close());
    redis.disconnect();
    await pool.close();
  }
}

class JobHandler {
  private readonly searches: LruCache<Search>;
  private readonly refused = new Set<string>();

  constructor(
    private readonly redis: Redis,
    private readonly pool: ThreadPool,
    private readonly options: ServeOptions,
  ) {
    this.searches = new LruCache(2 * pool.threads + 2);
  }

  async handle(job: Job<JobData>): Promise<void> {
    const { version } = job.data;
    if (version !== VERSION) {
      const refusal = `refused a job of version ${version}: this worker has version ${VERSION}`;
      if (!this.refused.has(version)) this.options.warn(refusal);
      this.refused.add(version);
      throw new UnrecoverableError(refusal);
    }
    const store = new RunStore(this.redis, job.data.runId);
    let reply: Reply;
    try {
      reply = { result: await this.perform(job, store) };
    } catch (error) {
      if (error instanceof RunGoneError || this.options.signal.aborted) return;
      reply = failureReply(error);
    }
    await store.put(String(job.id), pack(reply));
  }

  private async perform(job: Job<JobData>, store: RunStore): Promise<Uint8Array> {
    const { signal } = this.options;
    const { problem: digest, wholeSearch } = job.data;
    const search = await this.searches.get(digest, () => fetchSearch(store, digest));
    const input = Buffer.from(job.data.input, 'base64');
    if (!wholeSearch) return this.pool.perform(search.blob, input, signal);

    const { lastGeneration = Infinity, milliseconds = Infinity } = wholeSearch;
    const endsAt = performance.now() + milliseconds;
    const field = progressField(String(job.id));
    let state = unpack((await store.get(field)) ?? input);
    let reportedAt = -Infinity;
    for await (state of this.pool.advance(search, state, { lastGeneration, deadline: () => endsAt, signal })) {
      if (performance.now() - reportedAt < PROGRESS_MS) continue;
      reportedAt = performance.now();
      if (!(await store.put(field, pack(state)))) throw new RunGoneError();
      await job.updateProgress(search.style.status(search.problem, state).generation).catch((): never => {
        throw new RunGoneError();
      });
    }
    return pack(state);
  }
}

async function fetchSearch(store: RunStore, digest: string): Promise<Search> {
  const packed = await store.get(digest);
  if (!packed) throw new RunGoneError();
  const problem = unpack<Problem>(packed);
  refuseFitnessModule(problem.settings);
  return { problem, blob: sharedBlobOf(packed), style: await loadStyle(problem.settings.style as StyleName) };
}
