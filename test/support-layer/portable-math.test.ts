import { expect, test } from 'vitest';
import { atan2, cos, exp, hypot, log, pow, sin, square } from '../../src/support/portable-math.js';
import { Random } from '../../src/support/random.js';

test.each([
  ['sin', (x) => [sin(100 * x), Math.sin(100 * x)]],
  ['cos', (x) => [cos(100 * x), Math.cos(100 * x)]],
  ['atan2', (x, y) => [atan2(y, x), Math.atan2(y, x)]],
  ['exp', (x) => [exp(700 * x) / Math.exp(700 * x), 1]],
  ['log', (x, y) => [log(Math.abs(x / y)), Math.log(Math.abs(x / y))]],
  ['pow', (x, y) => [pow(9 * Math.abs(x), 3 * y) / (9 * Math.abs(x)) ** (3 * y), 1]],
  ['hypot', (x, y) => [hypot(x, y), Math.hypot(x, y)]],
])('%s agrees with the platform’s own to 14 places', (name, pair) => {
  const random = new Random(name);
  let worst = 0;
  for (let trial = 0; trial < 5000; trial++) {
    const [ours, theirs] = pair(2 * random.next() - 1, 2 * random.next() - 1);
    worst = Math.max(worst, Math.abs(ours - theirs));
  }
  expect(worst).toBeLessThan(1e-14);
});

test('what can be exact is exact', () => {
  expect([sin(0), cos(0), exp(0), log(1), pow(-3, 3), pow(2, -24), pow(0, 0), pow(0, 0.5), square(-3)]).toEqual([
    0,
    1,
    1,
    0,
    -27,
    1 / 16777216,
    1,
    0,
    9,
  ]);
  expect([atan2(0, 0), atan2(0, -1), atan2(-1, 0)]).toEqual([0, Math.PI, -Math.PI / 2]);
  expect([exp(-Infinity), exp(800), log(0), log(-1), log(Infinity)]).toEqual([0, Infinity, -Infinity, NaN, Infinity]);
  expect(log(5e-324)).toBeCloseTo(Math.log(5e-324), 10);
});
