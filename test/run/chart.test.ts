import { expect, test } from 'vitest';
import { stepChart } from '../../src/run/output/report/chart.js';

function chartOf(...heights: number[]) {
  const svg = stepChart(
    heights.map((y, x) => ({ x, y })),
    'across',
    'up',
  );
  const numbersAt = (pattern: RegExp) => [...svg.matchAll(pattern)].map(([, number]) => Number(number));
  return { ticks: numbersAt(/dy="4"[^>]*>([^<]*)/g), dots: numbersAt(/cy="([^"]*)"/g) };
}

test('errors that are far apart get a logarithmic axis, unless one is 0', () => {
  const { ticks, dots } = chartOf(1, 0.01, 0.0001);
  expect(ticks).toEqual([0.0001, 0.001, 0.01, 0.1, 1]);
  expect(dots[2] - dots[1]).toBeCloseTo(dots[1] - dots[0]);
  expect(chartOf(1, 0.01, 0).ticks).toEqual([0, 0.2, 0.4, 0.6, 0.8, 1]);
});
