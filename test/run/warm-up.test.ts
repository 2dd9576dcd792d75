import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { WarmUp } from '../../src/run/executors/warm-up.js';

test('the first jobs keep to a few threads, and then all run at once', async () => {
  const warmUp = new WarmUp(2);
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

test('a job that fails gives up its turn', async () => {
  const warmUp = new WarmUp(1);
  const failing = warmUp.run(() => Promise.reject(new Error('lost')), 5);
  const next = warmUp.run(() => Promise.resolve('done'), 5);
  await expect(failing).rejects.toThrow('lost');
  expect(await next).toBe('done');
});
