/** A cluster's worker: it takes jobs from Redis until it is stopped, and says so when something keeps going wrong. */
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Job, Worker } from 'bullmq';
import type { Warn } from '../../../support/errors.js';
import { ThreadPool } from '../thread-pool.js';
import { briefly, connect, type Connection } from './connection.js';
import { Heartbeat, HEARTBEAT_MS } from './heartbeat.js';
import { JobHandler } from './job-handler.js';
import { type JobData, QUEUE, QUEUE_OPTIONS } from './protocol.js';
import { causeOf } from './redis-errors.js';
import { RepeatedErrors } from './repeated-errors.js';

export interface ServeOptions {
  redis: string;
  threads?: number;
  signal: AbortSignal;
  onReady(address: string, threads: number): void;
  warn: Warn;
}

/** A dead worker's jobs go to others after about the sum of these. Shorter, a busy machine would lose its jobs. */
const STALLING = { lockDuration: 4000, stalledInterval: 1000, maxStalledCount: 1000 };
const RETRY_MS = 500;

/** BullMQ's own worker asks again at once when Redis refuses it a job, thousands of times a second. */
class BackingOffWorker extends Worker<JobData> {
  protected override async moveToActive(token: string, name?: string): Promise<Job<JobData>> {
    try {
      return await super.moveToActive(token, name);
    } catch (error) {
      await sleep(RETRY_MS, undefined, { ref: false });
      throw error;
    }
  }
}

/** Takes jobs until the signal is aborted. */
export async function serve(options: ServeOptions): Promise<void> {
  const { signal, warn, threads = availableParallelism() } = options;
  const heartbeat = new Heartbeat(threads);
  const redis = await connect(options.redis, warn, (client) => heartbeat.beat(client));
  const errors = new RepeatedErrors((cause) => warn(`again and again, with Redis at ${redis.address}: ${cause}`));
  const noteError = (error: unknown): void => {
    // A lost connection has a warning of its own.
    if (redis.status === 'ready') errors.note(causeOf(error));
  };
  const pool = new ThreadPool(warn, threads);
  const handler = new JobHandler(redis, pool, options);
  const worker = new BackingOffWorker(QUEUE.name, (job) => handler.handle(job), {
    ...QUEUE_OPTIONS,
    ...STALLING,
    connection: redis,
    concurrency: threads,
    runRetryDelay: RETRY_MS,
    removeOnComplete: { count: 0 },
  });
  worker.on('error', noteError);
  // A job of another version has had its warning.
  worker.on('failed', (_, error) => error.name !== 'UnrecoverableError' && noteError(error));
  warnOfLostConnections(redis, warn);
  let isBeating = false;
  const timer = setInterval(() => {
    if (isBeating) return noteError('it does not answer');
    isBeating = true;
    void heartbeat
      .beat(redis)
      .catch(noteError)
      .finally(() => (isBeating = false));
  }, HEARTBEAT_MS);
  try {
    options.onReady(redis.address, threads);
    if (!signal.aborted) await once(signal, 'abort');
  } finally {
    clearInterval(timer);
    await briefly(Promise.all([heartbeat.leave(redis), worker.close()]));
    redis.disconnectAll();
    await pool.close();
  }
}

function warnOfLostConnections(redis: Connection, warn: Warn): void {
  redis.once('reconnecting', () => {
    warn(`Redis at ${redis.address} has gone away; waiting for it to come back`);
    redis.once('ready', () => warnOfLostConnections(redis, warn));
  });
}
