/** Does a cluster's jobs on this machine's threads, and leaves each reply in its run's store. */
import { type Job, UnrecoverableError } from 'bullmq';
import type { Redis } from 'ioredis';
import { rowsAfter, type Status } from '../../../gp/status.js';
import type { Problem } from '../../../styles/style.js';
import { loadStyle, type StyleName } from '../../../styles/styles.js';
import type { Warn } from '../../../support/errors.js';
import { LruCache } from '../../../support/lru-cache.js';
import { pack, sharedBlobOf, unpack } from '../../storage/encoding.js';
import type { Search } from '../executor.js';
import { failureReply, type Reply } from '../reply.js';
import { ThreadPool } from '../thread-pool.js';
import { type JobData, progressField, PROTOCOL_VERSION, refuseFitnessModule, type SearchSoFar } from './protocol.js';
import { isRefusal } from './redis-errors.js';
import { RunStore } from './run-store.js';

/** How often a whole search reports its state. */
const PROGRESS_MS = 1000;

/** Its run has ended, or Redis has lost it. If the job is still wanted, its coordinator sends it again. */
class RunGoneError extends Error {}

export class JobHandler {
  private readonly searches: LruCache<Search>;
  private readonly refused = new Set<string>();

  constructor(
    private readonly redis: Redis,
    private readonly pool: ThreadPool,
    private readonly options: { signal: AbortSignal; warn: Warn },
  ) {
    this.searches = new LruCache(2 * pool.threads + 2);
  }

  async handle(job: Job<JobData>): Promise<void> {
    const { version } = job.data as Partial<JobData>;
    // The job has expired, and only its place in the queue was left.
    if (version === undefined) return;
    if (version !== PROTOCOL_VERSION) {
      const refusal = `refused a job of version ${version}: this worker has version ${PROTOCOL_VERSION}`;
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
      // This is no fault of the job's, which its coordinator will send again.
      if (isRefusal(error)) throw error;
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
    const soFar = unpack<SearchSoFar>((await store.get(field)) ?? input);
    const statusNow = (): Status => search.style.status(search.problem, soFar.state);
    const bounds = { lastGeneration, deadline: (): number => endsAt, signal };
    let { generation } = statusNow();
    let reportedAt = -Infinity;
    for await (soFar.state of this.pool.advance(search, soFar.state, bounds)) {
      const status = statusNow();
      soFar.rows.push(...rowsAfter(generation, status));
      generation = status.generation;
      if (performance.now() - reportedAt < PROGRESS_MS) continue;
      reportedAt = performance.now();
      if (!(await store.put(field, pack(soFar)))) throw new RunGoneError();
      await job.updateProgress(generation).catch((): never => {
        throw new RunGoneError();
      });
    }
    return pack(soFar);
  }
}

async function fetchSearch(store: RunStore, digest: string): Promise<Search> {
  const packed = await store.get(digest);
  if (!packed) throw new RunGoneError();
  const problem = unpack<Problem>(packed);
  refuseFitnessModule(problem.settings);
  return { problem, blob: sharedBlobOf(packed), style: await loadStyle(problem.settings.style as StyleName) };
}
