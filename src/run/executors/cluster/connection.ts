/** Connecting to Redis, and refusing by name a server that cannot do the job. */
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { InputError, type Warn } from '../../../support/errors.js';
import { causeOf } from './redis-errors.js';
import { readRedisUrl } from './redis-url.js';

const CONNECT_MS = 5000;
const RECONNECT_MS = 250;
/** A socket that owes an answer for this long is replaced. It must exceed BullMQ's blocking reads, of 10 seconds. */
const DEAD_SOCKET_MS = 30_000;
/** A polite clean-up would wait for ever for a Redis that has gone. */
const CLEAN_UP_MS = 500;

/** A client that remembers the copies that BullMQ makes of it, since one that stays open keeps the process alive. */
export class Connection extends Redis {
  private readonly copies: Pick<Redis, 'disconnect'>[] = [];

  override duplicate: Redis['duplicate'] = (override) => {
    const copy = super.duplicate(override);
    this.copies.push(copy);
    return copy;
  };

  /** The server's host and port, which unlike its URL can be shown. */
  get address(): string {
    return `${this.options.host}:${this.options.port}`;
  }

  disconnectAll(): void {
    for (const client of [this, ...this.copies]) client.disconnect();
  }
}

/**
 * Connects, and then does `firstUse`, which should try what the caller will need. Fails if that takes over five
 * seconds in all. From then on the connection is made again whenever it is lost.
 */
export async function connect(
  url: string,
  warn: Warn,
  firstUse: (redis: Connection) => Promise<unknown>,
): Promise<Connection> {
  const { server, options } = readRedisUrl(url);
  const redis = new Connection(server, {
    ...options,
    lazyConnect: true,
    // The check needs INFO, which not every user may run.
    enableReadyCheck: false,
    maxRetriesPerRequest: null,
    connectTimeout: CONNECT_MS,
    socketTimeout: DEAD_SOCKET_MS,
    disconnectTimeout: CLEAN_UP_MS / 5,
    retryStrategy: () => RECONNECT_MS,
  });
  const fault = new Promise<never>((_, reject) => redis.on('error', reject));
  const silence = sleep(CONNECT_MS, undefined, { ref: false }).then(() => {
    throw new Error(`it has not answered in ${CONNECT_MS / 1000} seconds`);
  });
  const begin = async (): Promise<void> => {
    await redis.connect();
    await refuseOtherModes(redis);
    await warnOfEviction(redis, warn);
    await firstUse(redis);
  };
  try {
    await Promise.race([fault, silence, begin()]);
    return redis;
  } catch (error) {
    redis.disconnectAll();
    throw new InputError(`cannot use Redis at ${redis.address}: ${causeOf(error)}`, { cause: error });
  }
}

async function refuseOtherModes(redis: Redis): Promise<void> {
  // Some hosted services have no HELLO. Their errors are explained when they come.
  const facts = await redis.hello().catch((): unknown[] => []);
  const mode = facts[facts.indexOf('mode') + 1];
  if (mode === 'cluster') throw new Error('Redis Cluster is not supported: use a single Redis server');
  if (mode === 'sentinel') throw new Error('it is a Sentinel: give the address of the server that it watches');
}

async function warnOfEviction(redis: Connection, warn: Warn): Promise<void> {
  const memory = await redis.info('memory').catch(() => '');
  const policy = /^maxmemory_policy:(\S+)/m.exec(memory)?.[1] ?? 'noeviction';
  if (policy === 'noeviction') return;
  warn(`Redis at ${redis.address} may drop jobs when it is full (${policy}): set its maxmemory-policy to noeviction`);
}

/** Waits for a clean-up that needs Redis, but not for long, and not minding if it fails. */
export async function briefly(cleanUp: Promise<unknown>): Promise<void> {
  await Promise.race([cleanUp.catch(() => undefined), sleep(CLEAN_UP_MS, undefined, { ref: false })]);
}
