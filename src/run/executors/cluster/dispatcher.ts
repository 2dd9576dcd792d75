/** The jobs of one run on a cluster. It sends again whatever Redis has lost or a worker has refused. */
import type { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { type SharedBlob, unpack } from '../../storage/encoding.js';
import { type Reply, resultOf } from '../reply.js';
import { briefly } from './connection.js';
import { type JobData, KEY_LIFE_SECONDS, progressField, PROTOCOL_VERSION } from './protocol.js';
import { RunStore } from './run-store.js';

/** Called again if the job has to be sent again. */
type JobContent = () => Pick<JobData, 'wholeSearch'> & { input: Uint8Array };

interface PendingJob {
  content: JobContent;
  sentAt: number;
  resolve(reply: Uint8Array): void;
  reject(error: unknown): void;
  onProgress?: (state: Uint8Array) => void;
}

/** A job is looked for in Redis only once it is this old, since most are answered sooner. */
const OVERDUE_MS = 500;

export class Dispatcher {
  private readonly store: RunStore;
  private readonly pending = new Map<string, PendingJob>();
  private sent = 0;
  private opening: Promise<void> | undefined;
  private ending: { error: unknown } | undefined;

  constructor(
    private readonly redis: Redis,
    private readonly queue: Queue<JobData>,
    private readonly problem: SharedBlob,
    private readonly onRedisError: (error: unknown) => void,
  ) {
    this.store = new RunStore(redis);
  }

  async perform(content: JobContent, onProgress?: PendingJob['onProgress']): Promise<Uint8Array> {
    if (this.ending) throw this.ending.error;
    const id = `${this.store.id}-${this.sent++}`;
    const reply = await new Promise<Uint8Array>((resolve, reject) => {
      const job = { content, sentAt: Infinity, resolve, reject, onProgress };
      this.pending.set(id, job);
      this.opening ??= this.store.keepOpen(this.problem).catch(this.onRedisError);
      this.opening
        .then(() => this.send(id))
        .catch((error: unknown) => {
          job.sentAt = performance.now();
          this.onRedisError(error);
        });
    });
    return resultOf(unpack<Reply>(reply));
  }

  private async send(id: string): Promise<void> {
    const job = this.pending.get(id);
    if (!job) return;
    const { input, wholeSearch } = job.content();
    const header = { version: PROTOCOL_VERSION, runId: this.store.id, problem: this.problem.digest, wholeSearch };
    const data = { ...header, input: Buffer.from(input).toString('base64') };
    await this.queue.add('work', data, { jobId: id, removeOnComplete: true, removeOnFail: true });
    job.sentAt = performance.now();
    await this.prolong([id]);
  }

  /** BullMQ's keys never expire, so those of a coordinator that was killed would stay until a worker came. */
  private async prolong(ids: readonly string[]): Promise<void> {
    const keys = [...ids, 'wait', 'active'].map((name) => this.queue.toKey(name));
    await Promise.all(keys.map((key) => this.redis.expire(key, KEY_LIFE_SECONDS)));
  }

  async collect(id: string): Promise<void> {
    const reply = this.pending.has(id) ? await this.store.take(id) : undefined;
    if (!reply) return;
    this.pending.get(id)?.resolve(reply);
    this.pending.delete(id);
  }

  async collectProgress(id: string): Promise<void> {
    const state = this.pending.has(id) ? await this.store.get(progressField(id)) : undefined;
    if (state) this.pending.get(id)?.onProgress?.(state);
  }

  /** Keeps the run's keys alive, and sends again the jobs that Redis no longer knows. */
  async refresh(): Promise<void> {
    if (!this.opening || this.ending) return;
    await Promise.all([this.store.keepOpen(this.problem), this.prolong([...this.pending.keys()])]);
    const overdue = [...this.pending].filter(([, { sentAt }]) => performance.now() - sentAt > OVERDUE_MS);
    const recover = async (id: string): Promise<void> => {
      if ((await this.queue.getJobState(id)) !== 'unknown') return;
      // It may be done, with only the news of it lost.
      await this.collect(id);
      await this.send(id);
    };
    await Promise.all(overdue.map(([id]) => recover(id)));
  }

  fail(error: unknown): void {
    this.ending ??= { error };
    for (const job of this.pending.values()) job.reject(error);
  }

  async close(): Promise<void> {
    this.fail(new Error('the run has ended'));
    const ids = [...this.pending.keys()];
    this.pending.clear();
    await briefly(Promise.all([this.store.close(), ...ids.map((id) => this.queue.remove(id))]));
  }
}
