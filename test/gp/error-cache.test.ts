import { expect, test } from 'vitest';
import { ErrorCache } from '../../src/gp/error-cache.js';
import { Random } from '../../src/support/random.js';

test('keeps hashes apart that want the same slot', () => {
  const cache = new ErrorCache();
  for (const hash of [0, 1, 2]) cache.set(hash, hash === 2 ? Infinity : hash);
  expect([0, 1, 2, 3].map((hash) => cache.get(hash))).toEqual([0, 1, Infinity, undefined]);
});

test('forgets old errors rather than fill up, and never gives a wrong one', () => {
  const [cache, random] = [new ErrorCache(), new Random('hashes')];
  const hashes = Array.from({ length: 600_000 }, () => random.below(2 ** 21) * 2 ** 32 + random.below(2 ** 32));
  for (const hash of hashes) cache.set(hash, hash / 3);
  expect([cache.get(hashes[0]), cache.get(hashes.at(-1000))]).toEqual([undefined, hashes.at(-1000) / 3]);
  expect(hashes.every((hash) => (cache.get(hash) ?? hash / 3) === hash / 3)).toBe(true);
});
