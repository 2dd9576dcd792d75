/** One Redis hash with all that is bulky in a run: its problem and its replies. Deleting it cleans up the run. */
import { randomUUID } from 'node:crypto';
import type { Redis } from 'ioredis';
import type { SharedBlob } from '../../storage/encoding.js';
import { KEY_LIFE_SECONDS, QUEUE } from './protocol.js';

const OPEN = `redis.call('HSET', KEYS[1], ARGV[1], ARGV[2]) redis.call('EXPIRE', KEYS[1], ${KEY_LIFE_SECONDS})`;
const PUT_IF_OPEN = `if redis.call('EXISTS', KEYS[1]) == 0 then return 0 end
redis.call('HSET', KEYS[1], ARGV[1], ARGV[2]) return 1`;

export class RunStore {
  private readonly key: string;

  constructor(
    private readonly redis: Redis,
    readonly id: string = randomUUID(),
  ) {
    this.key = `${QUEUE.prefix}:run:${id}`;
  }

  /** Prolongs the store's life. The problem is sent only if Redis does not have it. A Redis that is full refuses. */
  async keepOpen({ digest, bytes }: SharedBlob): Promise<void> {
    if (await this.put('open', new Uint8Array())) await this.redis.expire(this.key, KEY_LIFE_SECONDS);
    else await this.redis.eval(OPEN, 1, this.key, digest, Buffer.from(bytes));
  }

  async get(field: string): Promise<Uint8Array | undefined> {
    return (await this.redis.hgetBuffer(this.key, field)) ?? undefined;
  }

  /** Returns false if the run has gone, and then leaves nothing behind. */
  async put(field: string, bytes: Uint8Array): Promise<boolean> {
    return (await this.redis.eval(PUT_IF_OPEN, 1, this.key, field, Buffer.from(bytes))) === 1;
  }

  async take(field: string): Promise<Uint8Array | undefined> {
    const [bytes] = await Promise.all([this.get(field), this.redis.hdel(this.key, field)]);
    return bytes;
  }

  async close(): Promise<void> {
    await this.redis.del(this.key);
  }
}
