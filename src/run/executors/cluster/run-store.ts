import { randomUUID } from 'node:crypto';
import type { Redis } from 'ioredis';
import type { SharedBlob } from '../../storage/encoding.js';
import { QUEUE } from './protocol.js';

/** How long a run’s data outlives a coordinator that was killed. */
const LIFE_SECONDS = 60;
const PUT_IF_OPEN = `if redis.call('EXISTS', KEYS[1]) == 0 then return 0 end
redis.call('HSET', KEYS[1], ARGV[1], ARGV[2]) return 1`;

/** One Redis hash with all that is bulky in a run: its problem and its replies. Deleting it cleans up the run. */
export class RunStore {
  private readonly key: string;

  constructor(
    private readonly redis: Redis,
    readonly id: string = randomUUID(),
  ) {
    this.key = `${QUEUE.prefix}:run:${id}`;
  }

  /** Prolongs the store’s life. The problem is sent only if Redis does not have it. */
  async keepOpen({ digest, bytes }: SharedBlob): Promise<void> {
    if ((await this.redis.expire(this.key, LIFE_SECONDS)) === 1) return;
    const transaction = this.redis.multi().hset(this.key, digest, Buffer.from(bytes)).expire(this.key, LIFE_SECONDS);
    const fault = (await transaction.exec())?.find(([error]) => error)?.[0];
    if (fault) throw fault;
  }

  async get(field: string): Promise<Uint8Array | undefined> {
    return (await this.redis.hgetBuffer(this.key, field)) ?? undefined;
  }

  /** Returns false if the run has gone, and then leaves nothing behind. */
  async put(field: string, bytes: Buffer): Promise<boolean> {
    return (await this.redis.eval(PUT_IF_OPEN, 1, this.key, field, bytes)) === 1;
  }

  async take(field: string): Promise<Uint8Array | undefined> {
    const [bytes] = await Promise.all([this.get(field), this.redis.hdel(this.key, field)]);
    return bytes;
  }

  async close(): Promise<void> {
    await this.redis.del(this.key);
  }
}
