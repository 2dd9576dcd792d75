import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { WarmUp } from '../../src/run/executors/warm-up.js';

test('the first jobs keep to a few threads, and then all run at once', async () => {
  const warmUp = new WarmUp(2, Infinity);
  let running = 0;
  const job = async () => {
    const beside = ++running;
    await setImmediate();
    running--;
    return beside;
  };
  const besides = await Promise.all(Array.from({ length: 12 }, () => warmUp.run(job, 6)));
  expect(Math.max(...besides.slice(0, 6))).toBe(2);
  expect(besides.at(-1)).toBeGreaterThanOrEqual(6);
});

test('once its time is up, no job waits for another', async () => {
  const warmUp = new WarmUp(1, 0);
  void warmUp.run(() => new Promise(() => undefined), 5);
  expect(await warmUp.run(() => Promise.resolve('done'), 5)).toBe('done');
});

test('a job that fails gives up its turn', async () => {
  const warmUp = new WarmUp(1, Infinity);
  const failing = warmUp.run(() => Promise.reject(new Error('lost')), 5);
  const next = warmUp.run(() => Promise.resolve('done'), 5);
  await expect(failing).rejects.toThrow('lost');
  expect(await next).toBe('done');
});
