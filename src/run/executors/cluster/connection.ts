import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { codeOf, InputError, messageOf } from '../../../support/errors.js';

const CONNECT_MS = 5000;
const RECONNECT_MS = 250;
/** A polite goodbye would wait for ever for a Redis that has gone. */
const CLEAN_UP_MS = 500;

/** The server's host and port, which unlike its URL can be shown. */
export function addressOf({ options }: Redis): string {
  return `${options.host}:${options.port}`;
}

/** Fails at once if Redis is not there. Once connected, it reconnects for ever. */
export async function connect(url: string): Promise<Redis> {
  if (!/^rediss?:\/\/[^/]/i.test(url) || !URL.canParse(url) || !/^\/?\d*$/.test(new URL(url).pathname)) {
    throw new InputError('--redis must be a URL such as redis://host:6379, with any password percent-encoded');
  }
  const redis = new Redis(url, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    connectTimeout: CONNECT_MS,
    disconnectTimeout: CLEAN_UP_MS / 5,
    retryStrategy: () => RECONNECT_MS,
  });
  const fault = new Promise<never>((_, reject) => redis.on('error', reject));
  const silence = sleep(CONNECT_MS, undefined, { ref: false }).then(() => Promise.reject(new Error('no answer')));
  try {
    await Promise.race([fault, silence, redis.connect().then(() => redis.ping())]);
    return redis;
  } catch (error) {
    redis.disconnect();
    const cause = codeOf(error) === 'ECONNREFUSED' ? 'nothing is listening there' : messageOf(error);
    throw new InputError(`cannot use Redis at ${addressOf(redis)}: ${cause}`);
  }
}

/** Waits for tidying up that needs Redis, but not for long, and not minding if it fails. */
export async function briefly(cleanUp: Promise<unknown>): Promise<void> {
  await Promise.race([cleanUp.catch(() => undefined), sleep(CLEAN_UP_MS, undefined, { ref: false })]);
}
