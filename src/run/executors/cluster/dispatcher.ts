import type { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { VERSION } from '../../../support/package.js';
import { type SharedBlob, unpack } from '../../storage/encoding.js';
import { type Reply, resultOf } from '../reply.js';
import { briefly } from './connection.js';
import { type JobData, progressField } from './protocol.js';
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

/** The jobs of one run. It sends again whatever Redis has lost or a worker has refused. */
export class Dispatcher {
  private readonly store: RunStore;
  private readonly pending = new Map<string, PendingJob>();
  private sent = 0;
  private opening: Promise<void> | undefined;
  private ending: { error: unknown } | undefined;

  constructor(
    redis: Redis,
    private readonly queue: Queue<JobData>,
    private readonly problem: SharedBlob,
  ) {
    this.store = new RunStore(redis);
  }

  async perform(content: JobContent, onProgress?: PendingJob['onProgress']): Promise<Uint8Array> {
    if (this.ending) throw this.ending.error;
    const id = `${this.store.id}-${this.sent++}`;
    const reply = await new Promise<Uint8Array>((resolve, reject) => {
      this.pending.set(id, { content, sentAt: Infinity, resolve, reject, onProgress });
      this.opening ??= this.store.keepOpen(this.problem);
      this.opening.then(() => this.send(id)).catch(reject);
    });
    return resultOf(unpack<Reply>(reply));
  }

  private async send(id: string): Promise<void> {
    const job = this.pending.get(id);
    if (!job) return;
    const { input, wholeSearch } = job.content();
    const header = { version: VERSION, runId: this.store.id, problem: this.problem.digest, wholeSearch };
    const data = { ...header, input: Buffer.from(input).toString('base64') };
    await this.queue.add('work', data, { jobId: id, removeOnComplete: true, removeOnFail: true });
    job.sentAt = performance.now();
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

  async resendLostJobs(): Promise<void> {
    if (!this.opening || this.ending) return;
    await this.store.keepOpen(this.problem);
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
