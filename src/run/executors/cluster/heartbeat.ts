/**
 * Workers show that they are alive by writing to a sorted set, with the time on Redis's own clock. Its list of
 * clients would not do: that needs a special permission, and still shows a worker that has been suspended.
 */
import { randomUUID } from 'node:crypto';
import type { Redis } from 'ioredis';
import { KEY_LIFE_SECONDS, PROTOCOL_VERSION, QUEUE } from './protocol.js';

export const HEARTBEAT_MS = 1000;
/** A worker that is silent for this long is gone. Shorter, a busy machine would seem to come and go. */
const SILENCE_MS = 4000;

const KEY = `${QUEUE.prefix}:workers`;
const NOW = "local time = redis.call('TIME') local now = time[1] * 1000 + math.floor(time[2] / 1000)";
const BEAT = `${NOW} redis.call('ZADD', KEYS[1], now, ARGV[1]) redis.call('EXPIRE', KEYS[1], ${KEY_LIFE_SECONDS})
redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now - ${SILENCE_MS})`;
const LIST = `${NOW} return redis.call('ZRANGEBYSCORE', KEYS[1], now - ${SILENCE_MS}, '+inf')`;

export interface LiveWorker {
  version: string;
  threads: number;
}

export class Heartbeat {
  private readonly name: string;

  constructor(threads: number) {
    this.name = `${PROTOCOL_VERSION} ${threads} ${randomUUID()}`;
  }

  async beat(redis: Redis): Promise<void> {
    await redis.eval(BEAT, 1, KEY, this.name);
  }

  async leave(redis: Redis): Promise<void> {
    await redis.zrem(KEY, this.name);
  }
}

export async function liveWorkers(redis: Redis): Promise<LiveWorker[]> {
  const names = (await redis.eval(LIST, 1, KEY)) as string[];
  return names.map((name) => name.split(' ')).map(([version, threads]) => ({ version, threads: Number(threads) }));
}
