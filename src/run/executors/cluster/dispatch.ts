import type { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { VERSION } from '../../../support/package.js';
import { type SharedBlob, unpack } from '../../storage/packing.js';
import { openReply, type Reply } from '../reply.js';
import { briefly } from './connection.js';
import { type Order, progressField } from './orders.js';
import { RunStore } from './run-store.js';

/** Called again if the job has to be sent again. */
type Content = () => Pick<Order, 'whole'> & { input: Uint8Array };

interface Awaited {
  content: Content;
  sentAt: number;
  resolve(reply: Uint8Array): void;
  reject(error: unknown): void;
  onProgress?: (state: Uint8Array) => void;
}

/** A job is looked for in Redis only once it is this old, since most are answered sooner. */
const OVERDUE_MS = 500;

/** The jobs of one run. It sends again whatever Redis has lost or a worker has refused. */
export class Dispatch {
  private readonly locker: RunStore;
  private readonly awaited = new Map<string, Awaited>();
  private sent = 0;
  private opening: Promise<void> | undefined;
  private ending: { error: unknown } | undefined;

  constructor(
    redis: Redis,
    private readonly queue: Queue<Order>,
    private readonly problem: SharedBlob,
  ) {
    this.locker = new RunStore(redis);
  }

  async perform(content: Content, onProgress?: Awaited['onProgress']): Promise<Uint8Array> {
    if (this.ending) throw this.ending.error;
    const id = `${this.locker.id}-${this.sent++}`;
    const reply = await new Promise<Uint8Array>((resolve, reject) => {
      this.awaited.set(id, { content, sentAt: Infinity, resolve, reject, onProgress });
      this.opening ??= this.locker.keepOpen(this.problem);
      this.opening.then(() => this.send(id)).catch(reject);
    });
    return openReply(unpack<Reply>(reply));
  }

  private async send(id: string): Promise<void> {
    const job = this.awaited.get(id);
    if (!job) return;
    const { input, whole } = job.content();
    const order = { version: VERSION, locker: this.locker.id, problem: this.problem.digest, whole };
    const data = { ...order, input: Buffer.from(input).toString('base64') };
    await this.queue.add('work', data, { jobId: id, removeOnComplete: true, removeOnFail: true });
    job.sentAt = performance.now();
  }

  async collect(id: string): Promise<void> {
    const reply = this.awaited.has(id) ? await this.locker.take(id) : undefined;
    if (!reply) return;
    this.awaited.get(id)?.resolve(reply);
    this.awaited.delete(id);
  }

  async collectProgress(id: string): Promise<void> {
    const state = this.awaited.has(id) ? await this.locker.get(progressField(id)) : undefined;
    if (state) this.awaited.get(id)?.onProgress?.(state);
  }

  async patrol(): Promise<void> {
    if (!this.opening || this.ending) return;
    await this.locker.keepOpen(this.problem);
    const overdue = [...this.awaited].filter(([, { sentAt }]) => performance.now() - sentAt > OVERDUE_MS);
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
    for (const job of this.awaited.values()) job.reject(error);
  }

  async close(): Promise<void> {
    this.fail(new Error('the run has ended'));
    const ids = [...this.awaited.keys()];
    this.awaited.clear();
    await briefly(Promise.all([this.locker.close(), ...ids.map((id) => this.queue.remove(id))]));
  }
}
