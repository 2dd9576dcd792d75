import { expect, test } from 'vitest';
import { loadKernel } from '../../../src/styles/paint/kernel.js';
import { viewingBlur } from '../../../src/styles/pen/viewing-blur.js';
import { Random } from '../../../src/support/random.js';

const SIDE = 48;
const { taps, selfOverlaps } = viewingBlur(2.5);
const kernel = await loadKernel();
taps.forEach((weight, offset) => kernel.setBlurTap(offset, weight));
const error = () => kernel.inkErrorIn(0, 0, SIDE, SIDE);
const isOnPaper = (at) => at >= taps.length && at < SIDE - taps.length;
const cells = [...Array(SIDE * SIDE).keys()]
  .map((at) => [at % SIDE, Math.floor(at / SIDE)])
  .filter((cell) => cell.every(isOnPaper));
const wanted = (x, y) => ((7 * x + 3 * y) % 10) / 12;

function open(lines = [], isOwnPen = true) {
  kernel.openInk(SIDE, SIDE, 2, taps.length - 1);
  for (const [x, y] of cells) kernel.setCell(x, y, wanted(x, y), 1);
  for (const line of lines) kernel.loadInk(...line, false, isOwnPen);
  kernel.blurResiduals();
}

const random = new Random('ink');
const lines = Array.from({ length: 30 }, () => [0, 1, 2, 3].map(() => 28 + 40 * random.next()));

test('the error is that of the blurred residual, as plain code sums it', () => {
  open();
  const tap = (gap) => taps[Math.abs(gap)] ?? 0;
  let plain = 0;
  for (const [x, y] of cells)
    for (const [u, v] of cells) plain += wanted(x, y) * wanted(u, v) * tap(x - u) * tap(y - v);
  expect(error() / plain).toBeCloseTo(1, 4);
});

test('drawing stroke by stroke gives the error of blurring afresh, and erasing in any order takes it back', () => {
  open(lines);
  const afresh = error();
  open();
  const blank = error();
  const change = lines.reduce((sum, line) => sum + kernel.changeInk(...line, false, false), 0);
  expect((blank + change) / afresh).toBeCloseTo(1, 3);
  expect(error() / afresh).toBeCloseTo(1, 3);
  for (const line of lines) kernel.changeInk(...line, false, true);
  expect(error() / blank).toBeCloseTo(1, 3);
});

test('trying a stroke foretells what drawing it does', () => {
  for (const line of lines) {
    open();
    const length = Math.hypot(line[2] - line[0], line[3] - line[1]) / 2;
    const foretold = kernel.tryInk(...line, false, selfOverlaps[Math.round(length)]);
    expect(foretold / kernel.changeInk(...line, false, false)).toBeCloseTo(1, 1);
  }
});

test('a stroke gains nothing under another pen', () => {
  const line = [30, 49, 60, 49];
  open();
  const [blank, alone] = [error(), kernel.tryInk(...line, false, 0)];
  open([line], false);
  expect(error()).toBe(blank);
  expect(kernel.tryInk(...line, false, 0) / alone).toBeLessThan(0.1);
});
